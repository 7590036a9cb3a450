package dev.waybill.provider.supplier.rows.stock;

import dev.waybill.provider.StockReport;
import dev.waybill.provider.supplier.rows.RowPlace;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one row says of a SKU.
 *
 * @param bin whatever tells it from the SKU's other rows at its location: a bin, a lot, a condition
 * @param figures null if the row was refused, and then the SKU's other rows do not add up to anything
 * @param cells all of the row, for telling a repeat from another row
 */
record StockRow(
        RowPlace place,
        String sku,
        @Nullable String location,
        String bin,
        @Nullable Figures figures,
        String cells) {
    /** With its location in the case that an earlier file gave it. */
    StockRow spelledAs(List<String> locations) {
        return location == null || locations.contains(location)
                ? this
                : locations.stream()
                        .filter(location::equalsIgnoreCase)
                        .findFirst()
                        .map(known -> new StockRow(place, sku, known, bin, figures, cells))
                        .orElse(this);
    }

    record Figures(BigDecimal available, BigDecimal reserved, BigDecimal incoming) {
        Figures plus(Figures other) {
            return new Figures(
                    available.add(other.available), reserved.add(other.reserved), incoming.add(other.incoming));
        }

        /** Only whole units can be sold. Below zero, the supplier has sold more than it has. */
        StockReport.Level level(String sku, @Nullable String location) {
            return new StockReport.Level(sku, location, units(available), units(reserved), units(incoming));
        }

        private static int units(BigDecimal figure) {
            return figure.max(BigDecimal.ZERO)
                    .min(BigDecimal.valueOf(Integer.MAX_VALUE))
                    .intValue();
        }
    }
}
