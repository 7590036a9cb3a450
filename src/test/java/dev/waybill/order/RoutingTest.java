package dev.waybill.order;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class RoutingTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              stores:
                outlet: {type: webhook, url: "${STORE_URL}", secret: "${STORE_SECRET}"}
              routing:
                - {properties: {engraved: "yes"}, provider: acme}
                - {sku: "MUG*", country: [ca, "NO"], provider: acme}
                - {store: outlet, provider: acme}
                - {sku: ["MUG*", "TEA-?"], provider: shipbob}
            """);

    @ParameterizedTest
    @CsvSource({
        "shop, MUG-1, US, no, shipbob",
        "shop, mug-1, US, no, shipbob",
        "shop, TEA-1, NO, no, shipbob",
        "shop, MUG-1, NO, no, acme",
        "shop, MUG-1, US, yes, acme",
        "outlet, MUG-1, US, no, acme"
    })
    void theFirstMatchingRuleWins(String store, String sku, String country, String engraved, String provider) {
        TestOrder order = TestOrder.of(sku, 1)
                .with("/shippingAddress/countryCode", country)
                .with("/lines/0/properties/engraved", engraved);

        JsonNode view = rig.api
                .put("/stores/" + store + "/orders/" + order.id, order.json())
                .json();

        assertThat(texts(view.path("fulfilments"), "provider")).containsExactly(provider);
    }

    @Test
    void anUnmatchedLineIsADeadLetterUntilTheRulesAreFixed() {
        try (Rig own = new Rig().start("waybill: {routing: [{sku: MUG, provider: shipbob}]}")) {
            TestOrder order = TestOrder.mugs().and("LAMP", 1);
            own.put(order);
            assertThat(own.awaitDeadLetter(order).path("reason").asString()).contains("LAMP");
            own.awaitHeard(order, "fulfilment.submitted");

            own.replay(own.awaitDeadLetter(order));
            JsonNode again = own.awaitDeadLetter(order);
            own.start("waybill: {routing: [{provider: shipbob}]}");
            own.replay(again);

            own.awaitStatus(order, "submitted");
            assertThat(own.shipBob.orders(order.id))
                    .map(ShipBobSandbox.StoredOrder::units)
                    .containsExactly(Map.of("MUG", 2), Map.of("LAMP", 1));
            assertThat(own.deadLetters(order)).isEmpty();
        }
    }
}
