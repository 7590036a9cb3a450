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
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the rows of an acknowledgement file. */
final class AnswerRows implements AdviceRows {
    private static final Column STATUS = Term.column("status", true, Vocabulary.term("answer"));
    private static final Column REASON = Term.column("reason", false, Vocabulary.term("reason"));
    private static final Column QUANTITY = Term.column(
            "quantity",
            false,
            Vocabulary.term("quantity"),
            Vocabulary.term("ordered-quantity"),
            Vocabulary.term("shipped-quantity"));
    private static final Column CONFIRMED =
            Term.column("confirmed-quantity", false, Vocabulary.term("confirmed-quantity"));

    static final List<Column> COLUMNS = List.of(
            OrderColumn.COLUMN,
            STATUS,
            REASON,
            GoodsColumns.SKU,
            QUANTITY,
            CONFIRMED,
            GoodsColumns.REJECTED,
            GoodsColumns.BACKORDERED);

    private static final Map<Answer, Predicate<String>> WORDS = Map.of(
            Answer.ACCEPTED, Vocabulary.values("accepted"),
            Answer.DELAYED, Vocabulary.values("delayed"),
            Answer.REJECTED, Vocabulary.values("rejected"));

    private final Table table;

    /** Columns of units that are not understood. */
    private final List<Heading> rivals;

    AnswerRows(ColumnChoice choice, OrderNames names, Remarks remarks) {
        choice.takeFirstFilled(STATUS, choice.known(STATUS));
        choice.takeFirstFilled(REASON, choice.known(REASON));
        GoodsColumns.takeCount(choice, CONFIRMED, choice.known(CONFIRMED));
        GoodsColumns.takeCount(choice, GoodsColumns.REJECTED, choice.known(GoodsColumns.REJECTED));
        GoodsColumns.takeCount(choice, GoodsColumns.BACKORDERED, choice.candidates(GoodsColumns.BACKORDERED));
        choice.takeFirstFilled(QUANTITY, choice.known(QUANTITY));
        rivals = choice.isSet(QUANTITY) || choice.taken(QUANTITY).isEmpty()
                ? List.of()
                : choice.candidates(QUANTITY).stream()
                        .filter(heading -> choice.isNumeric(heading)
                                && !choice.known(QUANTITY).contains(heading))
                        .toList();
        OrderColumn.choose(choice, names, remarks);
        GoodsColumns goods = new GoodsColumns(choice, names);
        goods.chooseSku();
        goods.requireNoUnknownQuantity(QUANTITY);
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
        String status = row.text(STATUS).orElse("");
        Answer answer = Stream.of(Answer.values())
                .filter(known -> requireNonNull(WORDS.get(known)).test(status))
                .findFirst()
                .orElseThrow(() -> row.bad(STATUS, "is not accepted, rejected, cancelled or backordered"));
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
                        AdviceRows.item(row))));
        return entries;
    }

    /** Empty units stand for all of them. */
    private Map<Answer, Optional<Integer>> unitsByAnswer(Row row, Answer answer) {
        Optional<Integer> quantity = units(row, QUANTITY).filter(units -> units > 0);
        for (Heading heading : rivals) {
            if (row.value(heading)
                    .filter(cell -> !units(row, QUANTITY).equals(Optional.of(GoodsColumns.units(cell))))
                    .isPresent()) {
                throw row.bad(
                        heading,
                        "differs from the row's other quantity. Set columns.quantity to the one that the status is about");
            }
        }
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
        } else if (!units.containsKey(answer)) {
            units.put(answer, unconfirmed(row, answer, quantity, confirmed.orElse(0)));
        }
        return units;
    }

    private static Optional<Integer> unconfirmed(Row row, Answer answer, Optional<Integer> quantity, int confirmed) {
        if (answer == Answer.REJECTED && units(row, GoodsColumns.REJECTED).isPresent()) {
            throw row.bad(GoodsColumns.REJECTED, "rejects nothing, although the status says so");
        } else if (answer == Answer.REJECTED
                && confirmed > 0
                && quantity.filter(all -> all > confirmed).isEmpty()) {
            throw row.bad(CONFIRMED, "leaves it unclear how many are rejected. Ask for the quantity that is");
        }
        return quantity.map(all -> all - confirmed).filter(rest -> rest > 0);
    }

    private static Optional<Integer> units(Row row, Column column) {
        return row.value(column).map(GoodsColumns::units);
    }
}
