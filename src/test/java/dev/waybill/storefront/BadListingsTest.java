package dev.waybill.storefront;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.audit.Reports;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import tools.jackson.databind.JsonNode;

/** A store lists an order, and the database will not take it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BadListingsTest {
    @AutoClose
    final Rig rig = new Rig();

    @AutoClose
    final WooSandbox woo = new WooSandbox(rig.clock);

    @BeforeAll
    void start() {
        rig.start(Storage.POSTGRESQL.overlay(), """
                waybill:
                  stores:
                    woo: {type: woocommerce, base-url: '%s', consumer-key: ck_1, consumer-secret: cs_1, stock: false, since: '%s', poll-interval: 1000h}
                """.formatted(
                        woo.baseUrl(), rig.clock.instant().minus(Duration.ofDays(1))));
        soon().until(() -> !log().isEmpty());
    }

    JsonNode log() {
        return rig.api.get("/stores/woo/log").json().path("items");
    }

    TestOrder sell() {
        TestOrder order = TestOrder.mugs().from("woo");
        woo.change(order.id, sale -> sale.lines.put("MUG", 2));
        return order;
    }

    void poll() {
        rig.api.post("/stores/woo/poll", "");
        rig.awaitQuiet("stores.woo");
    }

    @Test
    void aBadOrderFailsAloneAndTheAuditTakesItLater() {
        TestOrder bad = sell();
        TestOrder good = sell();
        Poison poison = Poison.rows(rig, "store_orders", "NEW.order_id = '" + bad.id + "'");

        poll();
        JsonNode errors = log().path(0).path("result").path("errors");
        JsonNode audit = Reports.part(rig.audit(), "stores.woo");
        poison.cure();

        rig.awaitStatus(good, "submitted");
        assertThat(errors.toString()).contains("Order " + bad.id, Poison.MESSAGE);
        assertThat(audit.path("unchecked").toString()).contains("Order " + bad.id, Poison.MESSAGE);
        rig.audit();
        rig.awaitStatus(bad, "submitted");
    }

    @Test
    void aPollDoesNotMovePastAnOrderThatAnOutageKeptOut() {
        TestOrder order = sell();
        Poison outage = Poison.outage(rig, "store_orders", "NEW.order_id = '" + order.id + "'");
        rig.clock.advance(Duration.ofHours(1));

        poll();
        outage.cure();
        poll();

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void anAuditThatMeetsAnOutageHasFailed() {
        TestOrder order = sell();
        Poison outage = Poison.outage(rig, "store_orders", "NEW.order_id = '" + order.id + "'");

        JsonNode audit = Reports.part(rig.audit(), "stores.woo");
        outage.cure();

        assertThat(audit.path("state").asString()).isEqualTo("failed");
        rig.audit();
        rig.awaitStatus(order, "submitted");
    }
}
