package dev.waybill.order;

import dev.waybill.outbox.OrderRef;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a docket as it is stored. A change is carried out by comparing the one before with the one after.
 *
 * @param stored null for an order that is new
 */
record Reading(
        @Nullable String stored,
        List<FulfilmentView> views,
        Map<String, Need> needs,
        Set<OrderTable.Listing> listings,
        Set<String> terms,
        Demand demand) {

    static Reading ofNothing(OrderRef ref) {
        return new Reading(null, List.of(), Map.of(), Set.of(), Set.of(), new Demand(ref, Set.of()));
    }

    static Reading of(Docket docket, String stored, List<FulfilmentView> views) {
        return new Reading(
                stored,
                views,
                Need.of(docket),
                OrderTable.listings(docket),
                OrderSearch.terms(docket),
                Demand.of(docket));
    }
}
