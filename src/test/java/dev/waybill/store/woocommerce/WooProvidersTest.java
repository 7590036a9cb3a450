package dev.waybill.store.woocommerce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.shipment.Tracking;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WooProvidersTest {
    @ParameterizedTest
    @CsvSource({"UPSMI, ups", "OnTrac, lasership-ontrac", "OSM Worldwide, "})
    void onlyKeysThatWooCommerceHasReplaceTheStatedName(String stated, String key) {
        assertThat(WooProviders.keyOf(new Tracking(stated, "1", null))).isEqualTo(Optional.ofNullable(key));
    }
}
