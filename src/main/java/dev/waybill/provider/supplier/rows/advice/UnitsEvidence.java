package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.UnreadableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a table's columns of numbers against the units that were ordered, to find those that may count goods. */
final class UnitsEvidence {
    private static final Term QUANTITY = Vocabulary.term("quantity");
    private static final Term UNRELATED = Vocabulary.term("unrelated");
    private static final Term MAY_COUNT = Vocabulary.term("may-count-goods");

    private final ColumnChoice choice;
    private final Column quantity;

    /** For each row of the sample whose order and SKU are known, the units that were ordered. */
    private final Map<Row, Integer> ordered;

    UnitsEvidence(ColumnChoice choice, Column quantity, Map<Row, Integer> ordered) {
        this.choice = choice;
        this.quantity = quantity;
        this.ordered = ordered;
    }

    /**
     * The ignored columns that may hold the true quantity, by their header or because their values never exceed the row's.
     *
     * @throws UnreadableFile if there is one and no quantity was taken, because a row would then mean all of its SKU
     */
    List<Heading> rivals() {
        if (choice.isSet(quantity)) {
            return List.of();
        }
        List<Heading> rivals = choice.free().stream()
                .filter(heading -> choice.isFilled(heading) && choice.isNumeric(heading))
                .filter(heading -> !choice.known(GoodsColumns.ORDERED).contains(heading))
                .filter(heading -> QUANTITY.fits(heading) || (mayCount(heading) && staysWithinTheUnits(heading)))
                .toList();
        if (!rivals.isEmpty() && choice.taken(quantity).isEmpty()) {
            throw new UnreadableFile(
                    "'%s' could be the number of units in each row. Set columns.quantity to it, or list it in ignored-columns"
                            .formatted(rivals.get(0)));
        }
        return rivals;
    }

    /** @throws BadRow if one of the rivals differs from the row's quantity */
    static void requireAgreement(Row row, @Nullable Integer units, List<Heading> rivals) {
        for (Heading heading : rivals) {
            if (row.value(heading)
                    .filter(cell -> !Objects.equals(GoodsColumns.units(cell), units))
                    .isPresent()) {
                throw row.bad(
                        heading, "differs from the row's other quantity. Set columns.quantity to the one that counts");
            }
        }
    }

    /** Whether the quantity and these make up what was ordered in every row, so that the quantity leaves them out. */
    boolean addUpToOrdered(List<Heading> others) {
        return !ordered.isEmpty()
                && ordered.entrySet().stream()
                        .allMatch(row -> Stream.concat(choice.taken(quantity).stream(), others.stream())
                                        .mapToInt(heading ->
                                                number(row.getKey(), heading).orElse(0))
                                        .sum()
                                == row.getValue());
    }

    private boolean mayCount(Heading heading) {
        return !choice.taken(GoodsColumns.SKU).isEmpty() && (!UNRELATED.fits(heading) || MAY_COUNT.fits(heading));
    }

    /** No value is above its row's units, some value is below them, and it is not zero throughout. */
    private boolean staysWithinTheUnits(Heading heading) {
        List<Integer> shortfalls = new ArrayList<>();
        for (Row row : choice.sample()) {
            Optional<Integer> most = choice.taken(quantity).stream()
                    .findFirst()
                    .flatMap(taken -> number(row, taken))
                    .or(() -> Optional.ofNullable(ordered.get(row)));
            if (most.isPresent() && !row.peek(heading).isEmpty()) {
                shortfalls.add(most.get() - number(row, heading).orElse(Integer.MAX_VALUE));
            }
        }
        return shortfalls.stream().allMatch(missing -> missing >= 0)
                && shortfalls.stream().anyMatch(missing -> missing > 0)
                && choice.values(heading).stream().anyMatch(value -> !value.equals("0"));
    }

    static Optional<Integer> number(Row row, Heading heading) {
        return Optional.of(row.peek(heading))
                .filter(text -> text.matches("\\d{1,8}"))
                .map(Integer::valueOf);
    }
}
