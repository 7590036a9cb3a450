package dev.waybill.tabular;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a file that may hold a table: a sheet of a workbook, a file in an archive, or the whole of a text.
 *
 * @param name null where the file has no parts
 * @param readings the ways in which it could be split into cells. The header decides between them
 * @param hidden it is a sheet that a spreadsheet does not show, and is read only when asked for by name
 */
record Part(@Nullable String name, List<Grid> readings, boolean hidden) {
    Part(@Nullable String name, List<Grid> readings) {
        this(name, readings, false);
    }

    /** As a part of an archive: {@code stock.xlsx/Monday}. */
    Part within(String member) {
        return new Part(name == null ? member : member + "/" + name, readings, hidden);
    }
}
