package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table, whose columns it has chosen. */
interface AdviceRows {
    Table table();

    /**
     * None if the row says nothing, which it tells the remarks.
     *
     * @throws BadRow naming the cell that is not understood
     */
    List<Entry> read(Row row, Remarks remarks);

    static String order(Row row) {
        return row.identifier(OrderColumn.COLUMN).orElseThrow(() -> row.bad(OrderColumn.COLUMN, "is empty"));
    }

    static @Nullable String item(Row row) {
        return row.text(GoodsColumns.ITEM).map(text -> Text.oneLine(text, 200)).orElse(null);
    }
}
