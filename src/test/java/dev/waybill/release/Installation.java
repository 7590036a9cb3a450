package dev.waybill.release;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.Secret;
import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.storage.Database;
import dev.waybill.storefront.Signatures;
import dev.waybill.testing.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The service and partners that write a release's data, and that later read it. */
final class Installation implements AutoCloseable {
    final Rig rig = new Rig();
    final WooSandbox woo = new WooSandbox(rig.clock);
    final ShopifySandbox shopify = new ShopifySandbox(rig.clock);

    void start(Release release, String storage) throws IOException {
        rig.start(
                storage,
                release.read("settings.yaml")
                        .replace("HOOKS_DIR", release.file("hooks").toString())
                        .replace("WOO_URL", "'" + woo.baseUrl() + "'")
                        .replace("SHOPIFY_URL", "'" + shopify.baseUrl() + "'"));
    }

    Path dataDir() {
        return rig.sandbox.folder().resolve("data");
    }

    void setClock(Instant now) {
        rig.clock.advance(Duration.between(rig.clock.instant(), now));
    }

    ShopSandbox shop(String store) {
        return store.equals("woo") ? woo : shopify;
    }

    /** The store's webhook, which makes Waybill read the order. */
    void announce(String store, String id) {
        String body = shop(store).webhookBody(id);
        Map<String, String> signature =
                Map.of(shop(store).signatureHeader(), Signatures.sign(new Secret(ShopSandbox.SECRET), body));
        assertThat(rig.api
                        .send("POST", "/webhooks/stores/" + store, body.getBytes(UTF_8), signature)
                        .status())
                .isEqualTo(200);
    }

    /** What the API shows: each order by its name, and the open dead letters. */
    Map<String, JsonNode> replies(Collection<RecordedOrder> orders) {
        Map<String, JsonNode> replies = new LinkedHashMap<>();
        // Parsed again, so that numbers have the same types as those in a recording.
        orders.forEach(order -> replies.put(
                order.name(),
                Json.MAPPER.readTree(rig.api.get(order.ref().path()).text())));
        replies.put(
                "dead-letters",
                Json.MAPPER.readTree(rig.api.get("/dead-letters").text()));
        return replies;
    }

    /** Once its list has caught up. */
    void pollShipBob() {
        rig.clock.advance(Duration.ofSeconds(1));
        post("/providers/shipbob/poll", "");
        settle();
    }

    void post(String path, String body) {
        succeeds(rig.api.post(path, body));
    }

    void put(String path, String body) {
        succeeds(rig.api.put(path, body));
    }

    /** Waits until no work is running or about to. What is left is dead, paused, or waits for the clock to be moved. */
    void settle() {
        soon().untilAsserted(() -> assertThat(rig.bean(Database.class)
                        .sql(
                                "SELECT * FROM work WHERE due_at < ? AND lane NOT IN (SELECT lane FROM lane_pauses WHERE fault LIKE 'Paused by%')",
                                rig.clock.instant().plus(Duration.ofMinutes(10)).toEpochMilli())
                        .query((row, n) -> row.getString("work_key") + ": " + row.getString("last_error"))
                        .list())
                .isEmpty());
    }

    private static void succeeds(Response response) {
        assertThat(response.status()).as(response.text()).isBetween(200, 299);
    }

    @Override
    public void close() {
        rig.close();
        woo.close();
        shopify.close();
    }
}
