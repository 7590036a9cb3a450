package dev.waybill.carrier;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.outbox.OrderRef;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.StandIn;
import dev.waybill.storage.Database;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Following a parcel with FedEx, UPS or InPost: its statuses, its alerts and how often it is asked about. */
class TrackingTest extends WithTrackers {
    @Test
    void aSuppliersParcelIsFollowedToTheDoor() {
        TestOrder order = shipped("Federal Express", "7948 4318 5271");
        poll("fedex");
        assertThat(parcel(order).path("trackingUrl").asString())
                .isEqualTo("https://www.fedex.com/fedextrack/?trknbr=794843185271");
        for (String code : List.of("PU", "ZZ", "OD", "DL")) {
            fedEx.scan("794843185271", code, "Scanned");
            poll("fedex");
            poll("fedex");
        }
        rig.awaitHeard(
                order,
                "fulfilment.submitted",
                "shipment.shipped",
                "shipment.updated",
                "shipment.updated",
                "shipment.delivered");
        JsonNode moving = rig.store.events(order.id).get(2).body().at("/data/shipment");
        assertThat(moving.path("status").asString()).isEqualTo("in_transit");
        assertThat(LocalDate.parse(moving.path("estimatedDelivery").asString())).isAfter(LocalDate.now(rig.clock));
        JsonNode followed = rig.api.get(order.path() + "/scans").json().at("/items/0");
        assertThat(texts(followed.path("scans"), "code")).containsExactly("PU", "ZZ", "OD", "DL");
        assertThat(followed.at("/scans/0/place").asString()).isEqualTo("MEMPHIS, TN, US");
        assertThat(followed.path("followed").asBoolean()).isFalse();
        assertThat(rig.view(order).path("status").asString()).isEqualTo("delivered");
    }

    @Test
    void shipBobsParcelIsFollowedUnderItsNewestLabel() {
        TestOrder order = TestOrder.mugs();
        long shipment = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(shipment, "Other", "1Z999AA10123456784");
        ups.scan("1Z999AA10123456784", "MV", "007");
        poll("ups");
        assertThat(parcel(order).path("status").asString()).isEqualTo("cancelled");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("shipped");
        assertThat(alerts(order)).containsExactly("shipment.label_cancelled");

        rig.shipBob.relabel(shipment, "ups", "1Z999AA10123456795");
        rig.poll();
        ups.scan("1Z999AA10123456795", "I", "021");
        poll("ups");
        rig.poll();
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aCarrierIsAskedWithoutTheBarcodesRouting() {
        TestOrder order = shipped("UPS Mail Innovations", "420041019200190314159265358971");
        ups.scan("9200190314159265358971", "I", "021");
        poll("ups");
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
    }

    @Test
    void aParcelInALockerIsNotDeliveredUntilItIsCollected() {
        TestOrder order = rig.supply(TestOrder.pan());
        String number = "620999548227330124560017";
        rig.command(order, rig.fulfilment(order, 0) + "/shipments", "{\"trackingNumber\": \"" + number + "\"}");
        IntStream.range(10, 20).forEach(n -> shipped("InPost", "6209995482273301245601" + n));
        inPost.scan(number, "LMD.1005");
        int earlier = inPost.calls("/tracking").size();
        poll("inpost");
        assertThat(inPost.calls("/tracking").stream().skip(earlier))
                .extracting(StandIn.Heard::status)
                .containsExactly(200, 200);
        assertThat(parcel(order).path("status").asString()).isEqualTo("ready_for_pickup");
        inPost.scan(number, "EOL.1002");
        poll("inpost");
        rig.awaitStatus(order, "delivered");
    }

    @Test
    void eachKindOfTroubleRaisesOneAlert() {
        TestOrder unseen = shipped("fedex", "770000000001");
        TestOrder stalled = shipped("", "770000000002");
        TestOrder returned = shipped("FedEx Ground", "770000000003");
        fedEx.scan("770000000002", "PU", "Picked up");
        fedEx.scan("770000000003", "DE:08", "Nobody there");
        poll("fedex");
        fedEx.scan("770000000003", "RS", "Returning");
        fedEx.scan("770000000003", "DL", "Delivered to the sender");
        for (int days : List.of(6, 1, 40, 1)) {
            rig.clock.advance(Duration.ofDays(days));
            poll("fedex");
            poll("shippo");
        }
        assertThat(alerts(unseen)).containsExactly("shipment.never_scanned", "shipment.unfollowed");
        assertThat(alerts(stalled)).containsExactly("shipment.stalled", "shipment.unfollowed");
        assertThat(alerts(returned)).containsExactly("shipment.delivery_failed", "shipment.returned");
        assertThat(parcel(returned).path("status").asString()).isEqualTo("returned");
        assertThat(callsAnHourLater()).isZero();
    }

    @Test
    void aParcelIsAskedAboutLessBeforeItsFirstScanAndWhenLongSilent() {
        shipped("FedEx", "770000000004");
        assertThat(IntStream.range(0, 6).map(hour -> callsAnHourLater())).containsExactly(1, 0, 0, 1, 0, 0);
        fedEx.scan("770000000004", "PU", "Picked up");
        assertThat(IntStream.range(0, 3).map(hour -> callsAnHourLater())).containsExactly(1, 1, 1);
        rig.clock.advance(Duration.ofDays(3));
        assertThat(IntStream.range(0, 7).map(hour -> callsAnHourLater())).containsExactly(1, 0, 0, 0, 0, 0, 1);
    }

    @Test
    void aBadNumberDoesNotSpoilItsBatch() {
        shipped("FedEx", "NOTANUMBER1");
        shipped("FedEx", "see email");
        shipped("FedEx", "770000000005");
        TestOrder good = shipped("FedEx", "770000000006");
        fedEx.plan(
                "770000000005",
                Collections.nCopies(9, StandIn.Mishap.UNAVAILABLE).toArray(StandIn.Mishap[]::new));
        fedEx.scan("770000000006", "DL", "Delivered");
        poll("fedex");
        assertThat(rig.view(good).path("status").asString()).isEqualTo("delivered");
        assertThat(rig.deadLetters("")).isEmpty();
    }

    @Test
    void threeThousandParcelsCostAHundredCalls() {
        TestOrder order = rig.supply(TestOrder.pan());
        Instant now = rig.clock.instant();
        rig.bean(Database.class)
                .write(() -> IntStream.range(0, 3000)
                        .forEach(n -> rig.bean(ParcelTable.class)
                                .follow(
                                        new OrderRef("shop", order.id),
                                        "f",
                                        new ParcelDetails(
                                                "78000000" + (1000 + n), "s" + n, "fedex", "", "", "", false, null),
                                        Assignment.toFirst(List.of("fedex"), now),
                                        Journey.begin("acme", now, now))));
        assertThat(callsAnHourLater()).isEqualTo(100);
    }

    @Test
    void anErrorAboutANumberRaisesNoAlertAndIsLogged() {
        TestOrder order = shipped("FedEx", "770000000008");
        fedEx.fail("770000000008", "INTERNAL.SERVER.ERROR");
        rig.clock.advance(Duration.ofDays(4));
        poll("fedex");
        assertThat(alerts(order)).isEmpty();
        assertThat(log("fedex")).contains("770000000008 of order", "INTERNAL.SERVER.ERROR");
    }

    @Test
    void aScanWithAnUnknownCodePutsOffTheAlertThatThereIsNone() {
        TestOrder order = shipped("InPost", "620999548227330124560099");
        rig.clock.advance(Duration.ofDays(4));
        inPost.scan("620999548227330124560099", "NEW.1001");
        poll("inpost");
        assertThat(alerts(order)).isEmpty();
        rig.clock.advance(Duration.ofDays(4));
        poll("inpost");
        assertThat(alerts(order)).containsExactly("shipment.never_scanned");
    }

    @Test
    void aNumberThatComesBackIntoUseIsFollowedAgain() {
        TestOrder order = TestOrder.mugs();
        long shipment = leftShipBob(order, "FedEx", "770000000021");
        fedEx.scan("770000000021", "OD", "On the van");
        fedEx.scan("770000000022", "PU", "Picked up");
        poll("fedex");
        for (String number : List.of("770000000022", "770000000021")) {
            rig.shipBob.relabel(shipment, "FedEx", number);
            rig.poll();
            poll("fedex");
        }
        assertThat(parcel(order).path("status").asString()).isEqualTo("out_for_delivery");
        assertThat(texts(followed(order), "followed")).containsExactly("true", "false");
    }

    @Test
    void requestsPassTheCarriersSpecs() {
        shipped("FedEx", "770000000007");
        shipped("UPS", "1Z999AA10123456700");
        poll("fedex");
        poll("ups");
        Map.of(
                        "fedex-track.openapi.json",
                        fedEx.calls("/track"),
                        "fedex-auth.openapi.json",
                        fedEx.calls("/oauth"),
                        "ups-tracking.openapi.yaml",
                        ups.calls("/track"),
                        "ups-oauth-client-credentials.openapi.yaml",
                        ups.calls("/oauth"))
                .forEach((file, calls) -> {
                    OpenApi spec = OpenApi.loadOrSkip(file);
                    assertThat(calls)
                            .isNotEmpty()
                            .allSatisfy(
                                    call -> assertThat(spec.requestFaults(call)).isEmpty());
                });
    }
}
