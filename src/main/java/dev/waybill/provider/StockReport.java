package dev.waybill.provider;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a provider says it holds. It is published as a Spring event, inside the transaction that accepts the report.
 *
 * @param complete whether this is all of the provider's stock, so that a SKU left out has none
 * @param refusals told of each level that could not be stored, while the others were
 * @param allLocations whether a SKU that it has is at no other location than those that it gives
 * @param series set where it is one of several from the same file
 */
public record StockReport(
        String provider,
        List<Level> levels,
        boolean complete,
        @JsonIgnore Refusals refusals,
        boolean allLocations,
        @JsonIgnore @Nullable StockSeries series) {

    public interface Refusals {
        /** @param index the level's place in the report */
        void add(int index, String reason);
    }

    public StockReport(String provider, List<Level> levels, boolean complete, Refusals refusals) {
        this(provider, levels, complete, refusals, false, null);
    }

    /** A level that cannot be stored shows only among the errors in the provider's log. */
    public StockReport(String provider, List<Level> levels, boolean complete) {
        this(provider, levels, complete, (index, reason) -> {});
    }

    /** Who hears of refusals is no part of what a report says. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StockReport report
                && provider.equals(report.provider)
                && levels.equals(report.levels)
                && complete == report.complete;
    }

    @Override
    public int hashCode() {
        return Objects.hash(provider, levels, complete);
    }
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
