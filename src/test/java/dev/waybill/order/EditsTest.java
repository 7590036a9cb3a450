package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EditsTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    @Test
    void beforeSubmissionAnEditIsRoutedAfresh() {
        TestOrder order = TestOrder.mugs().with("/paid", false);
        rig.put(order);

        rig.put(order.and("MUG", 0).and("ACME-PAN", 1).with("/paid", true));

        assertThat(rig.awaitStatus(order, "submitted").path("fulfilments")).hasSize(1);
        assertThat(rig.shipBob.orders(order.id)).isEmpty();
    }

    @Test
    void addedLinesGoAloneEvenAfterASecondPayment() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.put(order.and("MUG", 3).and("TEA", 1).with("/paid", false));
        rig.put(order.with("/paid", true));

        rig.awaitIdle(order);
        assertThat(rig.shipBob.orders(order.id))
                .map(StoredOrder::units)
                .containsExactly(Map.of("MUG", 2), Map.of("MUG", 1, "TEA", 1));
    }

    @Test
    void anAddressInAnotherCountryIsCancelledAndSentUnderANewReference() {
        TestOrder order = TestOrder.mugs();
        StoredOrder first = rig.submit(order);

        rig.put(order.postcode("04102").with("/shippingAddress/countryCode", "PR"));

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancelled", "fulfilment.submitted");
        List<StoredOrder> copies = rig.shipBob.orders(order.id);
        assertThat(copies).map(StoredOrder::cancelled).containsExactly(true, false);
        assertThat(copies.get(1).referenceId()).isNotEqualTo(first.referenceId());
        assertThat(copies.get(1).request().at("/recipient/address/zip_code").asString())
                .isEqualTo("04102");
    }

    @Test
    void anEditThatComesTooLateTellsStaffWhatDiffers() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.pick(rig.submit(order).shipmentIds().get(0));

        rig.put(order.and("MUG", 1).postcode("04102"));

        assertThat(rig.awaitDeadLetter(order).path("reason").asString())
                .contains("no longer includes 1 x MUG", "postalCode", "picked");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aSupplierGetsTheEditOnlyOnceStaffConfirmThatItDroppedTheFirstFile() {
        TestOrder order = TestOrder.pan();
        rig.put(order);
        rig.awaitStatus(order, "submitted");

        rig.put(order.postcode("04102"));
        rig.awaitDeadLetter(order);
        assertThat(rig.files(order)).hasSize(1);
        rig.command(order, rig.fulfilment(order, 0) + "/confirm-cancellation", "");

        soon().until(() -> rig.files(order).size() == 2);
        assertThat(rig.files(order).get(1).text()).contains("04102");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void correctingARefusedAddressSendsItAgain() {
        TestOrder order = TestOrder.mugs().postcode("00003");
        rig.shipBob.refusePostcode("00003");
        rig.put(order);
        rig.awaitDeadLetter(order);

        rig.submit(order.postcode("04101"));

        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void staffsCorrectionOutlastsTheStoreRepeatingItsMistake() {
        TestOrder order = TestOrder.mugs().postcode("00004");
        rig.shipBob.refusePostcode("00004");
        rig.put(order);
        rig.awaitDeadLetter(order);

        rig.api.put(order.path() + "/address", """
                {"name": "Ada Finch", "addressOne": "4 Mill Lane", "townCity": "Portland", "postalCode": "04101", "countryCode": "US"}""");
        rig.awaitStatus(order, "submitted");
        rig.put(order.with("/notes", "Leave it in the porch"));

        rig.awaitIdle(order);
        assertThat(rig.shipBob.orders(order.id)).map(StoredOrder::cancelled).containsExactly(false);
    }
}
