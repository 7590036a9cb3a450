package dev.waybill.order.ledger;

import dev.waybill.order.Line;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says which of an order's known lines each line of a later version is, by the best evidence first. */
final class LineMatcher {
    private enum Id {
        SAME,
        ANY
    }

    private enum Traits {
        NOTHING,
        SKU,
        PROPERTIES,
        GOODS,
        NAMED_GOODS,
        ALL;

        List<?> of(Line line) {
            return switch (this) {
                case NOTHING -> List.of();
                case SKU -> List.of(PiecePool.key(line.sku()));
                case PROPERTIES -> List.of(line.properties());
                case GOODS -> List.of(SKU.of(line), line.properties());
                case NAMED_GOODS -> Arrays.asList(GOODS.of(line), line.name());
                case ALL -> List.of(NAMED_GOODS.of(line), line.quantity());
            };
        }
    }

    private final List<Line> lines;
    private final Set<String> positionalIds;
    private final Set<OrderLine> unmatched;
    private final @Nullable OrderLine[] matches;

    /** @param known of two that fit equally well, the earlier is taken */
    LineMatcher(List<OrderLine> known, List<Line> lines, Set<String> positionalIds) {
        this.lines = lines;
        this.positionalIds = positionalIds;
        unmatched = new LinkedHashSet<>(known);
        matches = new OrderLine[lines.size()];
    }

    LineMatcher byId() {
        match(Id.SAME, Traits.NOTHING, (known, line) -> true);
        return this;
    }

    /**
     * @param isSameProduct whether a line with another SKU is a rename of the known one
     * @param isSpent whether the known line is over and done with, so that a line with a brand new id may well be its
     *     replacement
     */
    LineMatcher byEvidence(BiPredicate<OrderLine, Line> isSameProduct, Predicate<OrderLine> isSpent) {
        Set<String> knownIds =
                unmatched.stream().map(known -> known.stated().id()).collect(Collectors.toSet());
        Set<String> ids = lines.stream().map(Line::id).collect(Collectors.toSet());
        // An id that has passed to another line shows that the store numbers its lines afresh.
        BiPredicate<OrderLine, Line> possible = (known, line) -> positionalIds.contains(line.id())
                || knownIds.contains(line.id())
                || ids.contains(known.stated().id())
                || !isSpent.test(known);
        BiPredicate<OrderLine, Line> listed = possible.and((known, line) -> !known.isRemoved());
        match(Id.SAME, Traits.NAMED_GOODS, listed);
        match(Id.ANY, Traits.ALL, listed);
        match(Id.ANY, Traits.NAMED_GOODS, listed);
        match(Id.SAME, Traits.GOODS, listed);
        match(Id.ANY, Traits.GOODS, listed);
        match(Id.SAME, Traits.PROPERTIES, listed.and(isSameProduct));
        match(Id.ANY, Traits.PROPERTIES, listed.and(isSameProduct));
        match(Id.SAME, Traits.SKU, listed);
        match(Id.SAME, Traits.NOTHING, listed.and(isSameProduct));
        match(Id.ANY, Traits.SKU, listed);
        // A line that an earlier version removed comes back only as the very same goods.
        match(Id.SAME, Traits.GOODS, possible);
        match(Id.ANY, Traits.GOODS, possible);
        match(Id.ANY, Traits.PROPERTIES, possible.and(isSameProduct));
        return this;
    }

    /** Empty for a line that is new. */
    Optional<OrderLine> matchOf(int position) {
        return Optional.ofNullable(matches[position]);
    }

    Set<OrderLine> unmatched() {
        return unmatched;
    }

    /** Pairs the lines that are left over, where they have the same traits and fit. */
    private void match(Id id, Traits traits, BiPredicate<OrderLine, Line> fits) {
        if (unmatched.isEmpty()) {
            return;
        }
        Function<Line, List<?>> key = line -> List.of(id == Id.SAME ? line.id() : "", traits.of(line));
        Map<List<?>, List<OrderLine>> candidates =
                unmatched.stream().collect(Collectors.groupingBy(known -> key.apply(known.stated())));
        for (int position = 0; position < lines.size(); position++) {
            Line line = lines.get(position);
            if (matches[position] == null && (id == Id.ANY || !positionalIds.contains(line.id()))) {
                OrderLine found = candidates.getOrDefault(key.apply(line), List.of()).stream()
                        .filter(known -> unmatched.contains(known) && fits.test(known, line))
                        .findFirst()
                        .orElse(null);
                matches[position] = found;
                unmatched.remove(found);
            }
        }
    }
}
