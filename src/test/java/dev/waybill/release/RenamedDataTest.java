package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import dev.waybill.storage.StorageSettings;
import dev.waybill.testing.Overlays;
import dev.waybill.testing.Renames;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Partners are renamed in a database that the release wrote, whose orders are still in the first format. */
class RenamedDataTest {
    private static final Release RELEASE = Release.DC92A11;

    @AutoClose
    final Installation site = new Installation();

    final Rig rig = site.rig;

    @Test
    void ordersDifferOnlyInTheNamesAndSendingThemAgainShipsNothing() throws Exception {
        List<RecordedOrder> orders = RELEASE.readJsonLines("orders.jsonl").stream()
                .map(order -> Json.MAPPER.treeToValue(order, RecordedOrder.class))
                .toList();
        StorageSettings database = Storage.SQLITE.settings(site.dataDir());
        Rows.load(RELEASE.readJsonLines("rows.jsonl"), database);
        Json.read(RELEASE.read("partners.json"), PartnerState.class).restore(site);
        site.start(RELEASE, Rows.overlay(database));
        site.settle();
        // Start-up does both a moment later, and reading an old order from its store can update its lines.
        List.of("woo", "shopify").forEach(store -> site.post("/stores/" + store + "/poll", ""));
        site.settle();
        rig.audit();
        site.settle();
        Map<String, JsonNode> before = site.replies(orders);
        List<String> workBefore = work();
        int calls = rig.shipBob.calls().size();

        String usual = Overlays.apply(List.of());
        rig.start(
                Renames.of(usual, "stores", "shop", "new-shop", "shop"),
                Renames.of(usual, "providers", "shipbob", "new-shipbob", "shipbob"),
                Renames.of(usual, "providers", "acme", "new-acme", "acme"),
                """
                waybill:
                  routing:
                    - {canonical-sku: "ACME-*", provider: new-acme}
                    - {canonical-sku: RUG, provider: daily}
                    - {canonical-sku: SOFA, provider: on-release}
                    - {canonical-sku: VASE, provider: paused}
                    - {canonical-sku: [MUG, TEA], provider: new-shipbob}
                    - {mapped: true, provider: new-shipbob}
                """);
        site.settle();
        Map<String, JsonNode> after = site.replies(orders);
        before.forEach((name, reply) -> {
            assertThat(after.get(name).toString()).doesNotContain(":\"shop\"", ":\"shipbob\"", ":\"acme\"");
            assertThat(after.get(name).toString().replace("new-", ""))
                    .isEqualTo(reply.toString().replace("new-", ""));
        });

        orders.stream()
                .filter(order -> !order.isConnected())
                .forEach(order -> site.put(order.ref().from("new-shop").path(), Json.write(order.sent())));
        site.settle();
        assertThat(rig.shipBob.calls().stream().skip(calls))
                .allMatch(call -> call.method().equals("GET"));
        assertThat(rig.supplier.deliveries()).isEmpty();
        assertThat(rig.store.attempts()).isEmpty();
        assertThat(work()).as("No work was doubled or replaced").isEqualTo(workBefore);
    }

    private List<String> work() {
        return rig.bean(Database.class)
                .sql("SELECT id || ' ' || task FROM work WHERE store IS NOT NULL ORDER BY id")
                .query(String.class)
                .list();
    }
}
