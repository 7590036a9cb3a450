package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.text.Text;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How one supplier wants its file.
 *
 * @param columns headers by field, in order
 * @param staticColumns fixed values by header, after the others
 */
record CsvLayout(Map<String, String> columns, Map<String, String> staticColumns, LineEnding lineEnding) {
    enum LineEnding {
        CRLF,
        LF
    }

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final Pattern FORMULA = Pattern.compile("[=+@-]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]");

    static CsvLayout read(Section csv) {
        Map<String, String> columns = distinct(csv, "columns");
        columns.forEach((field, header) -> {
            if (header.isBlank()) {
                csv.fault("columns." + field, "needs a header");
            }
        });
        return new CsvLayout(
                columns.isEmpty() ? CsvField.defaultColumns() : columns,
                distinct(csv, "static-columns"),
                csv.optional("line-ending", Format.oneOf(LineEnding.class), LineEnding.CRLF));
    }

    private static Map<String, String> distinct(Section csv, String key) {
        Map<String, String> texts = csv.texts(key);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : texts.keySet()) {
            if (name.isBlank() || !seen.add(name)) {
                csv.fault(key, "'" + name + "' is blank or repeats an earlier name");
            }
        }
        return texts;
    }

    byte[] write(Order order) {
        StringBuilder file = new StringBuilder().append(BYTE_ORDER_MARK);
        file.append(row(columns.values().stream(), staticColumns.keySet()));
        for (Line line : order.lines()) {
            file.append(row(
                    columns.keySet().stream()
                            .map(field -> requireNonNullElse(CsvField.valueOf(field, order, line), "")),
                    staticColumns.values()));
        }
        return file.toString().getBytes(UTF_8);
    }

    private String row(Stream<String> mapped, Collection<String> fixed) {
        return Stream.concat(mapped, fixed.stream())
                .map(CsvLayout::cell)
                .collect(joining(",", "", lineEnding == LineEnding.CRLF ? "\r\n" : "\n"));
    }

    /** Suppliers open these files in spreadsheets, where a cell that looks like a formula would run. */
    private static String cell(String value) {
        String text = Text.trim(value);
        String guarded = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }
}
