package dev.waybill.catalog.product;

import dev.waybill.tabular.Row;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** How a table's rows make up products. */
sealed interface ProductLayout permits PlainLayout, ShopifyLayout, WooCommerceLayout {
    static ProductLayout of(ProductRows rows) {
        return WooCommerceLayout.of(rows).or(() -> ShopifyLayout.of(rows)).orElseGet(() -> new PlainLayout(rows));
    }

    /** The rows that say something of a product, in the order in which they are to be merged. */
    Stream<Row> rows();

    /** @param ownerOf gives the product that has a SKU now */
    String productId(Row row, Function<String, Optional<String>> ownerOf);

    /** Merges the row into the product's JSON, which is then read as the API would read it. */
    void merge(Row row, ObjectNode product);
}
