package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Advice;
import dev.waybill.order.Advice.Answer;
import dev.waybill.order.SentOrder;
import dev.waybill.order.SentOrder.Goods;
import dev.waybill.provider.supplier.rows.advice.Verdict.Accepted;
import dev.waybill.provider.supplier.rows.advice.Verdict.Refused;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Works out which units of its order each row means, so that a row that is not understood never means all of them. */
final class GoodsReview {
    private static final String SETTINGS = "Set columns.sku to the column that says which, or columns.quantity to none";

    private final List<Verdict> rows;
    private final SentOrder order;
    private final List<Advice> itemised;

    /** The rows that give a number of units and no SKU, apart from those whose parcel is known. */
    private final List<Accepted> counted;

    GoodsReview(List<Verdict> rows, SentOrder order) {
        this.rows = rows;
        this.order = order;
        itemised = Verdict.accepted(rows)
                .map(Accepted::first)
                .filter(row -> row.sku() != null)
                .toList();
        counted = Verdict.accepted(rows)
                .filter(row -> row.first().sku() == null && units(row.first()) > 0 && !addsNothing(row.first()))
                .toList();
    }

    /** A despatch without a SKU takes what is left, so it comes after those that have one. */
    List<Verdict> verdicts() {
        return Verdict.refine(rows, this::review).stream()
                .sorted(Comparator.comparing(verdict -> verdict instanceof Accepted row
                        && row.first() instanceof Advice.Despatch
                        && row.first().sku() == null))
                .toList();
    }

    private Verdict review(Accepted row) {
        Advice advice = row.first();
        if (advice instanceof Advice.Response answer && takesBackARejection(answer)) {
            return new Refused(
                    row.entry(),
                    "It accepts what an earlier file rejected or cancelled. Ask the supplier whether it will ship, before those units are sent elsewhere");
        } else if (advice.sku() != null && advice instanceof Advice.Response answer) {
            return answer.answer() == Answer.REJECTED ? withWhatRemains(row) : withShortfall(row, answer);
        } else if (advice.sku() != null) {
            return shipsWhatRemains(row)
                    ? new Refused(
                            row.entry(),
                            "It says that %d x %s remain, but with the other parcels fewer would. Its quantity may be a running total. Ask for the units in each parcel"
                                    .formatted(row.entry().remaining(), advice.sku()))
                    : row;
        } else if (advice instanceof Advice.Response answer && answer.answer() != Answer.REJECTED) {
            return order.goods().size() == 1
                    ? withShortfall(row, (Advice.Response)
                            advice.about(order.goods().get(0).sku(), advice.quantity()))
                    : row;
        } else if (advice instanceof Advice.Despatch && (addsNothing(advice) || Objects.equals(advice.quantity(), 0))) {
            return row.meaning(List.of(advice.about(null, 0)));
        } else if (advice.quantity() != null
                && (row.entry().item() == null || order.goods().size() > 1)) {
            return withCount(row);
        } else if (advice instanceof Advice.Response answer
                && row.entry().item() == null
                && Products.namesOnlySome(answer.reason(), order)) {
            return new Refused(
                    row.entry(),
                    "Its reason names only some of the order's products, so it is unclear what it rejects. Ask for a row with a SKU");
        } else if (row.entry().item() != null) {
            return new Refused(
                    row.entry(),
                    "'%s' is none of the order's products (%s). Set columns.sku to the column that has them, or to none"
                            .formatted(row.entry().item(), skus()));
        } else if (itemised.isEmpty()) {
            return row;
        }
        return advice instanceof Advice.Despatch
                ? row.warning("It has no SKU, unlike the order's other rows, and is taken for all that they leave")
                : new Refused(
                        row.entry(), "It has no SKU, unlike the order's other rows, so it is unclear what it rejects");
    }

    /** Units without a SKU are understood if the order has one product, or if they are all that it has left. */
    private Verdict withCount(Accepted row) {
        Advice advice = row.first();
        List<Goods> held =
                order.goods().stream().filter(goods -> goods.held() > 0).toList();
        int total = counted.stream().mapToInt(each -> units(each.first())).sum();
        boolean isRest = itemised.isEmpty()
                && (total == order.held() || counted.stream().allMatch(each -> units(each.first()) == order.held()));
        if (order.goods().size() == 1 && units(advice) <= order.goods().get(0).sent()) {
            String sku = order.goods().get(0).sku();
            Accepted read = row.meaning(List.of(advice.about(sku, advice.quantity())));
            return total >= order.held()
                    ? read
                    : read.warning("It has no SKU, and is read as %d x %s".formatted(units(advice), sku));
        } else if (order.goods().stream().allMatch(goods -> goods.held() + goods.dropped() == 0)
                || ((isRest || held.isEmpty()) && advice instanceof Advice.Response)) {
            return row.meaning(List.of(advice.about(null, null)));
        } else if (isRest) {
            return row.meaning(
                    row.equals(counted.get(0))
                            ? held.stream()
                                    .map(goods -> advice.about(goods.sku(), goods.held()))
                                    .toList()
                            : List.of(advice.about(null, 0)));
        }
        return new Refused(
                row.entry(),
                "It is about %d units, and does not say which of the %d that are left (%s). %s"
                        .formatted(units(advice), order.held(), skus(), SETTINGS));
    }

    private boolean shipsWhatRemains(Accepted row) {
        String sku = requireNonNull(row.first().sku());
        List<Accepted> news = Verdict.accepted(rows)
                .filter(each -> each.first() instanceof Advice.Despatch despatch
                        && sku.equalsIgnoreCase(despatch.sku())
                        && !order.hasParcelOf(despatch))
                .toList();
        int remaining = news.stream()
                .mapToInt(each -> requireNonNullElse(each.entry().remaining(), 0))
                .min()
                .orElse(0);
        int unshipped =
                order.goods(sku).map(goods -> goods.held() + goods.dropped()).orElse(Integer.MAX_VALUE);
        return remaining > 0
                && news.contains(row)
                && news.stream().mapToLong(each -> units(each.first())).sum() > unshipped - remaining;
    }

    private boolean takesBackARejection(Advice.Response answer) {
        List<Goods> meant = order.goods().stream()
                .filter(goods -> answer.sku() == null || goods.sku().equalsIgnoreCase(answer.sku()))
                .toList();
        return answer.answer() == Answer.ACCEPTED
                && !Objects.equals(answer.quantity(), 0)
                && meant.stream().allMatch(goods -> goods.held() == 0)
                && meant.stream().anyMatch(goods -> goods.dropped() > 0)
                && Verdict.accepted(rows).noneMatch(row -> ((Advice.Response) row.first()).answer() == Answer.REJECTED);
    }

    /** The order's status does not tell a part that is rejected from the whole, so the report does. */
    private Verdict withWhatRemains(Accepted row) {
        List<Item> remaining = order.goods().stream()
                .map(goods ->
                        new Item(null, goods.sku(), goods.held() - answered(goods.sku(), Answer.REJECTED::equals)))
                .filter(item -> item.quantity() > 0)
                .toList();
        return remaining.isEmpty()
                ? row
                : row.warning(
                        "It rejects only a part of the order, and leaves " + Item.describe(remaining) + " to ship");
    }

    private int answered(String sku, Predicate<Answer> which) {
        int held = order.goods(sku).map(Goods::held).orElse(0);
        return (int) Math.min(
                held,
                Verdict.accepted(rows)
                        .map(row -> (Advice.Response) row.first())
                        .filter(row ->
                                which.test(row.answer()) && (row.sku() == null || sku.equalsIgnoreCase(row.sku())))
                        .mapToLong(row -> requireNonNullElse(row.quantity(), held))
                        .sum());
    }

    /** A supplier that confirms fewer than were ordered, and says nothing of the rest, may never ship them. */
    private Verdict withShortfall(Accepted row, Advice.Response answer) {
        String sku = requireNonNull(answer.sku());
        int held = order.goods(sku).map(Goods::held).orElse(0);
        int answered = answered(sku, any -> true);
        return answer.answer() == Answer.ACCEPTED && answered < held
                ? row.asking(
                        "It accepts %d of the %d x %s that are to ship, and says nothing of the rest. Ask the supplier about them"
                                .formatted(answered, held, sku))
                : row;
    }

    /** Its parcel is known, or other rows of the file list what is in it. */
    private boolean addsNothing(Advice advice) {
        return advice instanceof Advice.Despatch row
                && (order.parcels().stream().anyMatch(parcel -> row.isAbout(parcel) && isCounted(row, parcel))
                        || itemised.stream()
                                .anyMatch(other -> other instanceof Advice.Despatch listed
                                        && listed.parcel().equals(row.parcel())));
    }

    /** With one product, the ledger itself can tell a repeated quantity from a greater one. */
    private boolean isCounted(Advice.Despatch row, Shipment parcel) {
        return row.quantity() == null
                || order.goods().size() > 1
                || parcel.contents().isEmpty();
    }

    private String skus() {
        return Text.oneLine(order.goods().stream().map(Goods::sku).collect(joining(", ")), 200);
    }

    private static int units(Advice advice) {
        return advice instanceof Advice.Response answer && answer.answer() != Answer.REJECTED
                ? 0
                : requireNonNullElse(advice.quantity(), 0);
    }
}
