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
import dev.waybill.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the columns that say whether a row with a tracking number has shipped. */
final class ShippingState {
    /** From the best to the worst. */
    enum State {
        UNSTATED,
        SHIPPED,
        /** Some of the order has shipped, so the row must say what. */
        PARTLY_SHIPPED,
        NOT_SHIPPED,
        /** The order or the line is called off. */
        CANCELLED,
        /** The label is, whatever lines it was for. */
        VOID
    }

    /** @param because the cell that says so, worded for a message */
    record Finding(State state, String because) {
        boolean deniesShipping() {
            return state.compareTo(State.NOT_SHIPPED) >= 0;
        }
    }

    static final Column VOID = Term.column("void", false, Vocabulary.term("void"));
    static final Column SHIPPED = Term.column("shipped", false, Vocabulary.term("shipped"));
    static final Column STATUS = Term.column("status", false, Vocabulary.term("shipping-status"));

    private static final Term CARRIERS_PROGRESS = Vocabulary.term("carriers-progress");
    private static final Predicate<String> IS_SHIPPED = Vocabulary.values("shipped");
    private static final Predicate<String> IS_WITH_CARRIER = Vocabulary.values("with-carrier");
    private static final Predicate<String> IS_PART = Vocabulary.values("partly-shipped");
    private static final Predicate<String> IS_NOT_SHIPPED =
            Vocabulary.values("not-shipped", "not-shipped-as-a-status", "taken-back");
    private static final Predicate<String> IS_VOID = Vocabulary.values("void");
    private static final Pattern OF_A_LABEL = Pattern.compile("(?i)void|label");

    private final AdviceSettings settings;
    private final List<Heading> voids;
    private final List<Heading> shipped;
    private final List<Heading> status;

    /** Where other rows say that they have shipped, a blank does not. */
    private final boolean statusIsExpected;

    /** Takes its columns. Of several statuses, the line's is the most exact. One that is blank throughout says nothing. */
    ShippingState(ColumnChoice choice, AdviceSettings settings) {
        this.settings = settings;
        choice.take(VOID, choice.candidates(VOID));
        choice.take(
                SHIPPED, choice.known(SHIPPED).stream().filter(choice::isFilled).toList());
        choice.takeFirstFilled(STATUS, choice.candidates(STATUS));
        voids = choice.taken(VOID);
        shipped = choice.taken(SHIPPED);
        status = choice.taken(STATUS);
        statusIsExpected = status.stream()
                .filter(heading -> !CARRIERS_PROGRESS.fits(heading))
                .flatMap(heading -> choice.values(heading).stream())
                .anyMatch(this::saysShipped);
    }

    /** @throws BadRow if a cell is not understood */
    Finding of(Row row) {
        for (Heading heading : voids) {
            if (row.value(heading).filter(ShippingState::saysVoid).isPresent()) {
                return finding(State.CANCELLED, row, heading);
            }
        }
        Stream<Finding> flags = shipped.stream()
                .map(heading -> finding(
                        row.value(heading).map(cell -> flag(cell, heading)).orElse(State.NOT_SHIPPED), row, heading));
        Stream<Finding> word = status.stream().map(heading -> finding(status(row, heading), row, heading));
        return Stream.concat(flags, word)
                .max(Comparator.comparing(Finding::state))
                .orElse(new Finding(State.UNSTATED, ""));
    }

    private static boolean saysVoid(Value cell) {
        return Flags.read(cell.text()).orElseGet(() -> {
            String text = cell.text();
            if (text.equalsIgnoreCase("x") || cell.isDate() || IS_VOID.test(text)) {
                return true;
            } else if (text.matches("(?i)-+|n/?a|none|null|active|not (void(ed)?|cancell?ed)")) {
                return false;
            }
            throw cell.bad("is neither yes nor no. Name the column in columns.status, or list it in ignored-columns");
        });
    }

    private State flag(Value cell, Heading heading) {
        return Flags.read(cell.text())
                .map(yes -> yes ? State.SHIPPED : State.NOT_SHIPPED)
                .orElseGet(
                        () -> cell.isDate() || cell.text().equalsIgnoreCase("x") ? State.SHIPPED : word(cell, heading));
    }

    private State status(Row row, Heading heading) {
        if (statusIsExpected && row.peek(heading).isEmpty()) {
            throw row.bad(
                    heading,
                    "is empty, while other rows say that they have shipped. Set columns.status to none if that means nothing");
        }
        return row.value(heading).map(cell -> word(cell, heading)).orElse(State.UNSTATED);
    }

    private State word(Value cell, Heading heading) {
        String text = cell.text();
        if (settings.unshippedStatuses().contains(Vocabulary.plain(text))) {
            return State.NOT_SHIPPED;
        } else if (saysShipped(text) || (CARRIERS_PROGRESS.fits(heading) && IS_WITH_CARRIER.test(text))) {
            return State.SHIPPED;
        } else if (IS_PART.test(text)) {
            return State.PARTLY_SHIPPED;
        } else if (IS_VOID.test(text)) {
            return State.CANCELLED;
        } else if (IS_NOT_SHIPPED.test(text)) {
            return State.NOT_SHIPPED;
        }
        throw cell.bad("does not say whether it has shipped. Set shipped-statuses or unshipped-statuses");
    }

    /** A carrier's name can follow, as in "Shipped - FedEx". */
    private boolean saysShipped(String text) {
        return settings.shippedStatuses().contains(Vocabulary.plain(text))
                || IS_SHIPPED.test(TrackingCell.withoutCarrier(text));
    }

    private static Finding finding(State state, Row row, Heading heading) {
        String text = Text.oneLine(row.peek(heading), 60);
        String because = heading + (text.isEmpty() ? " is blank" : " is '" + text + "'");
        return new Finding(
                state == State.CANCELLED && OF_A_LABEL.matcher(because).find() ? State.VOID : state, because);
    }
}
