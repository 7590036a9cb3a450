package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.store.shopify.FulfillmentOrder.Item;
import dev.waybill.store.shopify.FulfillmentOrder.Stage;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An order's lines, and what each still needs from Waybill. Whatever it does not need is someone else's to ship:
 * fulfilled already, collected, or at another location.
 *
 * <p>A line has one shipping method. Where Shopify splits one between methods, the units of each further method become
 * a line of their own, whose id is Shopify's with a suffix.
 */
final class ShopifyLines {
    private record Share(FulfillmentOrder part, Item item) {}

    private static final String SUFFIX = "~";

    private final FulfillmentOrders parts;
    private final Set<Stage> deferred;
    private final Map<String, Shipping> known;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Integer> needed = new HashMap<>();
    private final Map<String, Integer> refunded = new HashMap<>();
    private final Map<String, Item> samples = new HashMap<>();

    /**
     * @param deferred the stages whose units are left off their lines until they open
     * @param known the methods of the lines that Waybill has so far
     */
    ShopifyLines(FulfillmentOrders parts, Set<Stage> deferred, Map<String, Shipping> known) {
        this.known = known;
        this.parts = parts;
        this.deferred = deferred;
        parts.all().stream()
                .flatMap(part -> part.items().stream().map(item -> new Share(part, item)))
                .collect(groupingBy(share -> share.item.lineId(), LinkedHashMap::new, toList()))
                .forEach(this::addLine);
    }

    private void addLine(String id, List<Share> shares) {
        Item sample = shares.get(0).item;
        Map<Shipping, List<Share>> byMethod = shares.stream()
                .filter(share -> share.part.goesByCarrier() && share.item.isPhysical() && share.item.total() > 0)
                .filter(share -> share.part.stage() != Stage.ABANDONED && !isDeferred(share))
                .collect(groupingBy(share -> share.part.shipping(), LinkedHashMap::new, toList()));
        Shipping main = mainMethod(id, byMethod.keySet());
        int quantity = ordered(sample.line()) - sum(shares, this::isDeferred, Item::remaining);
        int due = sum(shares, this::isDue, Item::remaining);
        int position = lines.size();
        int refunds = ordered(sample.line()) - current(sample.line());
        int returns = returnsBeyond(main, shares, refunds);
        // The units that are neither in Waybill's fulfillment orders nor of the main method.
        int others = quantity
                - byMethod.values().stream()
                        .mapToInt(some -> sum(
                                some,
                                share -> parts.isOurs(share.part)
                                        || share.part.shipping().equals(main),
                                Item::total))
                        .sum();
        for (Shipping method :
                byMethod.keySet().stream().filter(other -> !other.equals(main)).toList()) {
            List<Share> some = byMethod.getOrDefault(method, List.of());
            int dueOfThese = sum(some, this::isDue, Item::remaining);
            due -= dueOfThese;
            // Another location's units are on their method's line too, so that a move takes none off a line.
            int elsewhere = Math.max(0, Math.min(others, sum(some, share -> !parts.isOurs(share.part), Item::total)));
            others -= elsewhere;
            // A fulfillment order that was closed and made again counts its units twice.
            int units = Math.min(sum(some, share -> parts.isOurs(share.part), Item::total) + elsewhere, quantity - due);
            if (units > 0) {
                quantity -= units;
                add(lines.size(), idFor(id, method), sample, units, dueOfThese, method);
                int returned = Math.min(returns, Math.min(units, sum(some, any -> true, Item::fulfilled)));
                returns -= returned;
                refunds -= returned;
                refunded.put(idFor(id, method), returned);
            }
        }
        add(position, id, sample, quantity, due, main);
        refunded.put(id, refunds);
    }

    /**
     * How many refunds are returns that the main method has not shipped enough to account for. Shopify does not say by
     * which method a returned unit went. A refund before shipping takes its unit out of the fulfillment orders.
     */
    private static int returnsBeyond(@Nullable Shipping main, List<Share> shares, int refunds) {
        Predicate<Share> stands = share -> share.part.stage() != Stage.ABANDONED;
        int returns =
                sum(shares, stands, Item::total) - current(shares.get(0).item.line());
        int ofMain = sum(shares, stands.and(share -> share.part.shipping().equals(main)), Item::fulfilled);
        return Math.max(0, Math.min(refunds, returns) - ofMain);
    }

    /** A method keeps its line however the fulfillment orders are reordered, or shipped units would stand in for open ones. */
    private @Nullable Shipping mainMethod(String id, Set<Shipping> methods) {
        return Stream.concat(Stream.ofNullable(known.get(id)), methods.stream())
                .filter(method -> methods.contains(method) && !known.containsKey(idFor(id, method)))
                .findFirst()
                .orElse(null);
    }

    private void add(int position, String id, Item sample, int quantity, int due, @Nullable Shipping method) {
        JsonNode line = sample.line();
        lines.add(
                position,
                new Line(
                                id,
                                text(sample.json(), "sku"),
                                text(line, "name"),
                                quantity,
                                line.at("/originalUnitPriceSet/shopMoney/amount")
                                        .asDecimalOpt()
                                        .orElse(null),
                                !sample.isPhysical(),
                                ShopifyFacts.attributesOf(line))
                        .withShipping(method));
        needed.put(id, due);
        samples.put(id, sample);
    }

    private boolean isDeferred(Share share) {
        return parts.isOurs(share.part) && deferred.contains(share.part.stage());
    }

    private boolean isDue(Share share) {
        Stage stage = share.part.stage();
        return parts.isOurs(share.part) && (stage == Stage.OPEN || stage == Stage.ON_HOLD) && !isDeferred(share);
    }

    private static int sum(List<Share> shares, Predicate<Share> which, ToIntFunction<Item> units) {
        return shares.stream().filter(which).map(Share::item).mapToInt(units).sum();
    }

    /** The current quantity leaves out refunded and removed units, and the plain one keeps them. */
    private static int ordered(JsonNode line) {
        return Math.max(line.path("quantity").asInt(0), current(line));
    }

    private static int current(JsonNode line) {
        return line.path("currentQuantity").asInt(0);
    }

    /** By line. */
    static Map<String, Shipping> methodsIn(Order order) {
        return order.lines().stream().collect(toMap(Line::id, order::shippingOf, (first, second) -> first));
    }

    static String idFor(String lineId, Shipping method) {
        return lineId + SUFFIX + Text.digest(Json.write(method)).substring(0, 6);
    }

    static String shopifysIdIn(String id) {
        return id.split(SUFFIX, 2)[0];
    }

    List<Line> lines() {
        return List.copyOf(lines);
    }

    Map<String, Integer> needed() {
        return needed;
    }

    Map<String, Integer> refunded() {
        return refunded;
    }

    /** By line: one of its fulfillment orders' items, for what they all have in common. */
    Map<String, Item> samples() {
        return samples;
    }

    boolean anyDue() {
        return needed.values().stream().anyMatch(units -> units > 0);
    }

    boolean anyRefunded() {
        return refunded.values().stream().anyMatch(units -> units > 0);
    }
}
