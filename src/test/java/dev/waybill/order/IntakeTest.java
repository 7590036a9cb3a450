package dev.waybill.order;

import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class IntakeTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    static Stream<Arguments> badFields() {
        return Stream.of(
                arguments("/number", null, "number"),
                arguments("/number", List.of(1), "number"),
                arguments("/number", "10\u000001", "number"),
                arguments("/paid", "yes", "paid"),
                arguments("/paid", null, "paid"),
                arguments("/updatedAt", "yesterday", "updatedAt"),
                arguments("/lines", List.of(), "lines"),
                arguments("/lines", "MUG", "lines"),
                arguments("/lines/0/sku", " ", "lines[0].sku"),
                arguments("/lines/0/quantity", 0, "lines[0].quantity"),
                arguments("/lines/0/quantity", 1.5, "lines[0].quantity"),
                arguments("/lines/0/quantity", "2", "lines[0].quantity"),
                arguments("/lines/0/quantity", 4_294_967_297L, "lines[0].quantity"),
                arguments("/lines/0/unitPrice", "8,50", "lines[0].unitPrice"),
                arguments("/shippingAddress", null, "shippingAddress"),
                arguments("/shippingAddress/townCity", null, "shippingAddress.townCity"),
                arguments("/shippingAddress/countryCode", "USA", "shippingAddress.countryCode"));
    }

    @ParameterizedTest
    @MethodSource("badFields")
    void aBadFieldIsNamedAndNothingIsStored(String pointer, Object value, String field) {
        TestOrder order = TestOrder.mugs().with(pointer, value);

        Response response = rig.api.put(order.path(), order.json());

        assertThat(response.status()).isEqualTo(400);
        assertThat(texts(response.json().path("errors"), "field")).containsExactly(field);
        assertThat(rig.api.get(order.path()).status()).isEqualTo(404);
    }

    static Stream<Arguments> badBodies() {
        TestOrder huge = TestOrder.mugs();
        IntStream.range(0, 1000).forEach(line -> huge.and("SKU-" + line, 1));
        return Stream.of(
                arguments(Named.of("cut short", "{\"number\": "), 400, "not valid JSON"),
                arguments(Named.of("two documents", "{} {}"), 400, "not valid JSON"),
                arguments(Named.of("a list", "[]"), 400, "must be a JSON object"),
                arguments(Named.of("empty", ""), 400, "number is required"),
                arguments(Named.of("deep", "{\"a\":" + "[".repeat(40) + "]".repeat(40) + "}"), 400, "32 levels"),
                arguments(Named.of("long", huge.json()), 400, "1,000 lines"),
                arguments(
                        Named.of(
                                "large",
                                TestOrder.mugs().with("/x", "x".repeat(1 << 20)).json()),
                        413,
                        "1 MB"));
    }

    @ParameterizedTest
    @MethodSource("badBodies")
    void aBadBodyIsRefusedWithItsCause(String body, int status, String cause) {
        Response response = rig.api.put("/stores/shop/orders/bad", body);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.json().path("detail").asString()).contains(cause);
    }

    @Test
    void anUnknownStoreIsNamed() {
        Response response =
                rig.api.put("/stores/bazaar/orders/1", TestOrder.mugs().json());

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.json().path("detail").asString()).contains("store", "bazaar");
    }

    @Test
    void ordinaryVarietyIsAccepted() {
        TestOrder order = TestOrder.mugs()
                .with("/lines/0/id", 7)
                .with("/colour", "teal")
                .postcode(null)
                .with("/shippingAddress/countryCode", "hk")
                .with("/shippingAddress/name", "陳美玲 Ωμέγα 🌿");
        order.with("/number", Integer.valueOf(order.id));

        assertThat(rig.api.put(order.path(), (char) 0xFEFF + order.json()).status())
                .isEqualTo(201);

        assertThat(rig.awaitStatus(order, "submitted")
                        .at("/fulfilments/0/lines/0/id")
                        .stringValue())
                .isEqualTo("7");
        JsonNode recipient = rig.shipBob.orders(order.id).get(0).request().path("recipient");
        assertThat(recipient.path("name").asString()).isEqualTo("陳美玲 Ωμέγα 🌿");
        assertThat(recipient.at("/address/country").asString()).isEqualTo("HK");
    }

    @Test
    void idsAndNumbersAreJustText() {
        String text = "../${body}?x=1;{{a}}";
        String path = "/stores/shop/orders/" + URLEncoder.encode(text, UTF_8);

        rig.api.put(
                path, TestOrder.mugs().and("ACME-PAN", 1).with("/number", text).json());

        Rig.soon().until(() -> rig.store.events(text).size() == 2);
        assertThat(rig.shipBob.orders(text)).hasSize(1);
        assertThat(rig.api
                        .get(path)
                        .json()
                        .at("/fulfilments/1/providerReference")
                        .asString())
                .matches(Pattern.quote("sftp:/orders/${body}_x=1;{{a}}-") + "[0-9a-f]{32}\\.csv");
    }

    @Test
    void aCallersHeadersReachNoPartner() {
        TestOrder order = TestOrder.mugs();

        rig.api.send(
                "PUT",
                "/api/v1" + order.path() + "?debug=1",
                order.json().getBytes(UTF_8),
                Map.of(
                        "cAmelBeanMethodName",
                        "toString",
                        "X-Trace",
                        "1",
                        "Content-Type",
                        "application/x-www-form-urlencoded"));

        rig.awaitHeard(order, "fulfilment.submitted");
        assertThat(rig.creates(order).get(0).query()).isEmpty();
        assertThat(rig.creates(order).get(0).headers()).doesNotContainKeys("x-trace", "camelbeanmethodname");
        assertThat(rig.store.events(order.id).get(0).headers())
                .doesNotContainKeys("x-trace", "authorization", "shipbob_channel_id");
    }

    @Test
    void anOlderUpdateIsIgnored() {
        TestOrder order = TestOrder.mugs().with("/paid", false).with("/updatedAt", "2026-12-21T09:00:00Z");
        rig.put(order);

        rig.put(order.and("MUG", 9).with("/updatedAt", "2026-12-21T09:59:00+01:00"));

        assertThat(rig.view(order).at("/fulfilments/0/lines/0/quantity").asInt())
                .isEqualTo(2);
    }

    @Test
    void aDigitalOrderShipsNothing() {
        TestOrder order =
                TestOrder.of("EBOOK", 1).with("/lines/0/digital", true).with("/shippingAddress", null);

        JsonNode view = rig.put(order).json();

        assertThat(view.path("status").asString()).isEqualTo("delivered");
        assertThat(view.path("fulfilments")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"nonsense, 401, 401", "read-key, 404, 403", "write-key, 404, 201"})
    void keysAreScoped(String key, int reading, int writing) {
        ApiClient caller = new ApiClient(rig.api.base(), key);
        TestOrder order = TestOrder.mugs();

        assertThat(caller.get(order.path()).status()).isEqualTo(reading);
        assertThat(caller.put(order.path(), order.json()).status()).isEqualTo(writing);
    }

    @Test
    void healthNeedsNoKey() {
        assertThat(new ApiClient(rig.api.base(), "none")
                        .send("GET", "/actuator/health", new byte[0], Map.of())
                        .status())
                .isEqualTo(200);
    }
}
