package dev.waybill.order;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line as the API shows it.
 *
 * @param id the store's current id for it
 * @param quantity all that was ordered, including what has since been removed
 */
public record LineView(
        String id,
        String sku,
        @Nullable String name,
        int quantity,
        @Nullable BigDecimal unitPrice,
        Map<String, String> properties,
        Units units) {}
