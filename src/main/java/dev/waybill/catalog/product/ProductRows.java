package dev.waybill.catalog.product;

import dev.waybill.shipment.Measures;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a table with a row for each variant. A blank cell leaves what is stored, and other columns become properties. */
public final class ProductRows {
    private record Measure(String field, Column column, BigDecimal factor) {}

    private static final Column SKU = Column.required("sku", "SKU", "Canonical SKU", "Variant SKU", "Item Code");
    private static final Column PRODUCT = Column.optional("product", "Product ID", "Handle", "Parent SKU", "Parent");
    private static final Column NAME = Column.optional("name", "Product Name", "Name", "Title", "Product");
    private static final Column DIGITAL = Column.optional("digital", "Digital", "Virtual");

    private static final List<Column> TEXTS = List.of(
            Column.optional("name", "Variant Name", "Variant"),
            Column.optional("barcode", "Barcode", "Variant Barcode", "GTIN", "EAN", "UPC"),
            Column.optional("hsCode", "HS Code", "Tariff Code", "Commodity Code"),
            Column.optional("originCountry", "Origin Country", "Country of Origin", "Origin"));

    private static final List<Measure> MEASURES = Stream.concat(
                    Stream.of(
                            measure("cost", BigDecimal.ONE, "Cost", "Cost per item", "Unit Cost"),
                            measure("weightKg", BigDecimal.ONE, "Weight kg", "Weight"),
                            measure("weightKg", new BigDecimal("0.001"), "Weight g", "Grams", "Variant Grams"),
                            measure("weightKg", Measures.KG_PER_OUNCE, "Weight oz"),
                            measure("weightKg", Measures.KG_PER_POUND, "Weight lb", "Weight lbs")),
                    Stream.of("length", "width", "height")
                            .flatMap(side -> Stream.of(
                                    measure(side + "Cm", BigDecimal.ONE, side + " cm", side),
                                    measure(side + "Cm", Measures.CM_PER_INCH, side + " in"))))
            .toList();

    public static final List<Column> COLUMNS = Stream.of(
                    Stream.of(SKU, PRODUCT, NAME, DIGITAL),
                    TEXTS.stream(),
                    MEASURES.stream().map(Measure::column))
            .flatMap(columns -> columns)
            .toList();

    private ProductRows() {}

    private static Measure measure(String field, BigDecimal factor, String... headers) {
        return new Measure(field, Column.optional(headers[0], headers), factor);
    }

    static String sku(Row row) {
        return row.identifier(SKU).orElseThrow(() -> row.bad(SKU, "is empty"));
    }

    static Optional<String> productId(Row row) {
        return row.identifier(PRODUCT);
    }

    /** Merges the row into the product's JSON, which is then read as the API would read it. */
    static void merge(Row row, ObjectNode product) {
        String sku = sku(row);
        ArrayNode variants = product.withArrayProperty("variants");
        ObjectNode variant = (ObjectNode) variants.valueStream()
                .filter(known -> known.path("sku").asString("").equals(sku))
                .findFirst()
                .orElseGet(() -> variants.addObject().put("sku", sku));
        product.put("name", row.text(NAME).orElse(product.path("name").asString(sku)));
        TEXTS.forEach(column -> row.identifier(column).ifPresent(text -> variant.put(column.name(), text)));
        MEASURES.forEach(measure -> row.decimal(measure.column)
                .ifPresent(value -> variant.put(
                        measure.field,
                        value.multiply(measure.factor)
                                .setScale(6, RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString())));
        row.text(DIGITAL).ifPresent(flag -> {
            if (!flag.matches("(?i)y(es)?|no?|true|false|[01]")) {
                throw row.bad(DIGITAL, "must be yes or no");
            }
            variant.put("digital", flag.matches("(?i)[yt1].*"));
        });
        row.others().forEach(variant.withObjectProperty("properties")::put);
    }
}
