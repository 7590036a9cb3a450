package dev.waybill.provider.supplier.rows.advice;

import static java.util.Collections.disjoint;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.Advices;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.UnreadableFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the column that holds the shop's order numbers. A supplier's own number often stands beside it, and can equal
 * another order of the shop's, so the values are tried against the orders that the supplier was sent.
 */
final class OrderColumn {
    private static final Term OURS = Vocabulary.term("our-order");
    private static final Term EITHER = Vocabulary.term("any-order");
    private static final Term THEIRS = Vocabulary.term("their-order");
    private static final Term UNRELATED = Vocabulary.term("unrelated");
    static final Column COLUMN = Term.column("order", true, EITHER, OURS);

    /** So many rows are no coincidence, if they are most of the column and twice as many as another column has. */
    private static final int CONVINCING = 3;

    private enum Claim {
        OURS,
        EITHER,
        RESEMBLES,
        NONE
    }

    /** @param orders those that each row of the sample names under this heading */
    private record Evidence(Heading heading, Claim claim, List<Set<OrderRef>> orders) {
        long hits() {
            return orders.stream().filter(named -> !named.isEmpty()).count();
        }

        boolean contradicts(Evidence other) {
            return IntStream.range(0, orders.size())
                    .anyMatch(row -> !orders.get(row).isEmpty() && disjoint(orders.get(row), other.orders.get(row)));
        }
    }

    private OrderColumn() {}

    /**
     * Call it once the columns that hold other numbers have been taken.
     *
     * @throws UnreadableFile if two columns remain
     */
    static void choose(ColumnChoice choice, OrderNames names, Remarks remarks) {
        if (choice.isSet(COLUMN)) {
            return;
        }
        List<Evidence> all = weigh(choice, names);
        Optional<Evidence> likeliest = all.stream()
                .filter(column -> column.claim != Claim.NONE)
                .filter(column -> column.claim != Claim.RESEMBLES || column.hits() > 0)
                .min(Comparator.comparing(Evidence::hits)
                        .reversed()
                        .thenComparing(column -> !choice.isFilled(column.heading))
                        .thenComparing(Evidence::claim));
        likeliest.ifPresent(best -> {
            all.stream().filter(other -> !other.equals(best)).forEach(other -> ruleOut(other, best, choice, remarks));
            choice.take(COLUMN, List.of(best.heading));
        });
    }

    private static void ruleOut(Evidence other, Evidence best, ColumnChoice choice, Remarks remarks) {
        boolean contradicts = other.contradicts(best);
        boolean outranks = other.claim == Claim.OURS && best.claim != Claim.OURS && looksAlike(other, best, choice);
        boolean outnumbered = best.hits() >= CONVINCING
                && best.hits() > 2 * other.hits()
                && 3 * best.hits() >= 2L * choice.values(best.heading).size();
        if ((outnumbered && !outranks) || (other.claim == Claim.NONE && other.hits() < best.hits())) {
            return;
        } else if (contradicts && best.claim == Claim.OURS && other.claim != Claim.OURS && best.hits() > 0) {
            remarks.note(
                    "%s also holds numbers of the shop's orders, and is taken to be the supplier's own. If %s is not the shop's, set columns.order"
                            .formatted(other.heading, best.heading));
        } else if (contradicts || (outranks && other.hits() == 0)) {
            throw new UnreadableFile("Either '%s' or '%s' could hold the shop's order numbers. Set columns.order"
                    .formatted(best.heading, other.heading));
        }
    }

    /** An order of the shop's that has not been sent yet names nothing, but has the look of those that have. */
    private static boolean looksAlike(Evidence other, Evidence best, ColumnChoice choice) {
        return best.hits() > 0 && !disjoint(shapes(other, choice), shapes(best, choice));
    }

    private static Set<String> shapes(Evidence column, ColumnChoice choice) {
        return choice.values(column.heading).stream()
                .map(value -> Advices.key(value).replaceAll("\\d", "9"))
                .collect(toSet());
    }

    private static List<Evidence> weigh(ColumnChoice choice, OrderNames names) {
        List<Heading> known = choice.known(COLUMN);
        List<Heading> claimants = choice.candidates(COLUMN).stream()
                .filter(heading -> known.contains(heading) || !THEIRS.fits(heading))
                .toList();
        Map<String, Set<OrderRef>> named = names.named(claimants.stream()
                .flatMap(heading -> choice.values(heading).stream())
                .toList());
        Stream<Evidence> claimed = claimants.stream()
                .map(heading -> evidence(
                        choice,
                        heading,
                        OURS.names(heading) ? Claim.OURS : known.contains(heading) ? Claim.EITHER : Claim.RESEMBLES,
                        text -> named.getOrDefault(text, Set.of())));
        Stream<Evidence> others = choice.free().stream()
                .filter(heading -> !claimants.contains(heading) && !THEIRS.fits(heading) && !UNRELATED.fits(heading))
                .map(heading -> evidence(
                        choice,
                        heading,
                        Claim.NONE,
                        text -> text.length() > 2 && text.chars().anyMatch(Character::isDigit)
                                ? names.namedExactly(text)
                                : Set.of()));
        return Stream.concat(claimed, others).toList();
    }

    private static Evidence evidence(
            ColumnChoice choice, Heading heading, Claim claim, Function<String, Set<OrderRef>> orders) {
        return new Evidence(
                heading,
                claim,
                choice.sample().stream()
                        .map(row -> row.peek(heading))
                        .map(orders)
                        .toList());
    }
}
