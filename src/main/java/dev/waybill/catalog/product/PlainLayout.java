package dev.waybill.catalog.product;

import dev.waybill.tabular.Row;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** A row for each variant, which may name its product. */
record PlainLayout(ProductRows reader) implements ProductLayout {
    @Override
    public Stream<Row> rows() {
        return reader.table().rows();
    }

    @Override
    public String productId(Row row, Function<String, Optional<String>> ownerOf) {
        String sku = ProductRows.sku(row);
        return row.identifier(ProductRows.PRODUCT).or(() -> ownerOf.apply(sku)).orElse(sku);
    }

    @Override
    public void merge(Row row, ObjectNode product) {
        String sku = ProductRows.sku(row);
        product.put(
                "name", row.text(ProductRows.NAME).orElse(product.path("name").asString(sku)));
        reader.copyVariant(row, ProductRows.variantOf(product, sku));
    }
}
