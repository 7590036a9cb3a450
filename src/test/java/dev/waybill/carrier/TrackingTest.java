package dev.waybill.carrier;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.outbox.OrderRef;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.FedExSandbox;
import dev.waybill.sandbox.InPostSandbox;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.StandIn;
import dev.waybill.sandbox.UpsSandbox;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TrackingTest {
    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final UpsSandbox ups = new UpsSandbox(rig.clock);

    @AutoClose
    static final InPostSandbox inPost = new InPostSandbox(rig.clock);

    static final FedExSandbox fedEx = rig.sandbox.fedEx();

    @BeforeAll
    static void start() {
        String account = "client-id: %s, client-secret: '%s', poll-interval: 1h"
                .formatted(AccessTokens.CLIENT_ID, AccessTokens.CLIENT_SECRET);
        rig.start("""
                waybill:
                  carriers:
                    fedex: {type: fedex, base-url: '%2$s', numbers: '77??????????', %1$s}
                    ups: {type: ups, base-url: '%3$s', %1$s}
                    inpost: {type: inpost, base-url: '%4$s', %1$s}
                """.formatted(account, fedEx.baseUrl(), ups.baseUrl(), inPost.baseUrl()));
    }

    /** Earlier tests' parcels would fill the batches. */
    @BeforeEach
    void forgetParcels() {
        Database database = rig.bean(Database.class);
        database.write(
                () -> database.sql("UPDATE followed_parcels SET due_at = NULL").run());
    }

    static TestOrder shipped(String carrier, String number) {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.upload("tracking", "Order,Carrier,Tracking\n%s,%s,%s\n".formatted(order.id, carrier, number));
        return order;
    }

    static void poll(String carrier) {
        rig.clock.advance(Duration.ofSeconds(2));
        assertThat(rig.api.post("/carriers/" + carrier + "/poll", "").status()).isEqualTo(202);
        rig.awaitQuiet("carriers." + carrier);
    }

    /** What the schedule does each hour. */
    static int callsAnHourLater() {
        int before = fedEx.calls("/track").size();
        rig.clock.advance(Duration.ofHours(1));
        rig.bean(Rounds.class).request("fedex");
        rig.awaitQuiet("carriers.fedex");
        return (int) fedEx.calls("/track").stream()
                .skip(before)
                .filter(call -> call.status() == 200)
                .count();
    }

    static JsonNode parcel(TestOrder order) {
        return rig.view(order).at("/fulfilments/0/shipments/0");
    }

    static List<String> alerts(TestOrder order) {
        return rig.timeline(order).stream()
                .filter(type -> type.matches("shipment\\.(?!shipped|updated|delivered).*"))
                .toList();
    }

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
    void aParcelInALockerIsNotDeliveredUntilItIsCollected() {
        TestOrder order = rig.supply(TestOrder.pan());
        String number = "620999548227330124560017";
        rig.command(order, rig.fulfilment(order, 0) + "/shipments", "{\"trackingNumber\": \"" + number + "\"}");
        IntStream.range(10, 20).forEach(n -> shipped("InPost", "6209995482273301245601" + n));
        inPost.scan(number, "LMD.1005");
        poll("inpost");
        assertThat(inPost.calls("/tracking")).extracting(StandIn.Heard::status).containsExactly(200, 200);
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
                                        "s" + n,
                                        "fedex",
                                        "78000000" + (1000 + n),
                                        Journey.begin("acme", now, now))));
        assertThat(callsAnHourLater()).isEqualTo(100);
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
