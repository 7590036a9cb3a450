package dev.waybill.provider.shipbob;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Call;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShipBobScopesTest {
    @ParameterizedTest
    @CsvSource({
        "GET, /channel, channels_read",
        "GET, /order?IDs=1, orders_read",
        "POST, /order, orders_write",
        "POST, /order/1:cancel, orders_write",
        "GET, /product?SKU=order, products_read",
        "PATCH, /product/1/variants, products_write",
        "GET, /inventory-level/locations?PageSize=150, inventory_read",
        "GET, /billing, ''"
    })
    void eachCallHasItsScope(Call.Method method, String path, String scope) {
        Call call = Call.of(method, "/2026-01" + path, Map.of(), null);

        assertThat(String.join(" ", new ShipBobScopes().neededBy(call))).isEqualTo(scope);
    }
}
