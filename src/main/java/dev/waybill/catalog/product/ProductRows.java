package dev.waybill.catalog.product;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.ColumnUse;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Reads what a row says of a variant. A blank cell leaves what is stored, and other columns become properties. */
public final class ProductRows {
    static final Column SKU = Column.required(
            "sku",
            "SKU",
            "Canonical SKU",
            "Variant SKU",
            "Item Code",
            "Seller SKU",
            "Merchant SKU",
            "Item SKU",
            "Product SKU");
    static final Column PRODUCT =
            Column.optional("product", "Product ID", "Handle", "Parent SKU", "Parent", "URL handle");
    static final Column NAME = Column.optional("name", "Product Name", "Name", "Title", "Product");
    static final Column VARIANT_NAME = Column.optional("variantName", "Variant Name", "Variant");
    static final Column BARCODE = Column.optional(
            "barcode",
            "Barcode",
            "Variant Barcode",
            "GTIN",
            "EAN",
            "UPC",
            "GTIN, UPC, EAN, or ISBN",
            "Barcodes",
            "Variant Barcodes");

    private static final Column DIGITAL = Column.optional("digital", "Digital", "Virtual");
    private static final Column SHIPS =
            Column.optional("requiresShipping", "Requires Shipping", "Variant Requires Shipping");
    static final Column HS_CODE =
            Column.optional("hsCode", "HS Code", "Tariff Code", "Commodity Code", "Variant HS Code");
    static final Column ORIGIN = Column.optional(
            "originCountry", "Origin Country", "Country of Origin", "Origin", "Variant Country of Origin", "COO");

    public static final List<Column> COLUMNS = Stream.concat(
                    Stream.of(SKU, PRODUCT, NAME, DIGITAL, SHIPS, VARIANT_NAME, BARCODE, HS_CODE, ORIGIN, Costs.COLUMN),
                    Measure.allColumns())
            .toList();

    private final Table table;
    private final List<MeasureReader> measures = new ArrayList<>();
    private final List<Heading> properties;
    private final Map<Heading, String> uses = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Costs costs;

    ProductRows(Table read) {
        table = Costs.withCost(read);
        costs = new Costs(table);
        COLUMNS.stream()
                .filter(column -> Measure.allColumns().noneMatch(column::equals))
                .forEach(column -> table.takenFor(column).forEach(heading -> uses.put(heading, column.name())));
        List<MeasureColumns> found = Measure.ALL.stream()
                .map(measure -> MeasureColumns.find(measure, table))
                .toList();
        found.forEach(columns -> columns.sources()
                .forEach(source -> uses.put(source.heading(), columns.measure().word())));
        // Routing rules and suppliers' files may already use a column that only qualifies another, so it stays a
        // property.
        properties = table.headings().stream()
                .filter(heading ->
                        !uses.containsKey(heading) || table.takenFor(SHIPS).contains(heading))
                .toList();
        MissingUnits missing = new MissingUnits(table, found);
        for (MeasureColumns named : found) {
            MeasureReader reader = missing.readerOf(named);
            measures.add(reader);
            MeasureColumns columns = reader.columns();
            if (columns.unitHeading() != null) {
                uses.put(columns.unitHeading(), columns.measure().unitColumn().name());
            }
            columns.unknownUnits()
                    .forEach(heading -> warnings.add(heading + " is not read as the "
                            + columns.measure().word() + ", because its unit is not known. It is kept as a property"));
        }
        warnings.addAll(missing.warnings());
        warnings.addAll(Lookalikes.warnings(
                table,
                found,
                properties.stream()
                        .filter(heading -> !uses.containsKey(heading))
                        .toList()));
    }

    Table table() {
        return table;
    }

    /** The table's column with one of these headers, given in their {@link Heading#plain plain} form. */
    Optional<Heading> heading(String... plainHeaders) {
        return table.headings().stream()
                .filter(heading -> List.of(plainHeaders).contains(heading.plain()))
                .findFirst();
    }

    /** Notes, for the report, that a layout reads this column. */
    void take(Heading heading, String use) {
        uses.putIfAbsent(heading, use);
    }

    List<ColumnUse> columns() {
        return table.headings().stream()
                .map(heading ->
                        new ColumnUse(table.sheet(), heading.toString(), uses.getOrDefault(heading, "property")))
                .toList();
    }

    /** Ask once the rows have been read. */
    List<String> warnings() {
        return Stream.concat(warnings.stream(), costs.warning().stream()).toList();
    }

    List<Heading> properties() {
        return properties;
    }

    static String sku(Row row) {
        return row.identifier(SKU).orElseThrow(() -> row.bad(SKU, "is empty"));
    }

    /** The product's variant with this SKU, which is added if it has none. */
    static ObjectNode variantOf(ObjectNode product, String sku) {
        return (ObjectNode) product.withArrayProperty("variants")
                .valueStream()
                .filter(known -> known.path("sku").asString("").equals(sku))
                .findFirst()
                .orElseGet(
                        () -> product.withArrayProperty("variants").addObject().put("sku", sku));
    }

    void copyVariant(Row row, ObjectNode variant) {
        // The setting for the name has always named the variant's too.
        row.identifier(table.isSet(NAME) && !table.isSet(VARIANT_NAME) ? NAME : VARIANT_NAME)
                .ifPresent(name -> variant.put("name", name));
        row.value(BARCODE).map(Codes::barcode).ifPresent(barcode -> variant.put("barcode", barcode));
        copyShared(row, variant);
        Optional<Boolean> digital = row.flag(DIGITAL);
        Optional<Boolean> ships = row.flag(SHIPS);
        if (digital.isPresent() && digital.equals(ships) && digital.get()) {
            throw row.bad(SHIPS, "contradicts the row's being digital");
        }
        if (digital.isPresent() || ships.isPresent()) {
            variant.put("digital", digital.orElse(false) || !ships.orElse(true));
        }
        copyProperties(row, properties, variant);
    }

    /** What a product's variants may have in common. */
    void copyShared(Row row, ObjectNode variant) {
        row.value(HS_CODE).map(Codes::hsCode).ifPresent(code -> variant.put("hsCode", code));
        row.value(ORIGIN)
                .ifPresent(country -> variant.put(
                        "originCountry",
                        Countries.code(country.text())
                                .orElseThrow(() ->
                                        country.bad("is not a known country. Use its two-letter code, such as US"))));
        costs.read(row).ifPresent(cost -> put(variant, "cost", cost));
        measures.forEach(measure -> measure.read(row).ifPresent(number -> put(variant, measure.field(), number)));
    }

    static void copyProperties(Row row, List<Heading> headings, ObjectNode owner) {
        headings.forEach(heading -> row.value(heading)
                .ifPresent(value -> owner.withObjectProperty("properties").put(heading.text(), value.text())));
    }

    /** Gives the properties to the product, where a variant's own from an earlier import would hide them. */
    static void copyProductProperties(Row row, List<Heading> headings, ObjectNode product, ObjectNode variant) {
        copyProperties(row, headings, product);
        headings.stream()
                .filter(heading -> !row.peek(heading).isEmpty())
                .forEach(heading -> variant.withObjectProperty("properties").remove(heading.text()));
    }

    private static void put(ObjectNode variant, String field, BigDecimal number) {
        variant.put(
                field,
                number.setScale(6, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString());
    }
}
