package dev.waybill.catalog.mapping;

import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Mappings as rows of a table, both ways. */
public final class MappingRows {
    /** With a byte order mark, without which spreadsheets guess the encoding. */
    static final String HEADER = Character.toString(0xFEFF) + "canonical_sku,scope,source,id_type,value\r\n";

    private static final Column SKU = Column.required("canonical_sku", "canonical_sku", "canonical", "master sku");
    private static final Column SCOPE = Column.required("scope", "scope");
    private static final Column SOURCE = Column.required("source", "source");
    private static final Column TYPE = Column.required("id_type", "id_type", "identifier type", "type");
    private static final Column VALUE = Column.required("value", "value", "identifier");
    public static final List<Column> COLUMNS = List.of(SKU, SCOPE, SOURCE, TYPE, VALUE);

    private static final String ADDITIONAL = "additional.";
    private static final String METADATA = "metadata.";
    private static final Pattern NEEDS_GUARD = Pattern.compile("['=+@-]");

    private MappingRows() {}

    static String sku(Row row) {
        return EditReader.checked("canonical_sku", required(row, SKU));
    }

    /** A component's row is a bundle of that one component; the import gathers them. */
    static List<Edit> read(Row row) {
        String scope = row.text(SCOPE).orElse("").toLowerCase(Locale.ROOT);
        if (scope.equals("component")) {
            Map<String, Integer> one = new HashMap<>();
            EditReader.add(one, required(row, SOURCE), row.whole(VALUE).orElse(0));
            return List.of(new Edit.Components(one));
        } else if (scope.equals("product")) {
            return row.text(VALUE).isEmpty() && row.text(TYPE).isEmpty()
                    ? List.of()
                    : List.of(new Edit.OwnIdentifier(required(row, TYPE), required(row, VALUE)));
        }
        Side side = Worded.parse(Side.class, scope)
                .orElseThrow(() -> row.bad(SCOPE, "must be channel, provider, product or component"));
        String source = required(row, SOURCE);
        String type = required(row, TYPE);
        if (type.startsWith(METADATA)) {
            return List.of(new Edit.Metadata(
                    side,
                    source,
                    type.substring(METADATA.length()),
                    json(row.text(VALUE).orElse(""))));
        }
        String value = required(row, VALUE);
        return List.of(
                type.startsWith(ADDITIONAL)
                        ? new Edit.Additional(side, source, type.substring(ADDITIONAL.length()), value)
                        : EditReader.primary(side, source, type.toLowerCase(Locale.ROOT), value));
    }

    static String write(Mapping mapping) {
        StringBuilder rows = new StringBuilder();
        String sku = mapping.sku();
        for (Side side : Side.values()) {
            mapping.links(side).forEach((source, link) -> {
                link.primary().forEach((type, value) -> rows.append(row(sku, side.word(), source, type, value)));
                link.additional()
                        .forEach((name, value) -> rows.append(row(sku, side.word(), source, ADDITIONAL + name, value)));
                link.metadata()
                        .forEach((name, value) ->
                                rows.append(row(sku, side.word(), source, METADATA + name, value.toString())));
            });
        }
        mapping.identifiers().forEach((name, value) -> rows.append(row(sku, "product", "", name, value)));
        mapping.components()
                .forEach((component, quantity) ->
                        rows.append(row(sku, "component", component, "quantity", quantity.toString())));
        return rows.isEmpty() ? row(sku, "product", "", "", "") : rows.toString();
    }

    /** An apostrophe keeps a spreadsheet from running a value as a formula, and the reader takes it off again. */
    private static String row(String... cells) {
        return CSVFormat.DEFAULT.format(Arrays.stream(cells)
                        .map(cell -> NEEDS_GUARD.matcher(cell).lookingAt() ? "'" + cell : cell)
                        .toArray())
                + "\r\n";
    }

    private static String required(Row row, Column column) {
        return EditReader.checked(column.name(), row.identifier(column).orElseThrow(() -> row.bad(column, "is empty")));
    }

    private static JsonNode json(String text) {
        try {
            return Json.MAPPER.readTree(text.isEmpty() ? "\"\"" : text);
        } catch (JacksonException plainWords) {
            return Json.MAPPER.stringNode(text);
        }
    }
}
