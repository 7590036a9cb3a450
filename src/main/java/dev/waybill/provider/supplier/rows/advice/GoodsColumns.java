package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.order.SentOrder;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.UnreadableFile;
import dev.waybill.tabular.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the columns that say which goods a row is about, and how many. */
final class GoodsColumns {
    private static final Term SKUS = Vocabulary.term("sku");
    private static final Term ITEMS = Vocabulary.term("item");
    private static final Term UNRELATED = Vocabulary.term("unrelated");
    private static final Term PLAIN_QUANTITY = Vocabulary.term("quantity");

    static final Column SKU = Term.column("sku", false, SKUS, ITEMS, Vocabulary.term("code"));

    /** Names the goods in words that are not the order's. No setting maps it. */
    static final Column ITEM = Column.optional("item", "Item");

    static final Column ORDERED = Term.column("ordered-quantity", false, Vocabulary.term("ordered-quantity"));
    static final Column BACKORDERED =
            Term.column("backordered-quantity", false, Vocabulary.term("backordered-quantity"));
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

    /** The column with most of the orders' SKUs, whatever its header. */
    void chooseSku() {
        if (choice.isSet(SKU)) {
            return;
        }
        List<Heading> candidates = choice.candidates(SKU);
        Optional<Heading> byValues = Stream.concat(candidates.stream(), choice.free().stream())
                .distinct()
                .filter(heading -> candidates.contains(heading) || !UNRELATED.fits(heading))
                .filter(heading -> skusIn(heading, candidates.contains(heading)) > 0)
                .max(Comparator.comparingLong(heading -> skusIn(heading, candidates.contains(heading))));
        List<Heading> byHeader = candidates.stream().filter(SKUS::names).toList();
        if (byValues.isPresent()) {
            choice.take(SKU, List.of(byValues.get()));
        } else if (byHeader.stream().anyMatch(choice::isFilled)
                || candidates.stream().noneMatch(ITEMS::fits)) {
            choice.takeFirstFilled(SKU, byHeader);
        } else {
            choice.takeFirstFilled(ITEM, candidates.stream().filter(ITEMS::fits).toList());
        }
    }

    /**
     * With no column of quantities, a row means all that was ordered of its SKU. That must not be for want of a header.
     *
     * @throws UnreadableFile if an ignored column could be the quantity
     */
    void requireNoUnknownQuantity(Column quantity) {
        if (choice.isSet(quantity) || !choice.taken(quantity).isEmpty()) {
            return;
        }
        choice.free().stream()
                .filter(heading -> choice.isFilled(heading) && choice.isNumeric(heading))
                .filter(heading -> PLAIN_QUANTITY.fits(heading) || (!UNRELATED.fits(heading) && countsUnits(heading)))
                .findFirst()
                .ifPresent(heading -> {
                    throw new UnreadableFile(
                            "'%s' could be the number of units in each row. Set columns.quantity to it, or to none"
                                    .formatted(heading));
                });
    }

    /** Under a header that does not point to goods, only SKUs as they were sent count, and no names. */
    private long skusIn(Heading heading, boolean inAnyForm) {
        return orders.entrySet().stream()
                .filter(row -> {
                    String written = row.getKey().peek(heading);
                    return inAnyForm
                            ? !written.isEmpty()
                                    && !Products.fitting(written, row.getValue())
                                            .isEmpty()
                            : written.length() > 2
                                    && row.getValue().goods(written).isPresent();
                })
                .count();
    }

    /** Whether no value is above what was ordered of its row's SKU, and some value is below it. */
    private boolean countsUnits(Heading heading) {
        List<Integer> shortfalls = new ArrayList<>();
        choice.taken(SKU)
                .forEach(sku -> orders.forEach((row, order) -> {
                    if (row.peek(heading).matches("\\d{1,9}")) {
                        Products.fitting(row.peek(sku), order)
                                .forEach(goods -> shortfalls.add(goods.sent() - Integer.parseInt(row.peek(heading))));
                    }
                }));
        return shortfalls.stream().allMatch(missing -> missing >= 0)
                && shortfalls.stream().anyMatch(missing -> missing > 0);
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
