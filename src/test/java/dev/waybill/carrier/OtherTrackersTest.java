package dev.waybill.carrier;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.carrier.shippo.ShippoCarriers;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobTrackingSandbox;
import dev.waybill.sandbox.StandIn;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Following a parcel with ShipBob, DHL or Shippo, and what happens when more than one can tell of it. */
class OtherTrackersTest extends WithTrackers {
    @ParameterizedTest
    @EnumSource
    void shipBobFollowsItsOwnParcelAndThenItsReshipment(ShipBobTrackingSandbox.Form form) {
        rig.shipBob.tracking.answerIn(form);
        TestOrder order = TestOrder.mugs();
        long shipment = leftShipBob(order, "Cirro", "CR1" + form);
        rig.shipBob.tracking.scan(shipment, "CR1" + form, "Delivery attempt Failed", "Failed Attempt");
        askShipBob();
        assertThat(parcel(order).path("status").asString()).isEqualTo("delivery_failed");
        assertThat(parcel(order).hasNonNull("estimatedDelivery")).isTrue();
        rig.shipBob.tracking.scan(shipment, "CR1" + form, "Return to sender", "Returned");
        askShipBob();
        assertThat(alerts(order)).containsExactly("shipment.delivery_failed", "shipment.returned");

        rig.shipBob.relabel(shipment, "Cirro", "CR2" + form);
        rig.shipBob.tracking.scan(shipment, "CR2" + form, "InTransit", "OutForDelivery");
        rig.poll();
        askShipBob();
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        assertThat(followed(order).findValuesAsString("place"))
                .hasSize(3)
                .allMatch(place -> place.startsWith("Cicero, IL"));
        assertThat(alerts(order)).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404})
    void withoutShipBobsTrackingNothingIsWrongAndShippoTakesWhatItCan(int status) {
        rig.shipBob.tracking.answerWith(status);
        TestOrder unknown = TestOrder.mugs();
        long shipment = leftShipBob(unknown, "Cirro", "CR3" + status);
        TestOrder postal = TestOrder.mugs();
        leftShipBob(postal, "USPS", "9400100000000000000" + status);
        shippo.scan("usps", "9400100000000000000" + status, "DELIVERED", "delivered");
        rig.clock.advance(Duration.ofDays(4));
        askShipBob();
        poll("shippo");
        rig.awaitStatus(postal, "delivered");
        assertThat(alerts(unknown)).isEmpty();
        assertThat(followed(unknown)).isEmpty();
        assertThat(rig.lane("providers.shipbob").hasNonNull("fault")).isFalse();
        assertThat(rig.deadLetters("")).isEmpty();

        rig.shipBob.tracking.answerWith(200);
        rig.shipBob.tracking.scan(shipment, "CR3" + status, "Delivered", "Delivered");
        askShipBob();
        rig.awaitStatus(unknown, "delivered");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReturnThatItsProviderCallsDeliveredIsCorrected(boolean seenOnItsWay) {
        TestOrder order = TestOrder.mugs();
        String number = "CR5" + seenOnItsWay;
        long shipment = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(shipment, "Cirro", number);
        if (seenOnItsWay) {
            rig.awaitStatus(order, "shipped");
        }
        rig.shipBob.tracking.scan(shipment, number, "Return to sender", "Returned");
        rig.shipBob.tracking.scan(shipment, number, "Delivered", "Delivered");
        rig.shipBob.deliver(shipment);
        rig.awaitStatus(order, "delivered");
        askShipBob();
        rig.poll();
        assertThat(parcel(order).path("status").asString()).isEqualTo("returned");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("shipped");
        assertThat(alerts(order)).containsExactly("shipment.returned");
        assertThat(rig.timeline(order)).containsSubsequence("shipment.delivered", "shipment.updated");
    }

    @Test
    void aTrackerThatLagsIsAskedOnceAndTakesNoDeliveryBack() {
        TestOrder order = TestOrder.mugs();
        long shipment = leftShipBob(order, "FedEx", "770000000031");
        fedEx.scan("770000000031", "DE:08", "Nobody there");
        rig.shipBob.deliver(shipment);
        rig.awaitStatus(order, "delivered");
        List<String> before = rig.timeline(order);
        assertThat(callsAnHourLater()).isOne();
        assertThat(texts(followed(order), "followed")).containsExactly("false");
        assertThat(parcel(order).path("status").asString()).isEqualTo("delivered");
        assertThat(rig.timeline(order)).isEqualTo(before);
    }

    @Test
    void aParcelThatItsOwnCarrierDoesNotKnowGoesToShipBobAndThenToShippo() {
        TestOrder order = TestOrder.mugs();
        long shipment = leftShipBob(order, "UPS", "1Z999AA10123456711");
        shippo.scan("ups", "1Z999AA10123456711", "TRANSIT", "out_for_delivery");
        poll("ups");
        assertThat(tracker(order)).isEqualTo("ups");
        rig.clock.advance(Duration.ofDays(1));
        poll("ups");
        askShipBob();
        assertThat(tracker(order)).isEqualTo("provider");
        assertThat(shippo.calls("1Z999AA10123456711")).isEmpty();
        rig.clock.advance(Duration.ofDays(1));
        askShipBob();
        poll("shippo");
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        assertThat(rig.shipBob.calls()).anyMatch(call -> call.query().contains("ShipmentIds=" + shipment));

        rig.clock.advance(Duration.ofDays(2));
        poll("shippo");
        rig.bean(ParcelReview.class).reassign();
        assertThat(tracker(order)).isEqualTo("shippo");
    }

    @Test
    void anAccountThatIsAddedTakesOverWithoutDoublingScansOrGoingBack() {
        TestOrder order = shipped("FedEx", "770000000009");
        // As if it had been shipped while there was no FedEx account.
        change("UPDATE followed_parcels SET tracker = 'shippo', trackers = 'shippo' WHERE number = '770000000009'");
        fedEx.scan("770000000009", "PU", "Picked up");
        shippo.scan("fedex", "770000000009", "TRANSIT", "package_accepted");
        rig.clock.advance(Duration.ofHours(1));
        shippo.scan("fedex", "770000000009", "TRANSIT", "out_for_delivery");
        poll("shippo");

        assertThat(rig.bean(ParcelReview.class).reassign()).isTrue();
        poll("fedex");
        assertThat(tracker(order)).isEqualTo("fedex");
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        fedEx.scan("770000000009", "OD", "On the van");
        poll("fedex");
        assertThat(followed(order).findValuesAsString("code")).containsExactly("PU", "OD");
    }

    @Test
    void aParcelFromBeforeTheUpgradeIsTakenUp() {
        TestOrder order = shipped("USPS", "9400100000000000000020");
        change("DELETE FROM followed_parcels WHERE number = '9400100000000000000020'");
        change("INSERT INTO earlier_parcels SELECT max(id) + 1 FROM orders");
        shippo.scan("usps", "9400100000000000000020", "DELIVERED", "delivered");
        EarlierParcels earlier = rig.bean(EarlierParcels.class);
        while (earlier.remain()) {
            earlier.takePage();
        }
        poll("shippo");
        rig.awaitStatus(order, "delivered");
    }

    @Test
    void dhlsParcelIsFoundAmongStrangersAndItsScansExpire() {
        TestOrder order = shipped("DHL Express", "3318810025");
        IntStream.range(0, 6).forEach(n -> dhl.scan("3318810025", "9021" + n, "delivered", "DELIVERED"));
        dhl.scan("3318810025", "04101", "transit", "OUT FOR DELIVERY");
        poll("dhl");
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        dhl.scan("3318810025", "04101", "delivered", "DELIVERED");
        poll("dhl");
        rig.awaitStatus(order, "delivered");
        assertThat(dhl.calls("/track"))
                .filteredOn(call -> call.query().contains("3318810025"))
                .hasSize(4);

        rig.bean(ParcelReview.class).expireScans();
        assertThat(followed(order).at("/0/scans")).hasSize(2);
        rig.clock.advance(Duration.ofDays(31));
        rig.bean(ParcelReview.class).expireScans();
        assertThat(followed(order).at("/0/scans")).isEmpty();
    }

    @Test
    void aNumberThatShippoMayNotTrackHoldsUpNoOther() {
        TestOrder forbidden = shipped("USPS", "9400100000000000000037");
        TestOrder order = shipped("USPS", "9400100000000000000044");
        shippo.forbid("9400100000000000000037");
        shippo.scan("usps", "9400100000000000000044", "DELIVERED", "delivered");
        rig.clock.advance(Duration.ofDays(4));
        poll("shippo");
        rig.awaitStatus(order, "delivered");
        assertThat(alerts(forbidden)).isEmpty();
        assertThat(log("shippo")).contains("No access to this number");
        assertThat(rig.lane("carriers.shippo").hasNonNull("fault")).isFalse();
    }

    @Test
    void checkTriesEachKey() {
        rig.clock.advance(Duration.ofSeconds(2));
        assertThat(check("carriers.dhl")).isEqualTo("DHL takes the key");
        assertThat(check("carriers.shippo")).isEqualTo("Shippo takes the key");
        assertThat(check("providers.shipbob")).contains("its tracking answers");
        rig.shipBob.tracking.answerWith(401);
        assertThat(check("providers.shipbob")).contains("tracking_read");
    }

    @Test
    void theOtherTrackersCallsPassTheirSpecs() {
        rig.shipBob.tracking.answerIn(ShipBobTrackingSandbox.Form.SPEC);
        int earlier = rig.shipBob.calls().size();
        rig.shipBob.tracking.scan(leftShipBob(TestOrder.mugs(), "Cirro", "CR4"), "CR4", "InTransit", "In Transit");
        shipped("DHL eCommerce", "GM60511234500000001");
        dhl.scan("GM60511234500000001", "04101", "transit", "PROCESSED");
        shipped("Canada Post", "1234567890123456");
        shippo.scan("canada_post", "1234567890123456", "TRANSIT", "package_arrived");
        askShipBob();
        poll("dhl");
        poll("shippo");
        check("carriers.shippo");

        OpenApi shipBobSpec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
        assertThat(rig.shipBob.calls().stream()
                        .skip(earlier)
                        .filter(call -> call.path().endsWith("-tracking")))
                .isNotEmpty()
                .allSatisfy(call -> assertThat(shipBobSpec.requestFaults(call)).isEmpty())
                .allSatisfy(call -> assertThat(shipBobSpec.replyFaults(call)).isEmpty());
        assertPass(OpenApi.loadOrSkip("dhl-tracking-unified-1.3.1.openapi.json"), dhl);
        OpenApi shippoSpec = OpenApi.loadOrSkip("shippo.openapi.yaml");
        assertPass(shippoSpec, shippo);
        assertThat(ShippoCarriers.tokens()).isSubsetOf(shippoSpec.valuesOf("CarriersEnum"));
    }

    static void assertPass(OpenApi spec, StandIn partner) {
        assertThat(partner.calls(""))
                .allSatisfy(call -> assertThat(spec.requestFaults(call)).isEmpty())
                .filteredOn(call -> call.status() == 200)
                .isNotEmpty()
                .allSatisfy(call -> assertThat(spec.replyFaults(call)).isEmpty());
    }
}
