package dev.waybill.order;

import java.util.Map;
import java.util.Set;

/** What comes with an order's lines, which depends on how the order arrived. */
public sealed interface LineReport {
    LineReport WITH_IDS = new Posted(Set.of());

    /**
     * The order was sent to Waybill. Its sender may number the lines afresh each time.
     *
     * @param positionalIds those that Waybill gave to lines that had none
     */
    record Posted(Set<String> positionalIds) implements LineReport {}

    /**
     * The order was read from a connected store, whose ids for lines are permanent.
     *
     * @param counts by line id
     */
    record Read(Map<String, StoreCount> counts) implements LineReport {}
}
