package dev.waybill.catalog.product;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.ColumnUse;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Reads what a row says of a variant. A blank cell leaves what is stored, and other columns become properties. */
public final class ProductRows {
    static final Column SKU = Column.required("sku", "SKU", "Canonical SKU", "Variant SKU", "Item Code");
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
    private static final Column HS_CODE =
            Column.optional("hsCode", "HS Code", "Tariff Code", "Commodity Code", "Variant HS Code");
    private static final Column ORIGIN = Column.optional(
            "originCountry", "Origin Country", "Country of Origin", "Origin", "Variant Country of Origin", "COO");
    private static final Column COST = Column.optional("Cost", "Cost", "Cost per item", "Unit Cost", "Cost of goods");

    public static final List<Column> COLUMNS = Stream.concat(
                    Stream.of(SKU, PRODUCT, NAME, DIGITAL, SHIPS, VARIANT_NAME, BARCODE, HS_CODE, ORIGIN, COST),
                    Measure.allColumns())
            .toList();

    /** Not the signs of a cent or a penny, which would make it a hundred times too much. */
    private static final Pattern CURRENCY_SIGN =
            Pattern.compile("(?iu)[a-z]{0,3}[\\p{Sc}&&[^¢]]|zł|kč|kr\\.?|fr\\.?|euros?");

    private static final Set<String> CURRENCY_CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
    private static final Pattern COST_IN_CURRENCY = Pattern.compile("(?:unit )?cost (?:in )?([a-z]{3})");

    private final Table table;
    private final List<MeasureReader> measures = new ArrayList<>();
    private final List<Heading> properties;
    private final Map<Heading, String> uses = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> currencies = new TreeSet<>();

    ProductRows(Table read) {
        table = withCost(read);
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
        for (MeasureColumns columns : found) {
            measures.add(new MeasureReader(columns, table));
            if (columns.unitHeading() != null) {
                uses.put(columns.unitHeading(), columns.measure().unitColumn().name());
            }
            columns.unknownUnits()
                    .forEach(heading -> warnings.add(heading + " is not read as the "
                            + columns.measure().word() + ", because its unit is not known. It is kept as a property"));
        }
    }

    private static Table withCost(Table table) {
        return table.has(COST) || table.isSet(COST)
                ? table
                : table.taking(
                        COST,
                        table.ignored().stream()
                                .filter(heading -> {
                                    Matcher words = COST_IN_CURRENCY.matcher(heading.words());
                                    return words.matches() && isCurrency(words.group(1));
                                })
                                .limit(1)
                                .toList());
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
        return currencies.size() < 2
                ? warnings
                : Stream.concat(
                                warnings.stream(),
                                Stream.of("Costs are in " + String.join(" and ", currencies)
                                        + ". They are not converted"))
                        .toList();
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
        row.identifier(BARCODE).ifPresent(barcode -> variant.put("barcode", barcode));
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
        row.identifier(HS_CODE).ifPresent(code -> variant.put("hsCode", code));
        row.value(ORIGIN)
                .ifPresent(country -> variant.put(
                        "originCountry",
                        Countries.code(country.text())
                                .orElseThrow(() ->
                                        country.bad("is not a known country. Use its two-letter code, such as US"))));
        row.value(COST).ifPresent(cost -> put(variant, "cost", cost(cost)));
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

    private BigDecimal cost(Value cost) {
        Value.Amount amount = cost.amount();
        if (!amount.unit().isEmpty()) {
            if (!Stream.of(amount.unit().split(" ")).allMatch(ProductRows::isCurrency)) {
                throw cost.bad("is not an amount of money");
            } else if (currencies.size() < 5) {
                currencies.add(amount.unit());
            }
        }
        return amount.number();
    }

    private static boolean isCurrency(String text) {
        return CURRENCY_SIGN.matcher(text).matches() || CURRENCY_CODES.contains(text.toUpperCase(Locale.ROOT));
    }

    private static void put(ObjectNode variant, String field, BigDecimal number) {
        variant.put(
                field,
                number.setScale(6, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString());
    }
}
