package dev.waybill.provider;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a provider's products and stock are kept in step.
 *
 * @param productInterval null for on demand only, as is {@code stockInterval}
 * @param stockLag how long its figures take to show an order
 */
public record Sync(
        @Nullable Duration productInterval, @Nullable Duration stockInterval, Duration stockLag) {
    static Sync read(Section settings, Set<Capability> capabilities) {
        return new Sync(
                capabilities.contains(Capability.PRODUCT_SYNC)
                        ? settings.optional("product-interval", Format.DURATION)
                        : null,
                capabilities.contains(Capability.INVENTORY_SYNC)
                        ? settings.optional("stock-interval", Format.DURATION)
                        : null,
                settings.optional("stock-lag", Format.DURATION, Duration.ofMinutes(1)));
    }

    void install(Wiring wiring, Provider provider) {
        if (provider.can(Capability.PRODUCT_SYNC)) {
            wiring.routes("push-products");
        }
        if (provider.can(Capability.INVENTORY_SYNC)) {
            wiring.routes("pull-stock");
        }
        if (productInterval != null) {
            wiring.parameter("productMillis", productInterval.toMillis()).routes("product-schedule");
        }
        if (stockInterval != null) {
            wiring.parameter("stockMillis", stockInterval.toMillis()).routes("stock-schedule");
        }
    }
}
