package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Glob;
import dev.waybill.order.Line;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The lines of an invoice's orders. Merchello cannot ship an add-on by itself, so one is a property of its line.
 *
 * @param orders those that are not cancelled
 * @param fees the names and SKUs of custom items that are not goods
 */
record InvoiceLines(List<JsonNode> orders, List<Glob> fees) {
    static final String ADD_ON = "Add-on";
    static final String ADD_ON_SKUS = "Add-on SKUs";

    /** A clock's ticks in an edit, and part of a GUID in a manual order. */
    private static final Pattern MADE_UP_SKU = Pattern.compile("CUSTOM-(\\d{18,19}|[0-9a-f]{13})");

    private static final String NO_METHOD = "Unknown";

    /** A line does not say whether it is digital. Its product does. */
    List<String> skusToLookUp() {
        return items().filter(item -> !isAddOn(item) && !hasMadeUpSku(item) && !isFee(item))
                .map(item -> text(item, "sku"))
                .filter(sku -> !sku.isEmpty())
                .distinct()
                .toList();
    }

    /** The first that any order states. */
    Shipping shipping() {
        return orders.stream()
                .map(InvoiceLines::shippingOf)
                .filter(shipping -> !shipping.equals(Shipping.UNSTATED))
                .findFirst()
                .orElse(Shipping.UNSTATED);
    }

    List<Line> read(Predicate<String> isDigitalSku) {
        List<Line> lines = new ArrayList<>();
        for (JsonNode order : orders) {
            for (JsonNode item : order.path("lineItems")) {
                if (isAddOn(item) ? parentOf(item).isEmpty() : isShippable(item)) {
                    // An add-on that has lost its line stays in sight, though there is nothing to ship.
                    boolean digital = isAddOn(item) || isFee(item) || isDigitalSku.test(text(item, "sku"));
                    lines.add(new Line(
                                    text(item, "id"),
                                    text(item, "sku"),
                                    nameOf(item),
                                    item.path("quantity").asInt(0),
                                    priceOf(item),
                                    digital,
                                    addOnsOf(item))
                            .withShipping(shippingOf(order)));
                }
            }
        }
        return lines;
    }

    /** An invoice has no vendor, tags, weight or gift message. */
    StoreFacts facts() {
        Map<String, StoreFacts.Product> products = new HashMap<>();
        items().filter(InvoiceLines::hasMadeUpSku)
                .forEach(item -> products.put(text(item, "id"), StoreFacts.Product.MADE_UP));
        return new StoreFacts(List.of(), products, null);
    }

    /** An add-on's name is its option's and its value's, as in "Wrapping: Gift box". */
    private Map<String, String> addOnsOf(JsonNode item) {
        Map<String, String> properties = new TreeMap<>();
        Stream.concat(
                        item.path("childLineItems").valueStream(),
                        items().filter(InvoiceLines::isAddOn)
                                .filter(loose ->
                                        parentOf(loose).filter(item::equals).isPresent()))
                .filter(addOn -> addOn.path("quantity").asInt(0) > 0)
                // Merchello gives them in no fixed order, and another order must not look like an edit.
                .sorted(Comparator.comparing((JsonNode addOn) -> text(addOn, "name"))
                        .thenComparing(addOn -> text(addOn, "sku")))
                .forEachOrdered(addOn -> {
                    String name = text(addOn, "name");
                    int colon = name.indexOf(": ");
                    int units = addOn.path("quantity").asInt(0);
                    String value = colon > 0 ? name.substring(colon + 2) : name;
                    append(
                            properties,
                            colon > 0 ? name.substring(0, colon) : ADD_ON,
                            units == item.path("quantity").asInt(0) ? value : value + " (" + units + " in all)");
                    append(properties, ADD_ON_SKUS, text(addOn, "sku"));
                });
        return properties;
    }

    private static void append(Map<String, String> properties, String name, String value) {
        if (!value.isEmpty()) {
            properties.merge(name, value, (earlier, later) -> earlier + ", " + later);
        }
    }

    /** For an add-on that is listed among the lines, as one is whose line is in another of the invoice's orders. */
    private Optional<JsonNode> parentOf(JsonNode addOn) {
        boolean byId = !text(addOn, "parentLineItemId").isEmpty();
        String wanted = text(addOn, byId ? "parentLineItemId" : "parentLineItemSku");
        List<JsonNode> parents = items().filter(InvoiceLines::isShippable)
                .filter(item -> !wanted.isEmpty() && wanted.equalsIgnoreCase(text(item, byId ? "id" : "sku")))
                .toList();
        return parents.size() == 1 ? Optional.of(parents.get(0)) : Optional.empty();
    }

    private boolean isFee(JsonNode item) {
        return isCustom(item)
                && (Glob.anyMatches(fees, text(item, "name"))
                        || Glob.anyMatches(fees, text(item, "sku"))
                        || item.path("amount").asDecimal(BigDecimal.ZERO).signum() < 0);
    }

    /** A line's own name is only its variant's, such as "S-Grey". */
    private static String nameOf(JsonNode item) {
        String product = text(item, "productRootName");
        String variant = text(item, "name");
        return variant.contains(product) ? variant : variant.isEmpty() ? product : product + " - " + variant;
    }

    /** A credit has no price. */
    private static @Nullable BigDecimal priceOf(JsonNode item) {
        return item.path("amount")
                .asDecimalOpt()
                .filter(amount -> amount.signum() >= 0)
                .orElse(null);
    }

    /** A method that was priced live at checkout has no name here. */
    private static Shipping shippingOf(JsonNode order) {
        String method = text(order, "deliveryMethod");
        return method.isEmpty() || method.equals(NO_METHOD) ? Shipping.UNSTATED : new Shipping(method, null);
    }

    private Stream<JsonNode> items() {
        return orders.stream().flatMap(order -> order.path("lineItems").valueStream());
    }

    private static boolean hasMadeUpSku(JsonNode item) {
        return isCustom(item) && MADE_UP_SKU.matcher(text(item, "sku")).matches();
    }

    private static boolean isShippable(JsonNode item) {
        return isCustom(item) || text(item, "lineItemType").equals("Product");
    }

    private static boolean isCustom(JsonNode item) {
        return text(item, "lineItemType").equals("Custom");
    }

    private static boolean isAddOn(JsonNode item) {
        return text(item, "lineItemType").equals("Addon");
    }
}
