package dev.waybill.store.shopify;

import dev.waybill.store.shopify.FulfillmentOrder.Item;
import dev.waybill.store.shopify.FulfillmentOrder.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Where a parcel's units go among the fulfillment orders as they are now, since those are split, merged and moved. */
final class Placement {
    record Part(String fulfillmentOrderId, List<Units> fulfillmentOrderLineItems) {}

    record Units(String id, int quantity) {}

    static final String GOES_ON_BY_ITSELF = "Waybill records the parcel as soon as Shopify can take it";

    private final FulfillmentOrders parts;

    /** By Shopify's line: the units that have no place yet. */
    private final Map<String, Integer> unplaced = new HashMap<>();

    private final Map<String, List<Part>> byLocation = new LinkedHashMap<>();

    /**
     * @param units by Waybill's line
     * @param recordedAt the locations that have their share of the parcel already
     */
    Placement(FulfillmentOrders parts, Map<String, Integer> units, Set<String> recordedAt) {
        this.parts = parts;
        units.forEach((line, count) -> unplaced.merge(ShopifyLines.shopifysIdIn(line), count, Integer::sum));
        parts.all().stream()
                .filter(part -> recordedAt.contains(part.location()) && part.stage() != Stage.ABANDONED)
                .flatMap(part -> part.items().stream())
                .forEach(item -> take(item, item.total() - item.remaining()));
        parts.ours(Stage.OPEN)
                .filter(part -> !recordedAt.contains(part.location()))
                .sorted(Comparator.comparing(part -> !hasOwnLineFor(part, units)))
                .forEachOrdered(this::place);
    }

    /** Whether the parcel has units that were made a line of their own for this fulfillment order's method. */
    private static boolean hasOwnLineFor(FulfillmentOrder part, Map<String, Integer> units) {
        return part.items().stream()
                .anyMatch(item -> units.containsKey(ShopifyLines.idFor(item.lineId(), part.shipping())));
    }

    /** A part with no lines is left out: to Shopify it would mean all of them. */
    private void place(FulfillmentOrder part) {
        List<Units> units = new ArrayList<>();
        for (Item item : part.items()) {
            int quantity = take(item, item.remaining());
            if (quantity > 0) {
                units.add(new Units(item.id(), quantity));
            }
        }
        if (!units.isEmpty()) {
            byLocation
                    .computeIfAbsent(part.location(), any -> new ArrayList<>())
                    .add(new Part(part.id(), units));
        }
    }

    private int take(Item item, int most) {
        int taken = Math.min(most, unplaced.getOrDefault(item.lineId(), 0));
        unplaced.merge(item.lineId(), -taken, Integer::sum);
        return taken;
    }

    /** A fulfillment has one location. */
    List<List<Part>> fulfillments() {
        return List.copyOf(byLocation.values());
    }

    /** Why Shopify cannot take the whole parcel now, though it is still waiting for those units. */
    Optional<String> obstacle() {
        if (awaitsUnplaced(part -> parts.isOurs(part) && part.stage() == Stage.ON_HOLD)) {
            return Optional.of("A parcel has left while Shopify has its units on hold, and cannot be recorded there."
                    + " Stop it with its carrier, or release the hold. " + GOES_ON_BY_ITSELF);
        } else if (awaitsUnplaced(part -> parts.isOurs(part) && part.stage() == Stage.SCHEDULED)) {
            return Optional.of("A parcel has left with units that Shopify has scheduled for later. Open their"
                    + " fulfillment order, or resolve this if the parcel is not that delivery. " + GOES_ON_BY_ITSELF);
        } else if (awaitsUnplaced(part -> !parts.isOurs(part))) {
            return Optional.of("A parcel has left with units that Shopify now expects from another location or service,"
                    + " which may ship them again. Fulfil them there with its number, or move them back. "
                    + GOES_ON_BY_ITSELF);
        }
        return Optional.empty();
    }

    private boolean awaitsUnplaced(Predicate<FulfillmentOrder> which) {
        return parts.all().stream()
                .filter(which.and(FulfillmentOrder::needsShipping))
                .flatMap(part -> part.items().stream())
                .anyMatch(item -> item.remaining() > 0 && unplaced.getOrDefault(item.lineId(), 0) > 0);
    }
}
