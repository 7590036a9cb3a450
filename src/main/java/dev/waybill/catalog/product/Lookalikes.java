package dev.waybill.catalog.product;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warns of properties whose headers suggest something that the file gives nowhere else, such as its weight. */
final class Lookalikes {
    private static final Map<String, Pattern> MEASURES = Map.of(
            "weight",
                    Pattern.compile("weight\\b|gewicht\\b|\\b(wt|wgt|mass|poids|peso|waga|lbs|pounds|ounces|kgs?)\\b"),
            "length",
                    Pattern.compile(
                            "\\b(length|depth|dimensions?|dims|lange|tiefe|longueur|l x w x h|lx wx h|lxwxh)\\b"),
            "width", Pattern.compile("\\b(width|depth|breadth|breite|largeur)\\b"),
            "height", Pattern.compile("\\b(height|depth|hohe|hauteur)\\b"));

    private record Field(Column column, String word, Pattern words) {
        Field(Column column, String word, String words) {
            this(column, word, Pattern.compile(words));
        }
    }

    private static final List<Field> FIELDS = List.of(
            new Field(
                    ProductRows.ORIGIN,
                    "origin",
                    "\\b(origin|made in|herkunftsland|ursprungsland)\\b|^country$|country.* manufactur|manufactur.* country"),
            new Field(
                    ProductRows.HS_CODE,
                    "HS code",
                    "\\b(hs|hts|hscode|tariff|taric|harmoni[sz]ed|customs code|zolltarifnummer)\\b"),
            new Field(ProductRows.BARCODE, "barcode", "\\b(bar ?code|gtin|ean|upc|isbn)\\b"),
            new Field(
                    Costs.COLUMN,
                    "cost",
                    "^(variant |item |product |unit )?(cost|purchase price|cogs)\\b(?! (cent|currency))"));

    /** A shop's own extra fields, and columns that only qualify another. */
    private static final Pattern SOMETHING_ELSE = Pattern.compile(
            "metafields|^(meta|attribute|option|google shopping)\\b|\\b(units?|uom|class|type|per kg)$");

    private Lookalikes() {}

    static List<String> warnings(Table table, List<MeasureColumns> measures, List<Heading> unread) {
        List<Heading> left = new ArrayList<>(unread);
        left.removeIf(heading -> heading.mentions(SOMETHING_ELSE));
        measures.forEach(columns -> left.removeAll(columns.unknownUnits()));
        List<String> warnings = new ArrayList<>();
        for (MeasureColumns columns : measures) {
            Measure measure = columns.measure();
            if (columns.sources().isEmpty() && !measure.isSet(table)) {
                take(left, MEASURES.getOrDefault(measure.word(), Pattern.compile(measure.word())))
                        .forEach(heading -> warnings.add(warning(heading, measure.word(), measure.settings())));
            }
        }
        for (Field field : FIELDS) {
            if (!table.has(field.column) && !table.isSet(field.column)) {
                take(left, field.words)
                        .forEach(heading ->
                                warnings.add(warning(heading, field.word, "columns." + field.column.name())));
            }
        }
        return warnings;
    }

    /** So that each column is warned of once. */
    private static Stream<Heading> take(List<Heading> left, Pattern words) {
        List<Heading> taken =
                left.stream().filter(heading -> heading.mentions(words)).toList();
        left.removeAll(taken);
        return taken.stream();
    }

    private static String warning(Heading heading, String word, String settings) {
        return "%s is kept as a property. If it is the %s, rename it or set %s".formatted(heading, word, settings);
    }
}
