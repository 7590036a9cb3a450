package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.flag;
import static dev.waybill.store.woocommerce.WooValues.plain;
import static dev.waybill.store.woocommerce.WooValues.whole;

import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.StoreFacts;
import dev.waybill.partner.Call;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An order's lines, with the products that they name. */
final class WooLines {
    private final JsonNode items;
    private final @Nullable KnownOrder known;
    private final Map<String, JsonNode> products = new HashMap<>();

    WooLines(JsonNode items, @Nullable KnownOrder known) {
        this.items = items;
        this.known = known;
    }

    /** A product may have been deleted since. */
    List<Call> productCalls() {
        return items.valueStream()
                .filter(line -> line.path("product_id").asLong(0) != 0)
                .flatMap(line -> Stream.of(parentPath(line), productPath(line)))
                .distinct()
                .map(path -> Call.get(path).expecting(404))
                .toList();
    }

    void addProduct(Call call, JsonNode product) {
        products.put(call.path(), product);
    }

    List<Line> all() {
        return items.valueStream().map(this::line).toList();
    }

    private Line line(JsonNode line) {
        String id = text(line, "id");
        String sku = plain(line, "sku");
        // A variation that has no SKU, or has been deleted, shows its parent's, which would ship some other size or
        // colour.
        boolean borrowed = isVariation(line) && sku.equals(plain(product(parentPath(line)), "sku"));

        Map<String, String> properties = new TreeMap<>();
        line.path("meta_data")
                .valueStream()
                .filter(entry -> !text(entry, "key").startsWith("_")
                        && entry.path("value").isValueNode())
                .forEach(entry -> properties.put(plain(entry, "key"), plain(entry, "value")));
        return new Line(
                id,
                borrowed ? "" : sku,
                plain(line, "name"),
                whole(line.path("quantity")).orElseThrow(),
                line.path("price").asDecimalOpt().orElse(null),
                isDigital(line),
                properties);
    }

    private boolean isDigital(JsonNode line) {
        String id = text(line, "id");
        return (known == null || !known.standing().wasTakenAsGoods(id))
                && flag(sold(line).path("virtual")).orElseGet(() -> known != null && known.isDigital(id));
    }

    /** Only variations of a variable product are sold, so a line that names none has lost its own. */
    private boolean isVariation(JsonNode line) {
        return line.path("variation_id").asLong(0) != 0
                || text(product(parentPath(line)), "type").startsWith("variable");
    }

    /** The product or variation; missing if it has been deleted. */
    private JsonNode sold(JsonNode line) {
        return isVariation(line) && line.path("variation_id").asLong(0) == 0
                ? Json.MAPPER.missingNode()
                : product(productPath(line));
    }

    StoreFacts facts(WooFacts facts) {
        Map<String, StoreFacts.Product> byLine = new HashMap<>();
        items.forEach(line -> byLine.put(text(line, "id"), facts.product(product(parentPath(line)), sold(line))));
        return new StoreFacts(List.of(), byLine, facts.giftMessageKeys().source());
    }

    private JsonNode product(String path) {
        return products.getOrDefault(path, Json.MAPPER.missingNode());
    }

    private static String parentPath(JsonNode line) {
        return WooCommerce.API + "/products/" + line.path("product_id").asLong(0);
    }

    private static String productPath(JsonNode line) {
        long variation = line.path("variation_id").asLong(0);
        return parentPath(line) + (variation == 0 ? "" : "/variations/" + variation);
    }
}
