package dev.waybill.store.shopify;

import dev.waybill.order.Shipping;
import dev.waybill.order.Standing;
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

    /** One line of one fulfillment order. */
    private record Slot(FulfillmentOrder part, Item item) {}

    private final FulfillmentOrders parts;
    private final Standing order;
    private final Set<String> recordedAt;

    /** By Shopify's line: the units that have no place yet. */
    private final Map<String, Integer> unplaced = new HashMap<>();

    private final Map<Slot, Integer> placed = new HashMap<>();

    /**
     * A parcel's units go to the fulfillment orders of their own method. Only those that no such fulfillment order
     * accounts for, as after a merge, go to another method's, or that method's units would count as shipped.
     *
     * @param units by Waybill's line
     * @param recordedAt the locations that have their share of the parcel already
     */
    Placement(FulfillmentOrders parts, Standing order, Map<String, Integer> units, Set<String> recordedAt) {
        this.parts = parts;
        this.order = order;
        this.recordedAt = recordedAt;
        Map<String, Integer> left = new LinkedHashMap<>(units);
        left.replaceAll((line, count) -> count - place(count, slotsOf(line, true)));
        left.forEach((line, count) -> {
            int accountedFor = slotsOf(line, true).stream()
                    .mapToInt(slot -> slot.item.total())
                    .sum();
            int strays = Math.max(units.getOrDefault(line, 0), order.shipped(line)) - accountedFor;
            int rest = count - place(Math.min(count, Math.max(0, strays)), slotsOf(line, false));
            unplaced.merge(ShopifyLines.shopifysIdIn(line), rest, Integer::sum);
        });
    }

    /** Those at a location that has its share of the parcel come first. */
    private List<Slot> slotsOf(String line, boolean ownMethod) {
        return parts.all().stream()
                .filter(part -> part.stage() != Stage.ABANDONED && hasMethodOf(line, part) == ownMethod)
                .sorted(Comparator.comparing(part -> !recordedAt.contains(part.location())))
                .flatMap(part -> part.items().stream().map(item -> new Slot(part, item)))
                .filter(slot -> slot.item.lineId().equals(ShopifyLines.shopifysIdIn(line)))
                .toList();
    }

    /** The order leaves out a line that needs nothing more. Its method is then any that has no line of its own. */
    private boolean hasMethodOf(String line, FulfillmentOrder part) {
        String shopifysId = ShopifyLines.shopifysIdIn(line);
        String idOfMethod = ShopifyLines.idFor(shopifysId, part.shipping());
        if (!line.equals(shopifysId)) {
            return line.equals(idOfMethod);
        }
        Map<String, Shipping> methods = ShopifyLines.methodsIn(order.placed());
        return part.goesByCarrier()
                && (methods.containsKey(line)
                        ? part.shipping().equals(methods.get(line))
                        : !methods.containsKey(idOfMethod));
    }

    /** Returns how many of the units have found a place. */
    private int place(int units, List<Slot> slots) {
        int left = units;
        for (Slot slot : slots) {
            int taken = Math.min(left, roomIn(slot) - placed.getOrDefault(slot, 0));
            placed.merge(slot, taken, Integer::sum);
            left -= taken;
        }
        return units - left;
    }

    private int roomIn(Slot slot) {
        if (recordedAt.contains(slot.part.location())) {
            return slot.item.fulfilled();
        }
        return slot.part.stage() == Stage.OPEN && parts.isOurs(slot.part) ? slot.item.remaining() : 0;
    }

    /** A fulfillment has one location. A part with no lines is left out: to Shopify it would mean all of them. */
    List<List<Part>> fulfillments() {
        Map<String, List<Part>> byLocation = new LinkedHashMap<>();
        for (FulfillmentOrder part : parts.all()) {
            List<Units> units = part.items().stream()
                    .map(item -> new Units(item.id(), placed.getOrDefault(new Slot(part, item), 0)))
                    .filter(some -> some.quantity > 0)
                    .toList();
            if (!units.isEmpty() && !recordedAt.contains(part.location())) {
                byLocation
                        .computeIfAbsent(part.location(), any -> new ArrayList<>())
                        .add(new Part(part.id(), units));
            }
        }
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

    /** Whether that location has fulfilled units of a line for which some of the parcel's have no place. */
    boolean hasUnplacedFulfilledAt(String location) {
        return parts.all().stream()
                .filter(part -> part.stage() != Stage.ABANDONED)
                .filter(part -> location.isEmpty() || part.location().equals(location))
                .flatMap(part -> part.items().stream())
                .anyMatch(item -> item.fulfilled() > 0 && unplaced.getOrDefault(item.lineId(), 0) > 0);
    }

    private boolean awaitsUnplaced(Predicate<FulfillmentOrder> which) {
        return parts.all().stream()
                .filter(which.and(FulfillmentOrder::needsShipping))
                .flatMap(part -> part.items().stream())
                .anyMatch(item -> item.remaining() > 0 && unplaced.getOrDefault(item.lineId(), 0) > 0);
    }
}
