package dev.waybill.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.api.Page;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.Partners;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.DhlSandbox;
import dev.waybill.sandbox.FedExSandbox;
import dev.waybill.sandbox.InPostSandbox;
import dev.waybill.sandbox.ShippoSandbox;
import dev.waybill.sandbox.UpsSandbox;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import tools.jackson.databind.JsonNode;

/** A service that has every tracker. Each class that extends this starts its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WithTrackers {
    @AutoClose
    final Rig rig = new Rig();

    @AutoClose
    final UpsSandbox ups = new UpsSandbox(rig.clock);

    @AutoClose
    final InPostSandbox inPost = new InPostSandbox(rig.clock);

    @AutoClose
    final DhlSandbox dhl = new DhlSandbox(rig.clock);

    @AutoClose
    final ShippoSandbox shippo = new ShippoSandbox(rig.clock);

    final FedExSandbox fedEx = rig.sandbox.fedEx();

    @BeforeAll
    void start() {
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

    TestOrder shipped(String carrier, String number) {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.upload("tracking", "Order,Carrier,Tracking\n%s,%s,%s\n".formatted(order.id, carrier, number));
        return order;
    }

    void poll(String carrier) {
        rig.clock.advance(Duration.ofSeconds(2));
        assertThat(rig.api.post("/carriers/" + carrier + "/poll", "").status()).isEqualTo(202);
        rig.awaitQuiet("carriers." + carrier);
    }

    /** What the schedule does each hour. */
    int callsAnHourLater() {
        int before = fedEx.calls("/track").size();
        rig.clock.advance(Duration.ofHours(1));
        rig.bean(Rounds.class).request("fedex");
        rig.awaitQuiet("carriers.fedex");
        return (int) fedEx.calls("/track").stream()
                .skip(before)
                .filter(call -> call.status() == 200)
                .count();
    }

    long leftShipBob(TestOrder order, String carrier, String number) {
        long shipment = rig.submit(order).shipmentIds().get(0);
        rig.shipBob.ship(shipment, carrier, number);
        rig.awaitStatus(order, "shipped");
        return shipment;
    }

    /** When even a silent parcel is due. */
    void askShipBob() {
        rig.clock.advance(Duration.ofHours(6));
        rig.bean(Rounds.class).requestFromProvider("shipbob");
        rig.awaitQuiet("providers.shipbob");
    }

    void change(String sql) {
        Database database = rig.bean(Database.class);
        database.write(() -> database.sql(sql).run());
    }

    String check(String lane) {
        Partners partners = rig.bean(Partners.class);
        Partners.Verdict verdict = partners.check(partners.all().stream()
                .filter(partner -> partner.lane().name().equals(lane))
                .findFirst()
                .orElseThrow());
        assertThat(verdict.ok()).as(verdict.detail()).isTrue();
        return verdict.detail();
    }

    String log(String carrier) {
        return rig.bean(PartnerLog.class)
                .of(Lane.of("carriers", carrier), new Page.Request(null, 5))
                .toString();
    }

    JsonNode followed(TestOrder order) {
        return rig.api.get(order.path() + "/scans").json().path("items");
    }

    String tracker(TestOrder order) {
        return followed(order).at("/0/tracker").asString();
    }

    JsonNode parcel(TestOrder order) {
        return rig.view(order).at("/fulfilments/0/shipments/0");
    }

    List<String> alerts(TestOrder order) {
        return rig.timeline(order).stream()
                .filter(type -> type.matches("shipment\\.(?!shipped|updated|delivered).*"))
                .toList();
    }
}
