package dev.waybill.provider.supplier.inbox;

import dev.waybill.provider.StockReport;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Row;
import java.util.List;

/** Reads rows of stock files. */
final class StockRows {
    private static final Column SKU = new Column("sku", true, AdviceRows.SKU.headers());
    private static final Column AVAILABLE = Column.required(
            "available",
            "Available",
            "Quantity Available",
            "Qty Available",
            "Available Quantity",
            "Available Qty",
            "Available Stock",
            "Free Stock",
            "Stock",
            "Stock Level",
            "Stock Qty",
            "In Stock",
            "Quantity",
            "Qty",
            "On Hand",
            "Qty On Hand",
            "Quantity On Hand",
            "Inventory");
    private static final Column RESERVED = Column.optional("reserved", "Reserved", "Allocated", "Committed");
    private static final Column INCOMING = Column.optional("incoming", "Incoming", "On Order", "Inbound", "Due In");
    private static final Column LOCATION = Column.optional("location", "Location", "Warehouse", "Depot");

    static final List<Column> COLUMNS = List.of(SKU, AVAILABLE, RESERVED, INCOMING, LOCATION);

    private StockRows() {}

    /** A blank is not a zero. A negative figure is: the supplier has sold more than it has. */
    static StockReport.Level level(Row row) {
        return new StockReport.Level(
                row.identifier(SKU).orElseThrow(() -> row.bad(SKU, "is empty")),
                row.identifier(LOCATION).orElse(null),
                Math.max(0, row.whole(AVAILABLE).orElseThrow(() -> row.bad(AVAILABLE, "is empty"))),
                Math.max(0, row.whole(RESERVED).orElse(0)),
                Math.max(0, row.whole(INCOMING).orElse(0)));
    }
}
