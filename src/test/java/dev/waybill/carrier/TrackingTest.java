package dev.waybill.carrier;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.api.Page;
import dev.waybill.carrier.shippo.ShippoCarriers;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.Partners;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.DhlSandbox;
import dev.waybill.sandbox.FedExSandbox;
import dev.waybill.sandbox.InPostSandbox;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobTrackingSandbox;
import dev.waybill.sandbox.ShippoSandbox;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TrackingTest {
    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final UpsSandbox ups = new UpsSandbox(rig.clock);

    @AutoClose
    static final InPostSandbox inPost = new InPostSandbox(rig.clock);

    @AutoClose
    static final DhlSandbox dhl = new DhlSandbox(rig.clock);

    @AutoClose
    static final ShippoSandbox shippo = new ShippoSandbox(rig.clock);

    static final FedExSandbox fedEx = rig.sandbox.fedEx();

    @BeforeAll
    static void start() {
        String account = "client-id: %s, client-secret: '%s', poll-interval: 1h"
                .formatted(AccessTokens.CLIENT_ID, AccessTokens.CLIENT_SECRET);
        rig.start("""
                waybill:
                  carriers:
                    # Listed first, with keys that cannot track.
                    fedex-rates: {type: fedex, base-url: '%2$s', client-id: rates, client-secret: rates}
                    fedex: {type: fedex, base-url: '%2$s', numbers: '77??????????', %1$s}
                    ups: {type: ups, base-url: '%3$s', %1$s}
                    inpost: {type: inpost, base-url: '%4$s', %1$s}
                    dhl: {type: dhl, base-url: '%5$s', api-key: %6$s, requests-per-minute: 600}
                    shippo: {type: shippo, base-url: '%7$s', api-key: %8$s}
                  providers: {shipbob: {tracking: {poll-interval: 1h}}}
                  rates:
                    origins: {acme: {country: US, region: IL, postal-code: '60804'}}
                    carriers: {fedex-rates: {account-number: '1'}}
                """.formatted(
                        account,
                        fedEx.baseUrl(),
                        ups.baseUrl(),
                        inPost.baseUrl(),
                        dhl.baseUrl(),
                        DhlSandbox.KEY,
                        shippo.baseUrl(),
                        ShippoSandbox.KEY));
    }

    /** Earlier tests' parcels would fill the batches. */
    @BeforeEach
    void forgetParcels() {
        change("UPDATE followed_parcels SET due_at = NULL");
        rig.shipBob.tracking.answerWith(200);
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

    static long leftShipBob(TestOrder order, String carrier, String number) {
        long shipment = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(shipment, carrier, number);
        rig.awaitStatus(order, "shipped");
        return shipment;
    }

    /** When even a silent parcel is due. */
    static void askShipBob() {
        rig.clock.advance(Duration.ofHours(6));
        rig.bean(Rounds.class).requestFromProvider("shipbob");
        rig.awaitQuiet("providers.shipbob");
    }

    static void change(String sql) {
        Database database = rig.bean(Database.class);
        database.write(() -> database.sql(sql).run());
    }

    static String check(String lane) {
        Partners partners = rig.bean(Partners.class);
        Partners.Verdict verdict = partners.check(partners.all().stream()
                .filter(partner -> partner.lane().name().equals(lane))
                .findFirst()
                .orElseThrow());
        assertThat(verdict.ok()).as(verdict.detail()).isTrue();
        return verdict.detail();
    }

    static String log(String carrier) {
        return rig.bean(PartnerLog.class)
                .of(Lane.of("carriers", carrier), new Page.Request(null, 5))
                .toString();
    }

    static JsonNode followed(TestOrder order) {
        return rig.api.get(order.path() + "/scans").json().path("items");
    }

    static String tracker(TestOrder order) {
        return followed(order).at("/0/tracker").asString();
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
