package dev.waybill.naming;

import java.util.List;
import java.util.stream.Collectors;

/** A count with a few of the things counted, for a message: {@code 7 orders (A, B, C, D, E and 2 more)}. */
final class Examples {
    private static final int MOST_SHOWN = 5;

    private Examples() {}

    static String of(String noun, List<?> all) {
        return "%d %s%s (%s%s)"
                .formatted(
                        all.size(),
                        noun,
                        all.size() == 1 ? "" : "s",
                        all.stream()
                                .map(Object::toString)
                                .sorted()
                                .limit(MOST_SHOWN)
                                .collect(Collectors.joining(", ")),
                        all.size() > MOST_SHOWN ? " and " + (all.size() - MOST_SHOWN) + " more" : "");
    }
}
