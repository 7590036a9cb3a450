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

    /**
     * What {@code direct:<lane>.stock} answers to a cursor, which is empty for the first page.
     *
     * @param errors items that could not be read, which keep the pull from counting as complete
     * @param next null on the last page
     */
    public record Page(
            List<Level> levels,
            List<String> errors,
            @Nullable String next) {}
}
