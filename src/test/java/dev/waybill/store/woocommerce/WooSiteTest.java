package dev.waybill.store.woocommerce;

import static dev.waybill.store.woocommerce.WooOrderTest.json;
import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.partner.Partners;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import dev.waybill.text.Text;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.JsonNode;

/**
 * Runs the connector against a real WooCommerce, with ShipBob's stand-in as the warehouse. It leaves products and orders
 * behind, so the site must be one for tests. WOO_TEST_TRACKING chooses the tracking mode.
 */
@EnabledIfEnvironmentVariable(named = "WOO_TEST_URL", matches = ".+")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WooSiteTest {
    private final String url = System.getenv("WOO_TEST_URL");
    private final String key = System.getenv("WOO_TEST_KEY");
    private final String secret = System.getenv("WOO_TEST_SECRET");
    private final String tracking = System.getenv().getOrDefault("WOO_TEST_TRACKING", "notes");
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @AutoClose
    final Rig rig = new Rig();

    @BeforeAll
    void start() {
        rig.start("""
                waybill:
                  stores:
                    woo: {type: woocommerce, base-url: '%s', consumer-key: %s, consumer-secret: %s, tracking: %s,
                          since: '%s', poll-interval: 1000h, ship-authorised: true}
                """.formatted(url, key, secret, tracking, rig.clock.instant().truncatedTo(ChronoUnit.SECONDS)));
    }

    private JsonNode call(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + WooCommerce.API + path))
                .header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(key, secret, UTF_8))
                .header("Content-Type", "application/json")
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(
                                body.isEmpty() ? "" : json(body).toString()))
                .build();
        HttpResponse<String> reply =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(reply.statusCode()).as(reply.body()).isIn(200, 201);
        return Json.MAPPER.readTree(reply.body());
    }

    private JsonNode product(String sku, String more) {
        return call(
                "POST",
                "/products",
                "{'name': 'Cup & saucer', 'sku': '%s-%s', 'regular_price': '5'%s}"
                        .formatted(sku, Text.newId().substring(0, 8), more));
    }

    private JsonNode variation(JsonNode parent) {
        return call(
                "POST",
                "/products/" + parent.path("id") + "/variations",
                "{'sku': '%s-S', 'regular_price': '5'}"
                        .formatted(parent.path("sku").asString()));
    }

    private static String line(JsonNode product, int quantity) {
        return "{'product_id': %s, 'quantity': %d, 'total': '10'}".formatted(product.path("id"), quantity);
    }

    private TestOrder place(String fields, String lines) {
        JsonNode order = call("POST", "/orders", """
                {%s, 'line_items': [%s], 'shipping': {'first_name': 'Cy', 'company': 'Pots &amp; Pans',
                 'address_1': 'Weg 3', 'city': 'Hof', 'state': 'DE-BY', 'postcode': '95028', 'country': 'DE'}}""".formatted(fields, lines));
        return TestOrder.named(order.path("id").asString()).from("woo");
    }

    private TestOrder submitted(String fields, String lines) {
        TestOrder order = place(fields, lines);
        poll();
        rig.awaitStatus(order, "submitted");
        rig.awaitIdle(order);
        return order;
    }

    private void poll() {
        rig.api.post("/stores/woo/poll", "");
        rig.awaitQuiet("stores.woo");
    }

    private long ship(TestOrder order, int part, String number) {
        long parcel = rig.shipBob.orders(order.id).get(part).shipmentIds().get(0);
        rig.shipBob.ship(parcel, "UPS", number);
        rig.awaitIdle(order);
        return parcel;
    }

    private String status(TestOrder order) {
        return call("GET", "/orders/" + order.id, "").path("status").asString();
    }

    private String parcels(TestOrder order) {
        return call(
                        "GET",
                        "/orders/" + order.id + (tracking.equals("notes") ? "/notes?type=customer" : "/fulfillments"),
                        "")
                .toString();
    }

    @Test
    void theKeyPassesTheCheck() {
        assertThat(rig.bean(Partners.class).check()).allMatch(Partners.Verdict::ok);
    }

    @Test
    void anOrderShipsLessItsRefundAndIsCompletedAndRelabelled() {
        JsonNode cup = product("CUP", "");
        TestOrder order =
                place("'status': 'processing'", line(cup, 3) + "," + line(product("GUIDE", ", 'virtual': true"), 1));
        call(
                "POST",
                "/orders/" + order.id + "/refunds",
                "{'amount': '3', 'api_refund': false, 'line_items': [{'id': %s, 'quantity': 1, 'refund_total': 3}]}"
                        .formatted(call("GET", "/orders/" + order.id, "").at("/line_items/0/id")));
        poll();
        JsonNode view = rig.awaitStatus(order, "submitted");
        assertThat(rig.shipBob.orders(order.id).get(0).units())
                .isEqualTo(Map.of(cup.path("sku").asString(), 2));
        assertThat(Stream.of("/shippingAddress/company", "/shippingAddress/regionCode", "/lines/0/name")
                        .map(at -> view.at(at).asString()))
                .containsExactly("Pots & Pans", "BY", "Cup & saucer");

        long parcel = ship(order, 0, "1ZOLD");
        assertThat(status(order)).isEqualTo("completed");
        rig.shipBob.relabel(parcel, "UPS", "1ZNEW");
        rig.poll();
        rig.awaitIdle(order);
        assertThat(parcels(order)).contains("1ZNEW").doesNotContain("1ZOLD");
        assertThat(rig.audit().toString()).contains("stores.woo");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void anOrderIsNotCompletedOverAnAddedLineOrAHold() {
        TestOrder order = submitted("'status': 'processing'", line(product("CUP", ""), 1));
        call("PUT", "/orders/" + order.id, "{'line_items': [%s]}".formatted(line(product("CAP", ""), 1)));
        ship(order, 0, "1Z1");
        assertThat(status(order)).isEqualTo("processing");

        call("PUT", "/orders/" + order.id, "{'status': 'on-hold'}");
        ship(order, 1, "1Z2");
        assertThat(status(order)).isEqualTo("on-hold");

        call("PUT", "/orders/" + order.id, "{'status': 'processing'}");
        poll();
        assertThat(status(order)).isEqualTo("completed");
    }

    @Test
    void anAuthorisedOrderShipsAndIsCompleted() {
        TestOrder order = submitted(
                "'status': 'on-hold', 'payment_method': 'stripe', 'meta_data': [{'key': '_stripe_charge_captured', 'value': 'no'}]",
                line(product("CUP", ""), 1));
        ship(order, 0, "1Z3");
        assertThat(status(order)).isEqualTo("completed");
    }

    @Test
    void aDeletedVariationIsADeadLetter() {
        JsonNode parent = product("HOOD", ", 'type': 'variable'");
        JsonNode small = variation(parent);
        TestOrder order = place("'status': 'processing'", line(small, 1));
        call("DELETE", "/products/" + parent.path("id") + "/variations/" + small.path("id") + "?force=true", "");
        poll();
        rig.awaitDeadLetter(order);
        assertThat(rig.shipBob.orders(order.id)).isEmpty();
    }

    @Test
    void stockLeavesOutAnOrderThatAwaitsATransfer() {
        String managed = ", 'manage_stock': true, 'stock_quantity': 50";
        for (JsonNode product : List.of(
                product("ACME-A,B&C", managed),
                product("ACME-UNCOUNTED", ""),
                variation(product("ACME-HOOD", ", 'type': 'variable'" + managed)))) {
            place("'status': 'on-hold', 'payment_method': 'bacs'", line(product, 2));
            rig.upload("stock", "SKU,Stock\n" + product.path("sku") + ",12\n");
            soon().pollInterval(Duration.ofMillis(300))
                    .untilAsserted(() -> assertThat(call("GET", "/products/" + product.path("id"), "")
                                    .path("stock_quantity")
                                    .asInt(-1))
                            .isEqualTo(10));
        }
    }
}
