package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.Row;
import dev.waybill.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Where a row stands.
 *
 * @param sheet null unless the file has several tables
 */
public record RowPlace(@Nullable String sheet, int line) {
    public static RowPlace of(Row row) {
        return new RowPlace(row.sheet(), row.line());
    }

    @Override
    public String toString() {
        return "line " + line + (sheet == null ? "" : " of " + Text.oneLine(sheet, 60));
    }
}
