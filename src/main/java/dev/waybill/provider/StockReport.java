package dev.waybill.provider;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a provider says it holds. It is published as a Spring event, inside the transaction that accepts the report.
 *
 * @param complete whether this is all of the provider's stock, so that a SKU left out has none
 */
public record StockReport(String provider, List<Level> levels, boolean complete) {
    /** @param sku the provider's own */
    public record Level(String sku, @Nullable String location, int available, int reserved, int incoming) {}
}
