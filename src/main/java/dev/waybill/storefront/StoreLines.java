package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Line;
import dev.waybill.order.Standing;
import dev.waybill.order.StoreCount;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a store's order, and the store's figures for them. */
final class StoreLines {
    private StoreLines() {}

    static List<Line> wanted(Snapshot.Live live) {
        return live.order().lines().stream().filter(line -> line.quantity() > 0).toList();
    }

    static boolean areAllFulfilled(Snapshot.Live live) {
        return !live.fulfilled().isEmpty()
                && wanted(live).stream()
                        .allMatch(line -> live.fulfilled().getOrDefault(line.id(), 0) >= line.quantity());
    }

    /** The store's figures for each line, with how much of them is Waybill's own parcels. */
    static Map<String, StoreCount> counts(Snapshot.Live live, @Nullable Standing known, StoreOrders.Memory memory) {
        Map<String, Integer> recorded = new HashMap<>();
        for (FulfilmentView fulfilment : known == null ? List.<FulfilmentView>of() : known.fulfilments()) {
            fulfilment.shipments().stream()
                    .filter(parcel -> !Collections.disjoint(
                            memory.records.getOrDefault(Bulletin.parcelKey(fulfilment.id(), parcel), Set.of()),
                            live.shipments()))
                    .flatMap(parcel -> parcel.lines().stream())
                    .forEach(item -> recorded.merge(requireNonNull(item.id()), item.quantity(), Integer::sum));
        }
        Map<String, StoreCount> counts = new HashMap<>();
        for (Line line : live.order().lines()) {
            int refunded = live.refunded().getOrDefault(line.id(), 0);
            int ours = recorded.getOrDefault(line.id(), 0);
            Integer needed = live.needed().get(line.id());
            counts.put(
                    line.id(),
                    needed != null
                            ? new StoreCount.Needed(refunded, ours, needed)
                            : new StoreCount.Fulfilled(
                                    refunded, ours, live.fulfilled().getOrDefault(line.id(), 0)));
        }
        return counts;
    }
}
