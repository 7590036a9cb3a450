package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;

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
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the columns that can say that a row with a tracking number has not shipped after all. */
final class ShippingState {
    enum State {
        SHIPPED,
        /** Some of the order has shipped, so the row must say what. */
        PARTLY_SHIPPED,
        NOT_SHIPPED,
        VOID
    }

    /** @param because the cell that says so, worded for a message */
    record Finding(State state, String because) {}

    static final Column VOID = Term.column("void", false, Vocabulary.term("void"));
    static final Column SHIPPED = Term.column("shipped", false, Vocabulary.term("shipped"));
    static final Column STATUS = Term.column("status", false, Vocabulary.term("shipping-status"));

    private static final Term NOTE = Vocabulary.term("note");
    private static final Pattern DOUBT_IN_NOTE = Pattern.compile(
            "(?i)\\b(void(ed)?|cancell?ed|(do not|not|not yet) (ship|shipped|d[ei]spatched|sent)|return label)\\b|^returns?$");
    private static final Map<State, Predicate<String>> WORDS = Map.of(
            State.SHIPPED, Vocabulary.values("shipped"),
            State.PARTLY_SHIPPED, Vocabulary.values("partly-shipped"),
            State.NOT_SHIPPED, Vocabulary.values("not-shipped"),
            State.VOID, Vocabulary.values("void"));

    private final AdviceSettings settings;
    private final List<Heading> voids;
    private final List<Heading> shipped;
    private final List<Heading> statuses;
    private final List<Heading> notes;

    /** Takes its columns. A column headed Shipped that is blank throughout says nothing. */
    ShippingState(ColumnChoice choice, AdviceSettings settings) {
        this.settings = settings;
        choice.take(VOID, choice.candidates(VOID));
        choice.take(
                SHIPPED, choice.known(SHIPPED).stream().filter(choice::isFilled).toList());
        choice.take(STATUS, choice.candidates(STATUS));
        voids = choice.taken(VOID);
        shipped = choice.taken(SHIPPED);
        statuses = choice.taken(STATUS);
        notes = choice.isSet(VOID)
                ? List.of()
                : choice.free().stream().filter(NOTE::fits).toList();
    }

    /** @throws BadRow if a cell is not understood */
    Finding of(Row row) {
        for (Heading heading : voids) {
            if (row.value(heading).filter(ShippingState::saysVoid).isPresent()) {
                return finding(State.VOID, row, heading);
            }
        }
        Finding found = new Finding(State.SHIPPED, "");
        for (Heading heading : shipped) {
            found = worse(found, finding(row.value(heading).map(this::flag).orElse(State.NOT_SHIPPED), row, heading));
        }
        List<Value> filled = statuses.stream()
                .flatMap(heading -> row.value(heading).stream())
                .toList();
        // The first is the most exact: a line can have shipped while its order is still open.
        if (!filled.isEmpty()) {
            Heading first = statuses.stream()
                    .filter(heading -> !row.peek(heading).isEmpty())
                    .findFirst()
                    .orElseThrow();
            found = worse(found, finding(status(filled.get(0), "shipped-statuses or unshipped-statuses"), row, first));
        }
        if (found.state.compareTo(State.NOT_SHIPPED) < 0) {
            Stream.concat(statuses.stream().skip(1), notes.stream())
                    .filter(heading -> DOUBT_IN_NOTE.matcher(row.peek(heading)).find())
                    .findFirst()
                    .ifPresent(heading -> {
                        throw row.bad(
                                heading,
                                "may mean that it has not shipped. Set columns.void to the column that says so, or to none");
                    });
        }
        return found;
    }

    private static boolean saysVoid(Value cell) {
        return Flags.read(cell.text()).orElseGet(() -> {
            String text = cell.text();
            if (text.equalsIgnoreCase("x")
                    || cell.isDate()
                    || requireNonNull(WORDS.get(State.VOID)).test(text)) {
                return true;
            } else if (text.matches("(?i)-+|n/?a|none|null|active|not (void(ed)?|cancell?ed)")) {
                return false;
            }
            throw cell.bad("is neither yes nor no. Set columns.void to the right column, or to none");
        });
    }

    private State flag(Value cell) {
        return Flags.read(cell.text())
                .map(yes -> yes ? State.SHIPPED : State.NOT_SHIPPED)
                .orElseGet(() -> cell.isDate() || cell.text().equalsIgnoreCase("x")
                        ? State.SHIPPED
                        : status(cell, "shipped-statuses, unshipped-statuses or columns.shipped"));
    }

    private State status(Value cell, String setting) {
        String plain = Vocabulary.plain(cell.text());
        if (settings.shippedStatuses().contains(plain)) {
            return State.SHIPPED;
        } else if (settings.unshippedStatuses().contains(plain)) {
            return State.NOT_SHIPPED;
        }
        return Stream.of(State.values())
                .filter(state -> requireNonNull(WORDS.get(state)).test(plain))
                .findFirst()
                .orElseThrow(() -> cell.bad("does not say whether it has shipped. Set " + setting));
    }

    private static Finding finding(State state, Row row, Heading heading) {
        String text = Text.oneLine(row.peek(heading), 60);
        return new Finding(state, heading + (text.isEmpty() ? " is blank" : " is '" + text + "'"));
    }

    private static Finding worse(Finding one, Finding other) {
        return other.state.compareTo(one.state) > 0 ? other : one;
    }
}
