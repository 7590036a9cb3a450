package dev.waybill.tabular;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Overrides for a file that cannot speak for itself. Null means "find out".
 *
 * @param columns headers by column name
 */
public record ReadOptions(
        Map<String, String> columns,
        @Nullable Charset charset,
        @Nullable Character delimiter,
        @Nullable String sheet,
        @Nullable DateOrder dateOrder,
        @Nullable Character decimalMark) {

    public static final Format<Character> DELIMITER =
            new Format<>("one character, such as \";\", or tab", ReadOptions::delimiter, ',');
    public static final Format<Character> DECIMAL_MARK = new Format<>(
                    "\".\" or \",\"", text -> text.length() == 1 ? text.charAt(0) : '?', '.')
            .where(mark -> mark == '.' || mark == ',');

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** Reads the keys columns, charset, delimiter, sheet, date-order and decimal-mark. */
    public static ReadOptions read(Section settings, List<Column> wanted) {
        Section mapping = settings.section("columns");
        Map<String, String> columns = new LinkedHashMap<>();
        for (Column column : wanted) {
            String header = mapping.optional(column.name(), Format.TEXT);
            if (header != null) {
                columns.put(column.name(), header);
            }
        }
        return new ReadOptions(
                columns,
                settings.optional("charset", Format.CHARSET),
                settings.optional("delimiter", DELIMITER),
                settings.optional("sheet", Format.TEXT),
                settings.optional("date-order", Format.oneOf(DateOrder.class)),
                settings.optional("decimal-mark", DECIMAL_MARK));
    }

    private static char delimiter(String text) {
        if (text.equalsIgnoreCase("tab")) {
            return '\t';
        } else if (!text.matches("[^\\p{L}\\p{N}\"\r\n]") || text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }
}
