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
    private final List<Line> lines;
    private final Set<String> positionalIds;
    private final Set<String> knownIds;
private final Set<OrderLine> unmatched;
    private final @Nullable OrderLine[] matches;

    /** @param known of two that fit equally well, the earlier is taken */
    LineMatcher(List<OrderLine> known, List<Line> lines, Set<String> positionalIds) {
        this.lines = lines;
        this.positionalIds = positionalIds;
        knownIds = known.stream().map(line -> line.stated().id()).collect(Collectors.toSet());
unmatched = new LinkedHashSet<>(known);
        matches = new OrderLine[lines.size()];
    }

    LineMatcher byId() {
        match(true, line -> List.of(), any -> true);
        return this;
    }

    /**
     * @param isSameProduct whether a line with another SKU is a rename of the known one
     * @param isSpent whether the known line is over and done with, so that a line with a brand new id may well be its replacement
     */
    LineMatcher byEvidence(BiPredicate<OrderLine, Line> isSameProduct, Predicate<OrderLine> isSpent) {
        Set<String> ids = lines.stream().map(Line::id).collect(Collectors.toSet());
        // An id that has passed to another line shows that the store numbers its lines afresh.
        Predicate<OrderLine> open = known -> ids.contains(known.stated().id()) || !isSpent.test(known);
        match(true, line -> Arrays.asList(sku(line), line.properties(), line.name()), open);
        match(false, line -> Arrays.asList(sku(line), line.properties(), line.name(), line.quantity()), open);
        match(false, line -> Arrays.asList(sku(line), line.properties(), line.name()), open);
        match(true, line -> List.of(sku(line), line.properties()), open);
        match(false, line -> List.of(sku(line), line.properties()), open);
        // A line that an earlier version removed comes back only as the very same goods.
        BiPredicate<OrderLine, Line> listed = (known, line) -> !known.isRemoved();
        match(true, line -> List.of(sku(line)), open, listed);
        match(true, line -> List.of(), open, listed.and(isSameProduct));
        match(false, line -> List.of(line.properties()), open, isSameProduct);
        match(false, line -> List.of(sku(line)), open, listed);
        return this;
    }

    /** Empty for a line that is new. */
    Optional<OrderLine> matchOf(int position) {
        return Optional.ofNullable(matches[position]);
    }

    Set<OrderLine> unmatched() {
        return unmatched;
    }

    private void match(boolean sameId, Function<Line, List<?>> traits, Predicate<OrderLine> open) {
        match(sameId, traits, open, (known, line) -> true);
    }

    private void match(
            boolean sameId,
            Function<Line, List<?>> traits,
            Predicate<OrderLine> open,
            BiPredicate<OrderLine, Line> fits) {
        if (unmatched.isEmpty()) {
            return;
        }
        Function<Line, List<?>> key = line -> List.of(sameId ? line.id() : "", traits.apply(line));
        Map<List<?>, List<OrderLine>> candidates =
                unmatched.stream().collect(Collectors.groupingBy(known -> key.apply(known.stated())));
        for (int position = 0; position < lines.size(); position++) {
            Line line = lines.get(position);
            boolean hasId = !positionalIds.contains(line.id());
            if (matches[position] == null && (hasId || !sameId)) {
                OrderLine found = candidates.getOrDefault(key.apply(line), List.of()).stream()
                        .filter(known -> unmatched.contains(known)
                                && (!hasId || knownIds.contains(line.id()) || open.test(known))
                                && fits.test(known, line))
                        .findFirst()
                        .orElse(null);
                matches[position] = found;
                unmatched.remove(found);
            }
        }
    }

    private static String sku(Line line) {
        return PiecePool.key(line.sku());
    }
}
