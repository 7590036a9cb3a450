package dev.waybill.order.ledger;

import dev.waybill.order.Refund;
import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Decides which units a refund is for. That is fixed when it is recorded, or when a person settles the doubt. */
public final class Refunds {
    private final Ledger ledger;

    public Refunds(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Returns the units refunded. */
    public List<Item> record(List<Refund.Part> parts) {
        List<Item> items = new ArrayList<>();
        for (int index = 0; index < parts.size(); index++) {
            Refund.Part part = parts.get(index);
            List<OrderLine> lines = ledger.lines().stream()
                    .filter(line -> line.isFromStore() && !line.isRemoved() && part.names(line.stated()))
                    .toList();
            String named = "lines[%d] refunds %d of '%s'"
                    .formatted(index, part.quantity(), part.id() != null ? part.id() : part.sku());
            long left = lines.stream().mapToLong(OrderLine::refundable).sum() - unclearAmong(lines);
            if (left < part.quantity()) {
                throw new CommandRefused(named + ", and the order has " + Math.max(0, left) + " left to refund.");
            }
            Choice choice = new Choice(lines, part.quantity());
            Boolean shipped = part.shipped();
            long fitting =
                    shipped == null ? left : shipped ? choice.sum(choice::gone) : left - choice.sum(choice::gone);
            if (fitting < part.quantity()) {
                throw new CommandRefused("%s as %s, and the order has %d such left to refund."
                        .formatted(
                                named, Boolean.TRUE.equals(shipped) ? "shipped" : "unshipped", Math.max(0, fitting)));
            }
            if (shipped == null) {
                choice.infer();
            } else {
                choice.settle(shipped);
            }
            items.add(new Item(lines.get(0).stated().id(), lines.get(0).stated().sku(), part.quantity()));
        }
        return items;
    }

    void returnAllThatShipped() {
        new Choice(ledger.lines(), Integer.MAX_VALUE).takeBackWhatIsGone();
    }

    /** For a refund whose time is not known, and that has already stopped whatever it could. */
    public void recordPastRefund(List<OrderLine> lines, int units) {
        new Choice(lines, units).settle(false);
    }

    void recordStoreRefund(OrderLine line, int units) {
        new Choice(List.of(line), units).infer();
    }

    /** Decides afresh about returns, once units that they may have been for turn out not to have shipped. */
    void reconsiderReturns(OrderLine line, int units) {
        line.addReturned(-units);
        new Choice(List.of(line), units).infer();
    }

    /** The store has deleted a refund. */
    void undo(OrderLine line, int units) {
        int left = units;
        for (Ledger.UnclearRefund unclear : List.copyOf(ledger.unclearRefunds())) {
            if (unclear.lines().contains(line.key) && unclear.quantity() <= left) {
                ledger.unclearRefunds().remove(unclear);
                left -= unclear.quantity();
            }
        }
        int unshipped = Math.min(left, line.refunded);
        line.addRefunded(-unshipped);
        line.addReturned(-Math.min(left - unshipped, line.returned));
    }

    /** A person says which units the unclear refunds of these lines were for. */
    public void answer(Predicate<Integer> lines, boolean shipped) {
        settle(unclear -> unclear.lines().stream().anyMatch(lines), choice -> choice.settle(shipped));
    }

    /** Once nothing of a refund's lines is left to ship, it no longer matters which units it was for. */
    public void settleWhatNoLongerMatters() {
        settle(
                unclear -> {
                    Choice choice = choiceFor(unclear);
                    return choice.sum(choice::unplaced) + choice.sum(choice::onItsWay) == 0;
                },
                Choice::infer);
    }

    private void settle(Predicate<Ledger.UnclearRefund> which, Consumer<Choice> how) {
        for (Ledger.UnclearRefund unclear : List.copyOf(ledger.unclearRefunds())) {
            if (which.test(unclear)) {
                ledger.unclearRefunds().remove(unclear);
                how.accept(choiceFor(unclear));
            }
        }
    }

    private Choice choiceFor(Ledger.UnclearRefund unclear) {
        return new Choice(unclear.lines().stream().map(ledger::line).toList(), unclear.quantity());
    }

    private long unclearAmong(List<OrderLine> lines) {
        return ledger.unclearRefunds().stream()
                .filter(unclear ->
                        lines.stream().anyMatch(line -> unclear.lines().contains(line.key)))
                .mapToLong(Ledger.UnclearRefund::quantity)
                .sum();
    }

    /** One refund being shared out over the lines that it names. */
    private final class Choice {
        private final List<OrderLine> lines;
        private final Balance balance = new Balance(ledger, true);
        private int left;

        Choice(List<OrderLine> lines, int quantity) {
            this.lines = lines;
            left = quantity;
        }

        /** Units that nobody was going to ship, or that have come back, are the obvious ones. */
        void infer() {
            cancel(line -> balance.of(line).waived() + unplaced(line));
            takeBack(line -> balance.of(line).cameBack() - line.returned);
            if (left > 0 && sum(this::onItsWay) > 0 && left <= sum(this::gone) - unclearAmong(lines)) {
                ledger.unclearRefunds()
                        .add(new Ledger.UnclearRefund(
                                lines.stream().map(line -> line.key).toList(), left));
            } else {
                cancelWhatIsOnItsWay();
                takeBackThenCancel();
            }
        }

        void settle(boolean shipped) {
            if (!shipped) {
                cancel(line -> balance.of(line).waived() + unplaced(line));
                cancelWhatIsOnItsWay();
            }
            takeBackThenCancel();
        }

        private void cancelWhatIsOnItsWay() {
            share(OrderLine::unscreened, (line, units) -> line.refunded += units);
            cancel(line -> balance.of(line).waiting());
            cancel(line -> balance.of(line).wantedAtProvider());
        }

        void takeBackWhatIsGone() {
            takeBack(this::gone);
        }

        private void takeBackThenCancel() {
            takeBackWhatIsGone();
            cancel(OrderLine::refundable);
        }

        int unplaced(OrderLine line) {
            return stillOrdered(line, balance.of(line).unplaced());
        }

        int onItsWay(OrderLine line) {
            Balance.LineCount count = balance.of(line);
            int added = Math.max(0, line.unscreened() - count.surplus());
            return added + stillOrdered(line, count.unsent() + count.wantedAtProvider()) - unplaced(line);
        }

        /** The store may have taken some off in a version that hooks have yet to see. */
        private static int stillOrdered(OrderLine line, int units) {
            return Math.max(0, units + Math.min(0, line.unscreened()));
        }

        /** Those that left although they were already refunded do not count. */
        int gone(OrderLine line) {
            int shipped = Math.min(balance.of(line).shipped(), line.wanted() + Math.max(0, line.unscreened()));
            return Math.max(0, shipped + line.elsewhere - line.returned);
        }

        long sum(ToIntFunction<OrderLine> units) {
            return lines.stream().mapToLong(units::applyAsInt).sum();
        }

        private void cancel(ToIntFunction<OrderLine> available) {
            share(available, (line, units) -> {
                line.addRefunded(units);
                ledger.endWaiversFor(line, units);
            });
        }

        private void takeBack(ToIntFunction<OrderLine> available) {
            share(available, OrderLine::addReturned);
        }

        private void share(ToIntFunction<OrderLine> available, ObjIntConsumer<OrderLine> record) {
            for (OrderLine line : lines) {
                int units = Math.max(0, Math.min(Math.min(left, line.refundable()), available.applyAsInt(line)));
                record.accept(line, units);
                left -= units;
            }
        }
    }
}
