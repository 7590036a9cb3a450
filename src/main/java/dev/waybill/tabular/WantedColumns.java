package dev.waybill.tabular;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns that an import wants, with the settings that name their headers. */
final class WantedColumns {
    /** As a column's header in the settings, it says that the file has no such column. */
    private static final String NONE = "none";

    private final List<Column> columns;
    private final Map<String, String> settings;
    private final List<String> mapped;
    private final Map<Column, List<String>> headers = new HashMap<>();

    WantedColumns(List<Column> columns, ReadOptions options) {
        this.columns = columns;
        settings = options.columns();
        mapped = settings.values().stream().map(Column::plain).toList();
    }

    List<Column> columns() {
        return columns;
    }

    /** In their plain form. A header that the settings give to one column is no other's. */
    List<String> headersOf(Column column) {
        return headers.computeIfAbsent(
                column,
                any -> isSet(column)
                        ? List.of(Column.plain(titleOf(column)))
                        : column.headers().stream()
                                .map(Column::plain)
                                .filter(header -> !mapped.contains(header))
                                .distinct()
                                .toList());
    }

    String titleOf(Column column) {
        return settings.getOrDefault(column.name(), column.headers().get(0));
    }

    boolean isSet(Column column) {
        return settings.containsKey(column.name());
    }

    boolean isNeeded(Column column) {
        return column.required() || (isSet(column) && !titleOf(column).equalsIgnoreCase(NONE));
    }

    boolean isMapped(Heading heading) {
        return mapped.contains(Column.plain(heading.text()));
    }
}
