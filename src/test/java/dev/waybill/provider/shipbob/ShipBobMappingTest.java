package dev.waybill.provider.shipbob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.order.Shipping;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Kit;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShipBobMappingTest {
    private static final Instant NOW = Instant.parse("2026-12-21T12:00:00Z");
    private final ShipBobFacts facts = new ShipBobFacts(Duration.ofMinutes(15));

    @ParameterizedTest
    @CsvSource({
        "EXPRESS, Ground, dyn:ups:03, 2-Day",
        "economy, Ground, dyn:ups:03, Ground",
        ", '', dyn:ups:03, 03",
        ", '', so:1, Standard"
    })
    void theMethodComesFromTheCategoryThenTheDefaultThenTheOrder(
            String category, String fallback, String key, String method) {
        ShipBobSettings settings =
                Accounts.settings("shipping-methods: {express: 2-Day}, default-shipping-method: '" + fallback + "'");

        assertThat(settings.shippingMethodFor(new Shipping(category, key))).isEqualTo(method);
    }

    @ParameterizedTest
    @CsvSource({
        "Processing, 102, PREPARING",
        "LabeledCreated, 0, PREPARING",
        "SomethingNew, 0, PREPARING",
        "Completed, 200, PRE_TRANSIT",
        "Completed, 201, IN_TRANSIT",
        "Completed, 202, OUT_FOR_DELIVERY",
        "Completed, 203, DELIVERED",
        "Completed, 204, EXCEPTION",
        "Cancelled, 0, CANCELLED"
    })
    void statusesAreTranslated(String status, int detail, ShipmentStatus expected) {
        assertThat(shipment(status, detail, NOW).state()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "Exception, 308, 1, false",
        "Exception, 308, 16, true",
        "Exception, 304, 0, true",
        "OnHold, 401, 0, true",
        "Processing, 100, 600, false"
    })
    void onlyHoldsAndLastingExceptionsAreProblems(String status, int detail, int minutesOld, boolean problem) {
        assertThat(shipment(status, detail, NOW.minusSeconds(60L * minutesOld))
                        .openProblem()
                        .isPresent())
                .isEqualTo(problem);
    }

    @Test
    void aBundleIsCountedInOrderedUnits() {
        Facts read = facts.ofPolledOrder(Json.MAPPER.readTree("""
                {"id": 1, "products": [{"reference_id": "SIX-PACK", "quantity": 3}], "shipments": [
                  {"id": 2, "products": [{"reference_id": "SIX-PACK", "inventory_items": [{"id": 9, "quantity": 8}, {"id": 9, "quantity": 4}]}]},
                  {"id": 3, "products": [{"reference_id": "SIX-PACK", "inventory_items": [{"id": 9, "quantity": 6}]}]}]}
                """), NOW);

        assertThat(read.kits()).containsExactly(new Kit("SIX-PACK", Map.of("9", 6)));
    }

    @Test
    void theChannelIsChosenByItsScopes() {
        ShipBobChannel channel = new ShipBobChannel(null);
        String writable = "{\"id\": 7, \"scopes\": [\"orders_read orders_write\"]}";

        assertThatThrownBy(() -> channel.choose(channels(writable + "," + writable.replace('7', '8'))))
                .hasMessageContaining("channel-id")
                .hasMessageContaining("[7, 8]");
        channel.choose(channels("{\"id\": 1, \"scopes\": [\"orders_read\"]}," + writable));
        assertThat(channel.id()).isEqualTo(7);
    }

    private static Reply channels(String items) {
        return new Reply(200, "{\"items\": [" + items + "]}", NOW);
    }

    private Shipment shipment(String status, int detail, Instant created) {
        return facts.ofPolledOrder(Json.MAPPER.readTree("""
                {"id": 1, "shipments": [{"id": 2, "status": "%s", "status_details": [{"id": %d}], "tracking": null, "created_date": "%s"}]}
                """.formatted(status, detail, created)), NOW)
                .shipments()
                .get(0);
    }
}
