package dev.waybill.sandbox;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The filters and paging of {@code GET /order}. An empty set does not filter. */
record OrderQuery(Set<Long> ids, Set<String> referenceIds, int page, int limit) {
    private static final Set<String> MODELLED = Set.of("IDs", "ReferenceIds", "Page", "Limit");

    /** Refuses ShipBob's other filters: ignoring one would give a plausible but wrong answer. */
    static OrderQuery parse(Map<String, String> parameters) {
        for (String name : parameters.keySet()) {
            if (!MODELLED.contains(name)) {
                throw new IllegalArgumentException("The sandbox does not support the parameter " + name + ".");
            }
        }
        Set<Long> ids = new HashSet<>();
        values(parameters.getOrDefault("IDs", "")).forEach(id -> ids.add((long) number("IDs", id, Integer.MAX_VALUE)));
        return new OrderQuery(
                ids,
                Set.copyOf(values(parameters.getOrDefault("ReferenceIds", ""))),
                number("Page", parameters.getOrDefault("Page", "1"), Integer.MAX_VALUE),
                number("Limit", parameters.getOrDefault("Limit", "50"), 250));
    }

    boolean matches(Order order) {
        return (ids.isEmpty() || ids.contains(order.id()))
                && (referenceIds.isEmpty() || referenceIds.contains(order.form().referenceId()));
    }

    long offset() {
        return (page - 1L) * limit;
    }

    private static List<String> values(String commaSeparated) {
        return commaSeparated.isEmpty() ? List.of() : List.of(commaSeparated.split(","));
    }

    private static int number(String name, String text, int max) {
        long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : 0;
        if (value < 1 || value > max) {
            throw new IllegalArgumentException(name + " must be a number from 1 to " + max + ".");
        }
        return (int) value;
    }
}
