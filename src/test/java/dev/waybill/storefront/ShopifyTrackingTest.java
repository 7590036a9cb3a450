package dev.waybill.storefront;

import static dev.waybill.shipment.ShipmentStatus.CANCELLED;
import static dev.waybill.shipment.ShipmentStatus.DELIVERED;
import static dev.waybill.shipment.ShipmentStatus.IN_TRANSIT;
import static dev.waybill.shipment.ShipmentStatus.PREPARING;
import static dev.waybill.shipment.ShipmentStatus.PRE_TRANSIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.order.FulfilmentView;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.Order;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.partner.Call;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.ShopifySandbox.Part;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.store.shopify.GraphQl;
import dev.waybill.store.shopify.Replies;
import dev.waybill.testing.TestClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What news of parcels does to Shopify's fulfillments, with no service around it. The order is for one mug. */
class ShopifyTrackingTest {
    private static final String ID = "1001";
    private static final String SHIPPED = "shipment.shipped";
    private static final String UPDATED = "shipment.updated";
    private static final List<Item> MUG = List.of(new Item(Integer.toString("MUG".hashCode() >>> 1), "MUG", 1));

    @AutoClose
    private final ShopifySandbox shop = new ShopifySandbox(new TestClock());

    private final StoreOrders.Memory memory = new StoreOrders.Memory();
    private final Map<String, Parcel> parcels = new LinkedHashMap<>();
    private final List<String> tags = new ArrayList<>();
    private final List<StoreShipments.Recorded> duplicates = new ArrayList<>();
    private Order placed;

    @BeforeEach
    void sell() {
        shop.change(ID, sale -> sale.lines.put("MUG", 1));
        placed = Replies.orderOf(shop, ID);
    }

    @Test
    void aParcelFulfilsItsOwnMethodThoughAnothersFulfillmentOrderIsOlder() {
        Part newer = addExpressMug();
        shop.firstPart(ID).method = "Express";
        newer.method = null;

        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));

        assertThat(fulfilledParts()).containsExactly(newer.id);
    }

    @Test
    void aParcelWhoseOwnUnitsAreOnHoldDoesNotTakeAnotherMethods() {
        addExpressMug();
        shop.firstPart(ID).status = "ON_HOLD";

        assertThatThrownBy(() -> tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG)))
                .hasMessageContaining("on hold");
    }

    @Test
    void aParcelWhoseUnitsHaveBeenMergedIntoAnotherMethodFulfilsThat() {
        addExpressMug();
        shop.firstPart(ID).method = "Express";

        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));

        assertThat(fulfilledParts()).containsExactly(ID);
    }

    @Test
    void aVoidedLabelCancelsTheFulfillmentAndTheNextLabelMakesANewOne() {
        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));

        tell(UPDATED, parcel("a", null, null, PREPARING, MUG));
        assertThat(shown()).isEmpty();
        assertThat(memory.knownCancelled).hasSize(1);

        tell(SHIPPED, parcel("a", "FedEx", "F2", PRE_TRANSIT, MUG));
        assertThat(shown()).containsExactly("FedEx F2");
        assertThat(tags).isEmpty();
    }

    @Test
    void aReplacementThatIsHeardOfFirstTakesOverTheVoidedParcelsFulfillment() {
        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));
        Parcel voided = parcel("a", null, null, CANCELLED, MUG);
        parcels.put("a", voided);

        tell(SHIPPED, parcel("b", "FedEx", "F2", PRE_TRANSIT, MUG));
        tell(UPDATED, voided);
        assertThat(shown()).containsExactly("FedEx F2");

        tell("shipment.delivered", parcel("b", "FedEx", "F2", DELIVERED, MUG));
        assertThat(shop.shipped(ID).get(0).delivered()).isTrue();
    }

    @Test
    void aParcelThatLosesItsLabelButHasLeftKeepsItsFulfillment() {
        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));

        tell(UPDATED, parcel("a", null, null, PRE_TRANSIT, MUG), "The label is voided");
        assertThat(shown()).containsExactly("none ");

        tell(UPDATED, parcel("a", "UPS", "1Z2", PRE_TRANSIT, MUG));
        assertThat(shown()).containsExactly("UPS 1Z2");
    }

    @Test
    void aFulfillmentThatStaffMadeWithTheParcelsNumberIsNeitherRepeatedNorChanged() {
        shop.shipByHand(ID, "MUG", 1);

        tell(SHIPPED, parcel("a", "UPS", "BY-HAND", PRE_TRANSIT, MUG));
        tell(UPDATED, parcel("a", "UPS", "1Z2", PRE_TRANSIT, MUG));
        tell(UPDATED, parcel("a", null, null, CANCELLED, MUG));

        assertThat(shown()).containsExactly("none BY-HAND");
        assertThat(tags).containsExactly("tracking.not_recorded", "label.voided");
        assertThat(duplicates).isEmpty();
    }

    @Test
    void someoneElsesFulfillmentIsADuplicateOnlyOfUnitsThatHaveNoPlaceLeft() {
        shop.change(ID, sale -> sale.lines.put("MUG", 2));
        shop.shipByHand(ID, "MUG", 1);

        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));
        assertThat(duplicates).isEmpty();

        tell(SHIPPED, parcel("b", "UPS", "1Z2", PRE_TRANSIT, MUG));
        assertThat(duplicates).flatMap(StoreShipments.Recorded::numbers).containsExactly("BY-HAND");
    }

    @Test
    void aFurtherBoxByAnotherCarrierIsNotPassedOffAsTheFirsts() {
        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));

        tell(SHIPPED, parcel("b", "FedEx", "F2", PRE_TRANSIT, List.of()));
        assertThat(shown()).containsExactly("none 1Z1,F2");
        assertThat(shop.sale(ID).shipments.get(0).path("urls").toString())
                .isEqualTo("[\"https://track.example/1Z1\",\"https://track.example/F2\"]");

        tell(UPDATED, parcel("b", "UPS", "1Z3", PRE_TRANSIT, List.of()));
        assertThat(shown()).containsExactly("UPS 1Z1,1Z3");
    }

    @Test
    void aCorrectedCarrierIsPassedOnButANumberThatStaffChangedIsLeft() {
        tell(SHIPPED, parcel("a", "Van Co", "V1", PRE_TRANSIT, MUG));

        tell(UPDATED, parcel("a", "Bike Co", "V1", PRE_TRANSIT, MUG));
        assertThat(shown()).containsExactly("Bike Co V1");

        shop.change(ID, sale -> sale.shipments.get(0).put("number", "V2"));
        tell(UPDATED, parcel("a", "Bike Co", "V1", IN_TRANSIT, MUG));
        assertThat(shown()).containsExactly("Bike Co V2");
    }

    @Test
    void aNumberFromBeforeNumbersWereRememberedIsStillReplaced() {
        tell(SHIPPED, parcel("a", "UPS", "1Z1", PRE_TRANSIT, MUG));
        memory.numbers.clear();

        tell(UPDATED, parcel("a", "UPS", "1Z2", PRE_TRANSIT, MUG));

        assertThat(shown()).containsExactly("UPS 1Z2");
    }

    private Part addExpressMug() {
        shop.change(ID, sale -> sale.lines.put("MUG", 2));
        Part express = shop.split(ID, Map.of("MUG", 1));
        express.method = "Express";
        placed = Replies.orderOf(shop, ID);
        return express;
    }

    private List<String> fulfilledParts() {
        return List.copyOf(shop.sale(ID).shipments.get(0).path("parts").propertyNames());
    }

    private void tell(String type, Parcel parcel) {
        tell(type, parcel, null);
    }

    /** The steps of the routes {@code store-ship} and {@code shopify-tell}. */
    private void tell(String type, Parcel parcel, String reason) {
        parcels.put(parcel.id(), parcel);
        FulfilmentView view = new FulfilmentView(
                "f", "bob", Status.SHIPPED, "1", null, null, null, false, MUG, null, List.copyOf(parcels.values()));
        Bulletin bulletin = new Bulletin(
                type,
                Instant.EPOCH,
                new OrderEvent("shop", ID, ID, 1, Status.SHIPPED, OrderEvent.About.of(view), parcel, reason, null),
                new Standing(placed, null, Status.SHIPPED, false, false, List.of(view), List.of()));
        new ParcelMatcher(Replies.shipmentsOf(shop, ID), bulletin, memory).match();
        if (bulletin.isDeparture()) {
            duplicates.addAll(bulletin.shipments().duplicatesOf(bulletin));
        }
        if (bulletin.hasParcel()) {
            for (Call call : bulletin.creations()) {
                StoreShipments.Recorded made = bulletin.shipments()
                        .created(Replies.from(shop, call), bulletin)
                        .orElseThrow();
                memory.records.get(bulletin.parcelKey()).add(made.id());
                bulletin.created(made);
            }
            bulletin.followUps().forEach(this::send);
        }
        if (bulletin.hasVoidedParcel()) {
            bulletin.withdrawals().forEach(this::send);
        }
        if (bulletin.hasNote()) {
            tags.add(bulletin.noteTopic());
        }
    }

    private void send(Call call) {
        new GraphQl().check(Replies.from(shop, call));
    }

    private List<String> shown() {
        return shop.sale(ID).shipments.stream()
                .map(shipment -> (shipment.hasNonNull("company")
                                ? shipment.path("company").asString()
                                : "none") + " " + shipment.path("number").asString())
                .toList();
    }

    private static Parcel parcel(String id, String carrier, String number, ShipmentStatus status, List<Item> lines) {
        return new Parcel(
                id,
                carrier,
                number,
                number == null ? null : "https://track.example/" + number,
                status,
                null,
                null,
                false,
                lines);
    }
}
