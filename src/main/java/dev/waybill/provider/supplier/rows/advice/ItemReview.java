package dev.waybill.provider.supplier.rows.advice;

import static java.util.stream.Collectors.joining;

import dev.waybill.order.Advice;
import dev.waybill.order.Advice.Answer;
import dev.waybill.order.SentOrder;
import dev.waybill.order.SentOrder.Goods;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.provider.supplier.rows.advice.Verdict.Accepted;
import dev.waybill.provider.supplier.rows.advice.Verdict.Refused;
import dev.waybill.shipment.Item;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives each row its SKU as it was sent, whatever the supplier has called the goods. */
final class ItemReview {
    private static final Predicate<String> CHARGE = Vocabulary.values("charges");

    private final SentOrder order;

    /** How many different things the file's rows call the order's goods. */
    private final long names;

    ItemReview(List<Entry> entries, SentOrder order) {
        this.order = order;
        names = entries.stream()
                .flatMap(entry -> Stream.ofNullable(entry.item()))
                .filter(CHARGE.negate())
                .distinct()
                .count();
    }

    /** A row whose goods are not found keeps no SKU, or the one that was written. */
    Verdict withSku(Accepted row) {
        Advice advice = row.first();
        String written = advice.sku() != null ? advice.sku() : row.entry().item();
        if (written == null) {
            return row;
        }
        List<Goods> fitting = Products.fitting(written, order);
        if (fitting.size() > 1) {
            return new Refused(
                    row.entry(),
                    "'%s' could be %s. Ask for the SKU as it was sent"
                            .formatted(written, fitting.stream().map(Goods::sku).collect(joining(" or "))));
        } else if (fitting.size() == 1) {
            return as(row, written, fitting.get(0).sku(), "");
        } else if (CHARGE.test(written)) {
            return new Verdict.Skipped(row.entry(), "'" + written + "' is a charge or a service, and is passed over");
        }
        return advice.sku() == null ? withItem(row, written) : row;
    }

    private Verdict withItem(Accepted row, String item) {
        Advice advice = row.first();
        List<Item> listed = Products.listedIn(item, order);
        if (!listed.isEmpty() && !Objects.equals(advice.quantity(), 0)) {
            return row.meaning(listed.stream()
                    .map(each -> advice.about(each.sku(), each.quantity()))
                    .toList());
        }
        boolean rejects = advice instanceof Advice.Response answer && answer.answer() == Answer.REJECTED;
        return order.goods().size() == 1 && names == 1 && !rejects
                ? as(row, item, order.goods().get(0).sku(), ", the order's only product")
                : row;
    }

    private static Accepted as(Accepted row, String written, String sku, String why) {
        Advice advice = row.first();
        Accepted read = row.meaning(List.of(advice.about(sku, advice.quantity())));
        return sku.equalsIgnoreCase(written) ? read : read.warning("'%s' is read as %s%s".formatted(written, sku, why));
    }
}
