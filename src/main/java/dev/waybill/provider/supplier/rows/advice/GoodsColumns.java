package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.order.SentOrder;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Value;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Finds the columns that say which goods a row is about, and how many. */
final class GoodsColumns {
    private static final Term SKUS = Vocabulary.term("sku");
    private static final Term ITEMS = Vocabulary.term("item");
    private static final Term UNRELATED = Vocabulary.term("unrelated");
    private static final Term NOTE = Vocabulary.term("note");
    private static final Term LINE = Vocabulary.term("line");

    private static final Term BARCODES = Vocabulary.term("barcode");

    static final Column SKU = Term.column("sku", false, SKUS, ITEMS, Vocabulary.term("code"), BARCODES);

    /** Names the goods in words that are not the order's. No setting maps it. */
    static final Column ITEM = Column.optional("item", "Item");

    static final Column ORDERED = Term.column("ordered-quantity", false, Vocabulary.term("ordered-quantity"));
    static final Column BACKORDERED =
            Term.column("backordered-quantity", false, Vocabulary.term("backordered-quantity"));
    static final Column OUTSTANDING =
            Term.column("outstanding-quantity", false, Vocabulary.term("outstanding-quantity"));
    static final Column REJECTED = Term.column("rejected-quantity", false, Vocabulary.term("rejected-quantity"));

    private final ColumnChoice choice;
    private final Map<Row, SentOrder> orders = new LinkedHashMap<>();

    /** The order's column has been chosen. */
    GoodsColumns(ColumnChoice choice, OrderNames names) {
        this.choice = choice;
        for (Heading order : choice.taken(OrderColumn.COLUMN)) {
            Map<String, SentOrder> sent = names.sentOrders(choice.values(order));
            choice.sample()
                    .forEach(row ->
                            Optional.ofNullable(sent.get(row.peek(order))).ifPresent(found -> orders.put(row, found)));
        }
    }

    /**
     * Takes the column with most of the orders' SKUs, whatever its header, or else one that names goods in another way.
     *
     * @param lines whether a column of line numbers names goods, as opposed to counting the file's rows
     */
    void chooseSku(boolean lines) {
        if (choice.isSet(SKU)) {
            return;
        }
        List<Heading> candidates = choice.candidates(SKU);
        List<Heading> others = choice.free().stream()
                .filter(heading -> !candidates.contains(heading) && !UNRELATED.fits(heading) && !NOTE.fits(heading))
                .toList();
        ToLongFunction<Heading> skus = heading -> rows(
                heading,
                (text, order) -> candidates.contains(heading)
                        ? !Products.fitting(text, order).isEmpty()
                        : isAsSent(text, order));
        List<Heading> byHeader = candidates.stream().filter(SKUS::names).toList();
        List<Heading> byValues = Stream.concat(candidates.stream(), others.stream())
                .filter(heading -> skus.applyAsLong(heading) > 0)
                .sorted(Comparator.comparingLong(skus).reversed())
                .toList();
        if (!byValues.isEmpty() || byHeader.stream().anyMatch(choice::isFilled)) {
            choice.takeFirstFilled(
                    SKU, Stream.concat(byValues.stream(), byHeader.stream()).toList());
            return;
        }
        choice.takeFirstFilled(SKU, byHeader);
        choice.takeFirstFilled(
                ITEM,
                Stream.of(
                                others.stream().filter(heading -> rows(heading, GoodsColumns::listsGoods) > 0),
                                candidates.stream().filter(heading -> ITEMS.fits(heading) || BARCODES.fits(heading)),
                                choice.free().stream().filter(heading -> lines && LINE.names(heading)))
                        .flatMap(headings -> headings)
                        .filter(choice::isFilled)
                        .toList());
    }

    /** Call it once the SKU has been chosen. */
    UnitsEvidence evidenceOf(Column quantity) {
        Map<Row, Integer> ordered = new LinkedHashMap<>();
        choice.taken(SKU)
                .forEach(sku -> orders.forEach((row, order) ->
                        Products.fitting(row.peek(sku), order).forEach(goods -> ordered.put(row, goods.sent()))));
        return new UnitsEvidence(choice, quantity, ordered);
    }

    /** Under a header that does not point to goods, a reshaped SKU could be anything. */
    private static boolean isAsSent(String text, SentOrder order) {
        return text.length() > 2
                && order.goods().stream()
                        .anyMatch(goods -> text.equalsIgnoreCase(goods.sku()) || text.equalsIgnoreCase(goods.name()));
    }

    private static boolean listsGoods(String text, SentOrder order) {
        return !Products.listedIn(text, order).isEmpty() || Products.namesOnlySome(text, order);
    }

    private long rows(Heading heading, BiPredicate<String, SentOrder> test) {
        return orders.entrySet().stream()
                .filter(row -> !row.getKey().peek(heading).isEmpty())
                .filter(row -> test.test(row.getKey().peek(heading), row.getValue()))
                .count();
    }

    /** Takes a column of units, unless its values are words or dates. */
    static void takeCount(ColumnChoice choice, Column column, List<Heading> headings) {
        choice.takeFirstFilled(
                column, headings.stream().filter(choice::isNumeric).toList());
    }

    /** A merged cell's units belong to its first row. */
    static int units(Value cell) {
        int units = cell.whole();
        if (units < 0) {
            throw cell.bad("is negative");
        }
        return cell.isCarried() ? 0 : units;
    }
}
