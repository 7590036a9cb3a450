package dev.waybill.storefront;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.shipment.Tracking;
import dev.waybill.storefront.StoreShipments.Recorded;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a parcel among a store's shipments: by the id that the store gave it; else by its number; else, with no number,
 * by having appeared since the first attempt. One that was there before the first attempt is not Waybill's own.
 */
final class ParcelMatcher {
    private final StoreShipments listed;
    private final Bulletin bulletin;
    private final StoreOrders.Memory memory;
    private final String key;
    private final @Nullable String number;
    private final Map<String, Parcel> parcels;
    private final Set<String> own;
    private final Set<String> before;

    ParcelMatcher(StoreShipments listed, Bulletin bulletin, StoreOrders.Memory memory) {
        this.listed = listed;
        this.bulletin = bulletin;
        this.memory = memory;
        key = bulletin.parcelKey();
        number = bulletin.parcel().trackingNumber();
        parcels = ParcelHistory.parcelsOf(bulletin.order());
        own = memory.records.computeIfAbsent(key, any -> new TreeSet<>());
        before = memory.begun.computeIfAbsent(
                key, any -> listed.recorded().stream().map(Recorded::id).collect(toCollection(TreeSet::new)));
    }

    void match() {
        Set<String> numbers = memory.numbers.computeIfAbsent(key, any -> numbersShown());
        if (number != null) {
            numbers.add(Tracking.bare(number));
        }
        if (bulletin.hasParcel()) {
            claim();
        }
        if (bulletin.hasVoidedParcel() && !bulletin.countsAsShipped()) {
            memory.knownCancelled.addAll(own);
        }
        bulletin.found(listed, shown().toList(), new ParcelHistory(ours(), former(numbers), !own.isEmpty()));
    }

    private Stream<Recorded> shown() {
        return listed.recorded().stream().filter(recorded -> own.contains(recorded.id()));
    }

    /** For a parcel that was recorded before its numbers were remembered. Its own came first. */
    private Set<String> numbersShown() {
        return shown().flatMap(recorded -> recorded.numbers().stream().limit(1))
                .map(Tracking::bare)
                .collect(toCollection(TreeSet::new));
    }

    private void claim() {
        boolean wasRecorded = !own.isEmpty();
        if (bulletin.isDeparture()) {
            own.removeAll(listed.cancelled());
        }
        for (Recorded recorded : listed.recorded()) {
            List<String> holders = holdersOf(recorded.id());
            if (holders.isEmpty() && isThisParcel(recorded)) {
                own.removeAll(listed.cancelled());
                own.add(recorded.id());
                if (wasRecorded && !bulletin.isDeparture()) {
                    before.add(recorded.id());
                }
            } else if (number != null && recorded.has(number) && areAllVoided(holders)) {
                takeOver(recorded.id(), holders);
            }
        }
    }

    private List<String> holdersOf(String id) {
        return memory.records.entrySet().stream()
                .filter(parcel -> parcel.getValue().contains(id))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isThisParcel(Recorded recorded) {
        return number != null
                ? recorded.has(number)
                : own.isEmpty()
                        && recorded.numbers().isEmpty()
                        && !before.contains(recorded.id())
                        && listed.mayBeOurs(recorded);
    }

    private boolean areAllVoided(List<String> holders) {
        return !holders.isEmpty()
                && holders.stream().noneMatch(other -> other.equals(key) || parcels.containsKey(other));
    }

    /** The shipment of a voided parcel has been given this one's number, and stands for this one from now on. */
    private void takeOver(String id, List<String> holders) {
        if (ours().contains(id)) {
            before.remove(id);
        }
        holders.forEach(
                other -> memory.records.getOrDefault(other, new TreeSet<>()).remove(id));
        memory.knownCancelled.remove(id);
        own.add(id);
    }

    private Set<String> ours() {
        return memory.records.entrySet().stream()
                .flatMap(parcel -> parcel.getValue().stream()
                        .filter(id -> !memory.begun
                                .getOrDefault(parcel.getKey(), Set.of())
                                .contains(id)))
                .collect(toSet());
    }

    private Set<String> former(Set<String> numbers) {
        Set<String> current = Stream.concat(
                        Stream.of(number),
                        parcels.entrySet().stream()
                                .filter(other -> !other.getKey().equals(key))
                                .map(other -> other.getValue().trackingNumber()))
                .filter(Objects::nonNull)
                .map(Tracking::bare)
                .collect(toSet());
        return numbers.stream().filter(earlier -> !current.contains(earlier)).collect(toSet());
    }
}
