package dev.waybill.catalog.product;

import static java.util.stream.Collectors.joining;

import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Shopify's product export. A product's first row has its title, the next its other variants, and the last its images. */
final class ShopifyLayout implements ProductLayout {
    private static final Pattern OF_THE_PRODUCT = Pattern.compile(
            "^(body html|description|vendor|(product )?category"
                    + "|(custom |standardized )?(product )?type|tags|published.*|status|gift card|seo .*|option \\d name)$|product metafields");
    private static final Pattern OF_A_VARIANT = Pattern.compile(
            "^(variant )?(sku|barcodes?|price|grams|requires shipping)$|^option \\d value$|^weight value|^title$");
    private static final Pattern OPTION = Pattern.compile("^option \\d value$");
    private static final Pattern IMAGE = Pattern.compile("^(image src|product image url)$");
    private static final Pattern BARCODE_TYPE = Pattern.compile("(?i)^(gtin|upc|ean|isbn|asin):");
    private static final String NO_OPTIONS = "Default Title";

    private final ProductRows reader;
    private final Heading handle;
    private final List<Heading> options;
    private final List<Heading> images;
    private final List<Heading> ofTheProduct;
    private final List<Heading> ofAVariant;

    /** The last row with a title. It speaks for its product even if its own variant is refused. */
    private @Nullable Row titled;

    private ShopifyLayout(ProductRows reader, Heading handle) {
        this.reader = reader;
        this.handle = handle;
        List<Heading> all = reader.table().headings();
        options = matching(all, OPTION);
        images = matching(all, IMAGE);
        ofAVariant = matching(all, OF_A_VARIANT);
        ofTheProduct = matching(reader.properties(), OF_THE_PRODUCT);
        options.forEach(option -> reader.take(option, ProductRows.VARIANT_NAME.name()));
    }

    static Optional<ProductLayout> of(ProductRows reader) {
        return reader.heading("variantsku", "urlhandle", "option1value", "imagesrc")
                .flatMap(any -> reader.heading("handle", "urlhandle"))
                .map(handle -> new ShopifyLayout(reader, handle));
    }

    @Override
    public Stream<Row> rows() {
        return reader.table().rows().filter(row -> !isOnlyAnImage(row));
    }

    @Override
    public String productId(Row row, Function<String, Optional<String>> ownerOf) {
        if (row.text(ProductRows.NAME).isPresent()) {
            titled = row;
        }
        String sku = sku(row);
        return row.identifier(ProductRows.PRODUCT).or(() -> ownerOf.apply(sku)).orElse(sku);
    }

    @Override
    public void merge(Row row, ObjectNode product) {
        String sku = sku(row);
        Row first = titled != null
                        && !row.peek(handle).isEmpty()
                        && titled.peek(handle).equals(row.peek(handle))
                ? titled
                : row;
        product.put(
                "name", first.text(ProductRows.NAME).orElse(product.path("name").asString(sku)));
        ObjectNode variant = ProductRows.variantOf(product, sku);
        reader.copyVariant(row, variant);
        ProductRows.copyProductProperties(first, ofTheProduct, product, variant);
        // A file that was edited by hand can give a later row its own.
        ProductRows.copyProperties(
                row,
                ofTheProduct.stream()
                        .filter(heading -> !row.peek(heading).equals(first.peek(heading)))
                        .toList(),
                variant);
        String name = options.stream()
                .map(row::peek)
                .filter(value -> !value.isEmpty() && !value.equalsIgnoreCase(NO_OPTIONS))
                .collect(joining(" / "));
        if (!name.isEmpty() && row.text(ProductRows.VARIANT_NAME).isEmpty()) {
            variant.put("name", name);
        }
        row.value(ProductRows.BARCODE)
                .map(Codes::barcode)
                .ifPresent(barcode -> variant.put(
                        "barcode", BARCODE_TYPE.matcher(unguarded(barcode)).replaceFirst("")));
    }

    private boolean isOnlyAnImage(Row row) {
        return images.stream().anyMatch(image -> !row.peek(image).isEmpty())
                && Stream.concat(ofAVariant.stream(), reader.table().takenFor(ProductRows.SKU).stream())
                        .allMatch(heading -> row.peek(heading).isEmpty());
    }

    private static String sku(Row row) {
        return unguarded(ProductRows.sku(row));
    }

    /** Shopify puts an apostrophe before a code, so that a spreadsheet keeps it as text. */
    private static String unguarded(String code) {
        return code.startsWith("'") ? code.substring(1) : code;
    }

    private static List<Heading> matching(List<Heading> headings, Pattern words) {
        return headings.stream().filter(heading -> heading.mentions(words)).toList();
    }
}
