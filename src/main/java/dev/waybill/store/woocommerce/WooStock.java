package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.flag;
import static dev.waybill.store.woocommerce.WooValues.plain;
import static dev.waybill.store.woocommerce.WooValues.whole;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import dev.waybill.storefront.StockForSale;
import dev.waybill.text.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * Sets one product's stock. WooCommerce keeps a single figure, from which its open orders have already been taken.
 *
 * @param statuses those of orders that have taken stock and have not shipped
 */
public record WooStock(List<String> statuses, StockForSale forSale) {
    /** With stock management off for the whole store, only the status has any effect. */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Stock(boolean manageStock, long stockQuantity, String stockStatus) {}

    private static final Set<String> WITHOUT_STOCK = Set.of("grouped", "external");

    /** The search splits its text at commas and also tries it whole, so two spellings fit in one call if they have none. */
    static Call search(String sku) {
        String escaped = sku.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return WooPages.list(WooCommerce.API + "/products")
                .withQuery("sku", escaped.equals(sku) || sku.contains(",") ? sku : sku + "," + escaped);
    }

    /**
     * The search ignores case, and finds the parts of a SKU with a comma, so what it found is compared again. Of a parent
     * and variations that share a SKU, only the parent has it. Empty if the store does not sell it.
     */
    public static List<JsonNode> products(@Body Reply found, @Variable("update") StockUpdate update) {
        return found.list("")
                .valueStream()
                .filter(product -> text(product, "sku").equals(update.sku())
                        || plain(product, "sku").equals(update.sku()))
                .filter(product -> !WITHOUT_STOCK.contains(text(product, "type")))
                .sorted(Comparator.comparing(WooStock::isVariation))
                .limit(1)
                .toList();
    }

    /** Read for each push, since an order that was placed a moment ago counts too. The filter knows only parents. */
    public Call listOpenOrders(@Variable("product") JsonNode product) {
        return WooPages.list(WooCommerce.API + "/orders?orderby=id&order=asc&_fields=id,line_items,meta_data")
                .withQuery("status", String.join(",", statuses))
                .withQuery("product", text(product, isVariation(product) ? "parent_id" : "id"));
    }

    /** Empty if the store shows that figure already. */
    public List<Call> change(
            @Body Reply openOrders, @Variable("product") JsonNode product, @Variable("update") StockUpdate update) {
        long units = forSale.after(update, promised(openOrders.list(""), product));
        boolean isShown = flag(product.path("manage_stock")).orElse(false)
                && whole(product.path("stock_quantity"))
                        .filter(shown -> shown == units)
                        .isPresent();
        return isShown ? List.of() : List.of(set(product, units));
    }

    /** By order id. A refund that restocked a unit has given it back. */
    static Map<String, Integer> promised(JsonNode orders, JsonNode product) {
        Map<String, Integer> promised = new HashMap<>();
        for (JsonNode order : orders) {
            if (!WooValues.metaText(order, "_fulfillment_status").equals("fulfilled")) {
                order.path("line_items")
                        .valueStream()
                        .filter(line -> plain(line, "sku").equals(plain(product, "sku")))
                        .forEach(line -> promised.merge(
                                text(order, "id"),
                                Math.max(
                                        0,
                                        roundedUp(line.path("quantity"))
                                                - roundedUp(WooValues.meta(line, "_restock_refunded_items"))),
                                Integer::sum));
            }
        }
        return promised;
    }

    /** A variation that drew on its parent's stock gets a figure of its own, because Waybill's is for its SKU alone. */
    static Call set(JsonNode product, long units) {
        String parent = isVariation(product) ? product.path("parent_id").asLong(0) + "/variations/" : "";
        String whenNone = text(product, "stock_status").equals("onbackorder") ? "onbackorder" : "outofstock";
        return Call.put(
                WooCommerce.API + "/products/" + parent + product.path("id").asLong(0),
                new Stock(true, units, units > 0 ? "instock" : whenNone));
    }

    /** A product that kept a count before stock management was switched off takes its status from that count for ever. */
    public static void confirm(
            @Body Reply saved, @Variable("change") Call change, @Variable("update") StockUpdate update) {
        String shown = text(saved.json(), "stock_status");
        if (change.payload() instanceof Stock wanted
                && !flag(saved.json().path("manage_stock")).orElse(true)
                && !shown.isEmpty()
                && shown.equals("outofstock") != wanted.stockStatus.equals("outofstock")) {
            throw Failure.refused(
                    "WooCommerce still shows %s as %s, though %d are for sale. Switch on its stock management, under Settings, Products, Inventory, and replay this"
                            .formatted(update.sku(), Text.oneLine(shown, 30), wanted.stockQuantity));
        }
    }

    private static int roundedUp(JsonNode quantity) {
        return (int) Math.ceil(quantity.asDouble(0));
    }

    private static boolean isVariation(JsonNode product) {
        return text(product, "type").endsWith("variation");
    }
}
