package dev.waybill.proof.model;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.planning.DeadLetterDecisions;
import dev.waybill.order.planning.FulfilmentDecisions;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Work;
import java.util.Random;
import java.util.function.Consumer;

/** Deals with dead letters in each of the ways that they offer. */
final class Staff {
    private final Core core;
    private final Shop shop;
    private final Oracle oracle;
    private final Customer customer;
    private final Random random;

    Staff(Core core, Shop shop, Oracle oracle, Customer customer, Random random) {
        this.core = core;
        this.shop = shop;
        this.oracle = oracle;
        this.customer = customer;
        this.random = random;
    }

    String dealWith(Core.Task letter) {
        Work work = letter.work();
        int choice = random.nextInt(4);
        String done = switch (work.task()) {
            case RequiredWork.UNCLEAR_REFUND -> customer.explainRefund() ? replay(work) : resolve(work, false);
            case RequiredWork.SWAP -> {
                shop.purchases.forEach(purchase -> purchase.replaces = null);
                yield choice < 2 ? replay(work) : resolve(work, choice == 2);
            }
            case RequiredWork.SUBMIT ->
                choice == 0 ? replay(work) : choice == 1 ? reroute(work) : resolve(work, choice == 2);
            case RequiredWork.DISCREPANCY ->
                letter.reason().contains("Reroute or refund")
                        ? choice < 2 ? reroute(work) : resolve(work, choice == 2)
                        : choice < 2 ? ringUp(work) : resolve(work, false);
            default -> resolve(work, choice < 2);
        };
        return done + ": " + letter.reason();
    }

    private String replay(Work work) {
        core.outbox.put(work.key(), new Core.Task(work, null));
        core.change(order -> new DeadLetterDecisions(order, "staff", core.now()).replayed(work));
        return "replay";
    }

    private String resolve(Work work, boolean shipped) {
        core.outbox.remove(work.key());
        core.change(order -> new DeadLetterDecisions(order, "staff", core.now()).resolved(work, shipped));
        core.order().fulfilments().stream()
                .filter(fulfilment -> fulfilment.provider.equals(Fulfilment.BY_HAND))
                .forEach(parcel ->
                        oracle.consignments.putIfAbsent(parcel.id, Consignment.byHand(parcel.id, parcel.contents())));
        return shipped ? "ship by hand" : "resolve";
    }

    /** The warehouse cannot tell one ring from another, so rings stay with the supplier. */
    private String reroute(Work work) {
        Fulfilment fulfilment = core.order().fulfilment(work.subject()).orElseThrow();
        boolean rings = fulfilment.contents().lines().stream()
                .anyMatch(line -> line.sku().equals("RING"));
        String provider = rings || fulfilment.provider.equals(Goods.WAREHOUSE) ? Goods.SUPPLIER : Goods.WAREHOUSE;
        return decide(work, decisions -> decisions.reroute(provider)) ? "reroute to " + provider : resolve(work, true);
    }

    private String ringUp(Work work) {
        if (oracle.consignments.get(work.subject()) instanceof SupplierOrder order
                && order.holdsAny()
                && !customer.hasUnclearRefund()) {
            order.dropTheRest();
            decide(work, FulfilmentDecisions::confirmCancellation);
            return "have the supplier drop it";
        }
        return resolve(work, false);
    }

    private boolean decide(Work work, Consumer<FulfilmentDecisions> decision) {
        return core.change(order -> decision.accept(
                new FulfilmentDecisions(order, order.fulfilment(work.subject()).orElseThrow(), "staff", core.now())));
    }

    String holdOrRelease() {
        shop.held = !shop.held;
        core.change(order -> {
            if (shop.held) {
                order.hold("Held", order.holds()::holdByStaff);
            } else {
                order.holds().release(order.stated(), core.now());
            }
        });
        return shop.held ? "hold" : "release";
    }
}
