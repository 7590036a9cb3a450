package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Whatever a provider was sent is recalled when it changes, or else staff are told. */
class ChangesAfterSubmissionTest {
    @AutoClose
    static final Rig rig = new Rig().start("waybill: {providers: {acme: {csv: {columns: {Sku: SKU, gift: Message}}}}}");

    @ParameterizedTest
    @CsvSource({"/lines/0/properties/colour, properties of MUG", "/shipping/category, shipping method"})
    void aWarehouseIsAskedForItBack(String field, String reason) {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.put(order.with(field, "other"));

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancelled", "fulfilment.submitted");
        assertThat(rig.view(order).at("/fulfilments/0/reason").asString()).contains(reason);
    }

    @Test
    void anOrderThatIsNoLongerPaidComesBackAndWaits() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.put(order.with("/paid", false));
        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("MUG: 2 waiting");
        rig.put(order.with("/paid", true));

        rig.awaitIdle(order);
        assertThat(rig.shipBob.orders(order.id))
                .map(ShipBobSandbox.StoredOrder::cancelled)
                .containsExactly(true, false);
    }

    @Test
    void anOrdersOwnPropertiesMatterOnlyIfTheSupplierWasSentThem() {
        TestOrder order = rig.supply(TestOrder.pan().with("/properties/gift", "Love, Ann"));

        rig.put(order.with("/notes", "Rang on Monday").with("/properties/source", "app"));
        assertThat(rig.deadLetters(order)).isEmpty();
        rig.put(order.with("/properties/gift", "Love, Bob"));

        assertThat(rig.awaitDeadLetter(order).path("reason").asString())
                .contains("properties or delivery date have changed");
    }

    @Test
    void whatStaffWereToldOutlastsTheParcelLeaving() {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.put(order.with("/paid", false));
        JsonNode letter = rig.awaitDeadLetter(order);

        rig.upload("tracking", "Order,Tracking\n" + order.id + ",JD1\n");

        assertThat(rig.deadLetters(order)).singleElement().satisfies(same -> {
            assertThat(same.path("id")).isEqualTo(letter.path("id"));
            assertThat(same.path("reason").asString()).contains("no longer paid", "A parcel has already left");
        });
    }

    @Test
    void aCorrectedAddressStandsUntilTheStoreGivesAnotherPlace() {
        TestOrder order = TestOrder.mugs().with("/paid", false);
        rig.put(order);
        rig.api.put(order.path() + "/address", """
                {"name": "Ada Finch", "addressOne": "40 Mill Lane", "townCity": "Portland", "postalCode": "04101", "countryCode": "US"}""");

        JsonNode address = rig.put(order.with("/shippingAddress/phone", "555 0199")
                        .with("/shippingAddress/name", "Ada Wren")
                        .with("/shippingAddress/addressOne", "4  MILL LANE"))
                .json()
                .path("shippingAddress");
        assertThat(Stream.of("addressOne", "name", "phone")
                        .map(field -> address.path(field).asString()))
                .containsExactly("40 Mill Lane", "Ada Wren", "555 0199");

        assertThat(rig.put(order.with("/shippingAddress/addressOne", "9 Quay Street"))
                        .json()
                        .at("/shippingAddress/addressOne")
                        .asString())
                .isEqualTo("9 Quay Street");
    }
}
