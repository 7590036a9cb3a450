package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Advice;
import dev.waybill.order.Advice.Answer;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the rows of an acknowledgement file. */
final class AnswerRows implements AdviceRows {
    private static final Column STATUS = Term.column("status", true, Vocabulary.term("answer"));
    private static final Column REASON = Term.column("reason", false, Vocabulary.term("reason"));
    private static final Column QUANTITY =
            Term.column("quantity", false, Vocabulary.term("quantity"), Vocabulary.term("ordered-quantity"));
    private static final Column SHIPPED = Term.column("shipped-quantity", false, Vocabulary.term("shipped-quantity"));
    private static final Column DATE = Column.optional("date", "Date");
    private static final Column CONFIRMED =
            Term.column("confirmed-quantity", false, Vocabulary.term("confirmed-quantity"));

    static final List<Column> COLUMNS = List.of(
            OrderColumn.COLUMN,
            STATUS,
            REASON,
            GoodsColumns.SKU,
            QUANTITY,
            CONFIRMED,
            SHIPPED,
            DATE,
            GoodsColumns.REJECTED,
            GoodsColumns.BACKORDERED);

    private static final Map<Answer, Predicate<String>> WORDS = Map.of(
            Answer.ACCEPTED, Vocabulary.values("accepted"),
            Answer.DELAYED, Vocabulary.values("delayed"),
            Answer.REJECTED, Vocabulary.values("rejected"));

    private static final Predicate<String> REQUEST = Vocabulary.values("request");
    private static final Predicate<String> NOT_ACCEPTED = Vocabulary.values("void", "rejected", "delayed");
    private static final Term BESIDE_THE_POINT = Vocabulary.term("beside-the-point");
    private static final Pattern OF_A_LINE = Pattern.compile("line|item");
    private static final Pattern OF_A_DAY = Pattern.compile("date|time|updated");

    private final Table table;
    private final Map<String, Answer> ownWords;

    /** The file has no status, and answers with its quantities alone. */
    private final boolean hasOnlyQuantities;

    /** Columns of units that are not understood. */
    private final List<Heading> rivals;

    /** Columns that are not understood, and whose values can still contradict an answer. */
    private final List<Heading> others;

    AnswerRows(ColumnChoice choice, OrderNames names, AdviceSettings settings, Remarks remarks) {
        ownWords = settings.answers();
        choice.takeFirstFilled(REASON, choice.known(REASON));
        GoodsColumns.takeCount(choice, CONFIRMED, choice.known(CONFIRMED));
        GoodsColumns.takeCount(choice, SHIPPED, choice.known(SHIPPED));
        GoodsColumns.takeCount(choice, GoodsColumns.REJECTED, choice.known(GoodsColumns.REJECTED));
        GoodsColumns.takeCount(choice, GoodsColumns.BACKORDERED, choice.candidates(GoodsColumns.BACKORDERED));
        choice.takeFirstFilled(QUANTITY, choice.known(QUANTITY));
        choice.takeFirstFilled(
                DATE,
                choice.free().stream()
                        .filter(heading -> heading.mentions(OF_A_DAY))
                        .toList());
        // A line's status is more exact than its order's.
        choice.takeFirstFilled(
                STATUS,
                choice.candidates(STATUS).stream()
                        .sorted(Comparator.comparing(heading -> !heading.mentions(OF_A_LINE)))
                        .toList());
        hasOnlyQuantities = choice.taken(STATUS).isEmpty();
        if (hasOnlyQuantities) {
            choice.take(
                    STATUS,
                    Stream.concat(choice.taken(CONFIRMED).stream(), choice.taken(GoodsColumns.REJECTED).stream())
                            .toList());
        }
        OrderColumn.choose(choice, names, remarks);
        GoodsColumns goods = new GoodsColumns(choice, names);
        goods.chooseSku(true);
        boolean isCounted = Stream.of(CONFIRMED, GoodsColumns.REJECTED)
                .anyMatch(column -> !choice.taken(column).isEmpty());
        rivals = isCounted
                ? List.of()
                : goods.evidenceOf(QUANTITY).rivals().stream()
                        .filter(heading -> !choice.known(QUANTITY).contains(heading))
                        .toList();
        others = choice.free().stream()
                .filter(heading -> !BESIDE_THE_POINT.fits(heading))
                .toList();
        table = choice.table();
    }

    @Override
    public Table table() {
        return table;
    }

    /** An entry for each answer in the row: one that is accepted can still reject or delay some of its units. */
    @Override
    public List<Entry> read(Row row, Remarks remarks) {
        if (row.isLone() && row.text(STATUS).isEmpty()) {
            remarks.skip(RowPlace.of(row), "It has no status, and is passed over");
            return List.of();
        }
        Answer answer = hasOnlyQuantities ? Answer.ACCEPTED : answer(row);
        for (Heading heading : others) {
            String text = row.peek(heading);
            if (REQUEST.test(text) || (answer == Answer.ACCEPTED && text.length() > 2 && NOT_ACCEPTED.test(text))) {
                throw row.bad(
                        heading,
                        "leaves the answer in doubt. Name that column in columns.status, or list it in ignored-columns");
            }
        }
        String order = AdviceRows.order(row);
        String reason = Text.oneLine(row.text(REASON).orElse(""), 300);
        String sku = row.identifier(GoodsColumns.SKU).orElse(null);
        List<Entry> entries = new ArrayList<>();
        unitsByAnswer(row, answer)
                .forEach((each, units) -> entries.add(Entry.of(
                                row,
                                order,
                                new Advice.Response(each, reason, sku, units.orElse(null)),
                                false,
                                AdviceRows.item(row))
                        // An order can be delayed and accepted many times, and rejected only once.
                        .on(
                                each == Answer.REJECTED
                                        ? null
                                        : row.text(DATE)
                                                .map(date -> Text.oneLine(date, 60))
                                                .orElse(null))));
        return entries;
    }

    private Answer answer(Row row) {
        String status = row.text(STATUS).orElse("");
        boolean yesToAccepted = Flags.read(status).orElse(false)
                && table.takenFor(STATUS).get(0).plain().matches("accepted|confirmed");
        return Optional.ofNullable(ownWords.get(Vocabulary.plain(status)))
                .or(() -> Stream.of(Answer.values())
                        .filter(known -> yesToAccepted
                                || requireNonNull(WORDS.get(known)).test(status))
                        .findFirst())
                .orElseThrow(
                        () -> row.bad(
                                STATUS,
                                "is not accepted, rejected, cancelled or backordered. List it in accepted-statuses, rejected-statuses or delayed-statuses"));
    }

    /** Empty units stand for all of them. */
    private Map<Answer, Optional<Integer>> unitsByAnswer(Row row, Answer answer) {
        Optional<Integer> quantity = units(row, QUANTITY).filter(units -> units > 0);
        UnitsEvidence.requireAgreement(row, units(row, QUANTITY).orElse(null), rivals);
        Optional<Integer> confirmed = units(row, CONFIRMED);
        Map<Answer, Optional<Integer>> units = new EnumMap<>(Answer.class);
        units(row, GoodsColumns.BACKORDERED)
                .filter(some -> some > 0)
                .ifPresent(some -> units.put(Answer.DELAYED, Optional.of(some)));
        units(row, GoodsColumns.REJECTED)
                .filter(some -> some > 0)
                .ifPresent(some -> units.put(Answer.REJECTED, Optional.of(some)));
        if (answer == Answer.ACCEPTED) {
            int others = units.values().stream().mapToInt(Optional::orElseThrow).sum();
            units.put(answer, confirmed.or(() -> quantity.map(all -> Math.max(0, all - others))));
        } else if (answer == Answer.REJECTED
                && units.keySet().equals(Set.of(Answer.DELAYED))
                && !quantity.equals(units.get(Answer.DELAYED))) {
            throw row.bad(
                    GoodsColumns.BACKORDERED,
                    "may be all that is rejected. Name that column in columns.rejected-quantity, or list it in ignored-columns");
        } else if (!units.containsKey(answer)) {
            units.put(
                    answer,
                    unconfirmed(
                            row,
                            answer,
                            quantity,
                            Math.max(confirmed.orElse(0), units(row, SHIPPED).orElse(0))));
        }
        return units;
    }

    private static Optional<Integer> unconfirmed(Row row, Answer answer, Optional<Integer> quantity, int confirmed) {
        if (answer == Answer.REJECTED && units(row, GoodsColumns.REJECTED).isPresent()) {
            throw row.bad(GoodsColumns.REJECTED, "rejects nothing, although the status says so");
        } else if (answer == Answer.REJECTED
                && confirmed > 0
                && quantity.filter(all -> all > confirmed).isEmpty()) {
            throw row.bad(
                    STATUS,
                    "does not say how many are rejected, and some are confirmed or shipped. Ask for that quantity");
        }
        return quantity.map(all -> all - confirmed).filter(rest -> rest > 0);
    }

    private static Optional<Integer> units(Row row, Column column) {
        return row.value(column).map(GoodsColumns::units);
    }
}
