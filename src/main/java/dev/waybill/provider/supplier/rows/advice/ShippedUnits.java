package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads how many units a tracking row has shipped, in a file that can have several columns of quantities. */
final class ShippedUnits {
    private static final Term SHIPPED = Vocabulary.term("shipped-quantity");
    private static final Term PLAIN = Vocabulary.term("quantity");
    static final Column QUANTITY = Term.column("quantity", false, SHIPPED, PLAIN);

    /** It counts what has shipped and nothing else, so a blank in it is not "all". */
    private final boolean isExplicit;

    /** Columns that leave the quantity in doubt, unless they agree with it. */
    private List<Heading> rivals = List.of();

    /** Columns that leave it in doubt unless they are zero, because it may be what was ordered. */
    private List<Heading> leftOut;

    /** Columns headed Shipped that hold only 0 and 1, which may be units or no and yes. */
    private final List<Heading> onesAndZeros;

    private final List<Heading> outstanding;
    private final List<Heading> ordered;

    /** Takes its columns. What has shipped outranks a plain quantity, which outranks what was ordered. */
    ShippedUnits(ColumnChoice choice) {
        List<Heading> known = choice.known(QUANTITY);
        List<Heading> headedShipped = choice.known(ShippingState.SHIPPED).stream()
                .filter(heading -> choice.isFilled(heading) && choice.isNumeric(heading))
                .filter(heading ->
                        choice.values(heading).stream().noneMatch(value -> value.matches("[45]\\d{4}|20\\d{6}")))
                .toList();
        Predicate<Heading> mayBeFlag =
                heading -> choice.values(heading).stream().allMatch(value -> value.matches("[01]"));
        List<Heading> explicit = Stream.concat(
                        known.stream().filter(SHIPPED::names),
                        headedShipped.stream().filter(mayBeFlag.negate()))
                .toList();
        if (explicit.isEmpty()) {
            choice.takeFirstFilled(
                    QUANTITY,
                    Stream.concat(
                                    known.stream()
                                            .filter(heading -> choice.isNumeric(heading)
                                                    || !heading.plain().equals("units")),
                                    choice.known(GoodsColumns.ORDERED).stream().filter(choice::isNumeric))
                            .toList());
        } else {
            choice.takeFirstFilled(QUANTITY, explicit);
        }
        boolean settled = choice.isSet(QUANTITY) || !explicit.isEmpty();
        isExplicit = choice.taken(QUANTITY).stream()
                .anyMatch(heading -> SHIPPED.names(heading) || explicit.contains(heading));
        if (!settled) {
            choice.take(GoodsColumns.BACKORDERED, choice.candidates(GoodsColumns.BACKORDERED));
            choice.take(
                    GoodsColumns.REJECTED,
                    choice.known(GoodsColumns.REJECTED).stream()
                            .filter(heading ->
                                    !choice.known(ShippingState.VOID).contains(heading) || !mayBeFlag.test(heading))
                            .filter(choice::isNumeric)
                            .toList());
        }
        if (!choice.taken(QUANTITY).isEmpty()) {
            GoodsColumns.takeCount(choice, GoodsColumns.OUTSTANDING, choice.candidates(GoodsColumns.OUTSTANDING));
        }
        outstanding = choice.taken(GoodsColumns.OUTSTANDING);
        ordered = choice.known(GoodsColumns.ORDERED);
        leftOut = Stream.of(GoodsColumns.BACKORDERED, GoodsColumns.OUTSTANDING, GoodsColumns.REJECTED)
                .flatMap(column -> choice.taken(column).stream())
                .filter(heading -> !settled)
                .toList();
        onesAndZeros = settled ? List.of() : headedShipped;
    }

    /** Call it once all other columns have been taken. */
    void weigh(UnitsEvidence evidence) {
        if (!isExplicit) {
            rivals = evidence.rivals();
            leftOut = evidence.addUpToOrdered(leftOut) ? List.of() : leftOut;
        }
    }

    /**
     * Null for all that is left.
     *
     * @throws BadRow if the row's columns disagree
     */
    @Nullable
    Integer of(Row row) {
        Integer units = row.value(QUANTITY).map(GoodsColumns::units).orElse(null);
        if (units == null && isExplicit) {
            throw row.bad(
                    QUANTITY,
                    "is empty, which could mean all or none. Ask for the number of units, or set columns.quantity to none");
        }
        for (Heading heading : leftOut) {
            if (row.value(heading).filter(ShippedUnits::isSomething).isPresent()) {
                throw row.bad(
                        heading,
                        "leaves it unclear how many have shipped. Set columns.quantity to the column that says so, or list this one in ignored-columns");
            }
        }
        UnitsEvidence.requireAgreement(row, units, rivals);
        for (Heading heading : onesAndZeros) {
            if (row.peek(heading).equals("1")
                    && (units == null ? row.text(GoodsColumns.SKU).isPresent() : units > 1)) {
                throw row.bad(heading, "could be one unit, or yes. Set columns.quantity or columns.shipped to it");
            }
        }
        return units;
    }

    /** Whether a column that counts only what has shipped has some units. */
    boolean saysSomeHaveShipped(Row row) {
        return isExplicit
                && row.value(QUANTITY).filter(ShippedUnits::isSomething).isPresent();
    }

    /** The units that remain, where they make up the order with the row's own, as they would beside a running total. */
    @Nullable
    Integer remainingAfter(Row row, @Nullable Integer units) {
        return Stream.ofNullable(units)
                .flatMap(shipped -> ordered.stream()
                        .flatMap(heading -> UnitsEvidence.number(row, heading).stream())
                        .map(all -> all - shipped))
                .filter(rest -> rest > 0
                        && outstanding.stream()
                                .anyMatch(heading ->
                                        UnitsEvidence.number(row, heading).equals(Optional.of(rest))))
                .findFirst()
                .orElse(null);
    }

    private static boolean isSomething(Value cell) {
        return !cell.text().matches("[-0.,]+") && Flags.read(cell.text()).orElse(true);
    }
}
