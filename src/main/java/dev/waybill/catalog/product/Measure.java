package dev.waybill.catalog.product;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A weight or a size of a variant, and the columns that settings can name for it.
 *
 * @param word what a header calls it
 * @param field its name in a variant's JSON
 * @param columns the first is in Waybill's own unit, and also takes the header that names no unit
 */
record Measure(String word, String field, List<Unit> units, Column unitColumn, List<InUnit> columns) {
    record InUnit(Column column, Unit unit) {}

    private static final Column WEIGHT_UNIT = Column.optional(
            "weightUnit",
            "Weight Unit",
            "Weight Units",
            "Weight UOM",
            "Weight Unit of Measure",
            "Unit of Weight",
            "Wt Unit",
            "Gewichtseinheit",
            "Unité de poids",
            "Unidad de peso",
            "Variant Weight Unit",
            "Weight unit for display");
    private static final Column SIZE_UNIT = Column.optional(
            "sizeUnit",
            "Dimension Unit",
            "Dimension Units",
            "Dimensions Unit",
            "Dimension UOM",
            "Size Unit",
            "Length Unit");

    static final List<Measure> ALL = List.of(
            new Measure(
                    "weight",
                    "weightKg",
                    Unit.OF_WEIGHT,
                    WEIGHT_UNIT,
                    List.of(
                            in(Unit.KILOGRAM, "Weight kg", "Weight"),
                            in(Unit.GRAM, "Weight g", "Grams", "Variant Grams", "Weight value (grams)"),
                            in(Unit.OUNCE, "Weight oz"),
                            in(Unit.POUND, "Weight lb", "Weight lbs"))),
            side("length"),
            side("width"),
            side("height"));

    static Stream<Column> allColumns() {
        return ALL.stream()
                .flatMap(measure ->
                        Stream.concat(measure.columns.stream().map(InUnit::column), Stream.of(measure.unitColumn)))
                .distinct();
    }

    boolean isSide() {
        return units.equals(Unit.OF_SIZE);
    }

    /** Whether the settings name its column, or say that it has none. */
    boolean isSet(Table table) {
        return columns.stream().anyMatch(known -> table.isSet(known.column()));
    }

    /** For a message: the settings that name its column and its unit at once. */
    String settings() {
        return columns.stream().map(known -> "columns." + known.column().name()).collect(Collectors.joining(" or "));
    }

    private static Measure side(String side) {
        return new Measure(
                side,
                side + "Cm",
                Unit.OF_SIZE,
                SIZE_UNIT,
                List.of(in(Unit.CENTIMETRE, side + " cm", side), in(Unit.INCH, side + " in")));
    }

    private static InUnit in(Unit unit, String... headers) {
        return new InUnit(Column.optional(headers[0], headers), unit);
    }
}
