package dev.waybill.proof.benchmark;

import static dev.waybill.testing.Rig.soon;

import dev.waybill.audit.Reports;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.testing.Rig;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** How many calls one audit makes over 10,000 open orders, as the partners count them. */
final class AuditCost {
    private static final int ORDERS = 10_000;
    private static final int MOST_CALLS = ORDERS / 50;

    /** About half are then too old for the list of recent changes, which makes the audit use each of its lists. */
    private static final Duration BETWEEN_ORDERS = Duration.ofMinutes(2);

    private AuditCost() {}

    static void measure() throws IOException {
        measure("WooCommerce", WooSandbox::new, "type: woocommerce, consumer-key: ck_1, consumer-secret: cs_1");
        measure("Shopify", ShopifySandbox::new, "type: shopify, client-id: c, client-secret: " + ShopSandbox.SECRET);
    }

    private static void measure(String name, Function<Clock, ShopSandbox> kind, String settings) throws IOException {
        try (Site site = new Site();
                ShopSandbox shop = kind.apply(site.rig.clock)) {
            Rig rig = site.rig;
            Instant first = rig.clock.instant().minus(BETWEEN_ORDERS.multipliedBy(ORDERS + 1));
            fill(shop, first);
            site.start(
                    "",
                    "waybill: {stores: {main: {%s, base-url: '%s', since: '%s', poll-interval: 1000h, webhooks: false, stock: false, workers: 8}}}"
                            .formatted(settings, shop.baseUrl(), first));
            soon().pollInterval(Duration.ofSeconds(2))
                    .atMost(Duration.ofMinutes(20))
                    .until(() -> rig.shipBob.orders().size() == ORDERS);
            rig.awaitQuiet("stores.main");
            rig.awaitQuiet("providers.shipbob");
            int atShop = shop.calls("").size();
            int atShipBob = rig.shipBob.calls().size();

            rig.api.post("/audit", "");
            JsonNode report = soon().pollInterval(Duration.ofSeconds(1))
                    .atMost(Duration.ofMinutes(10))
                    .until(
                            () -> rig.api.get("/audit").json(),
                            latest -> !latest.path("running").asBoolean());

            report(name, shop.calls("").size() - atShop, report, "stores.main");
            report("ShipBob", rig.shipBob.calls().size() - atShipBob, report, "providers.shipbob");
        }
    }

    private static void fill(ShopSandbox shop, Instant first) {
        for (int order = 1; order <= ORDERS; order++) {
            Instant placed = first.plus(BETWEEN_ORDERS.multipliedBy(order)).truncatedTo(ChronoUnit.SECONDS);
            shop.change(Integer.toString(100_000 + order), sale -> {
                sale.lines.put("MUG", 2);
                sale.created = placed;
                sale.updated = placed;
            });
        }
    }

    private static void report(String partner, int calls, JsonNode report, String lane) {
        JsonNode part = Reports.part(report, lane);
        int checked = part.path("checked").asInt();
        long differences = report.path("openDifferences").asLong();
        Comparison.report(
                "An audit of 10,000 open orders at " + partner,
                "%d calls checked %d, and found %d differences".formatted(calls, checked, differences),
                "at most " + MOST_CALLS,
                calls <= MOST_CALLS && checked == ORDERS && differences == 0);
    }
}
