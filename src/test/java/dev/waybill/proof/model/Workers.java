package dev.waybill.proof.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Proposal;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Work;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import java.util.Map;
import java.util.Set;

/** Does the outbox's work as the routes would, with lost requests, lost replies and refusals. */
final class Workers {
    private final Core core;
    private final Oracle oracle;

    Workers(Core core, Oracle oracle) {
        this.core = core;
        this.oracle = oracle;
    }

    /** @param luck from 0 to 9; the lowest three go wrong */
    String run(Work work, int luck) {
        String id = work.subject();
        switch (work.task()) {
            case RequiredWork.SCREEN ->
                core.change(order -> {
                    Proposal proposal =
                            new Proposal(Proposal.Stage.ROUTING, order.ref, null, order.placed(), Map.of(), Set.of());
                    proposal.addLine(Goods.CARD, 1);
                    order.passScreening(proposal.original(), proposal.order());
                });
            case RequiredWork.SUBMIT -> {
                return submit(work, core.order().fulfilment(id).orElseThrow(), luck);
            }
            case RequiredWork.CANCEL -> {
                Facts answer = ((WarehouseOrder) oracle.consignments.get(id)).cancel();
                if (luck > 0) {
                    boolean whole = core.order().cancelledBecause() != null;
                    core.change(id, fulfilment -> fulfilment.learnRecallAnswer(answer, "Picked", whole, core.now()));
                }
            }
            case RequiredWork.POLL ->
                core.change(
                        id,
                        fulfilment ->
                                fulfilment.learn(((WarehouseOrder) oracle.consignments.get(id)).read(), core.now()));
            default -> throw new IllegalStateException("No worker for " + work);
        }
        return work.task();
    }

    private String submit(Work work, Fulfilment fulfilment, int luck) {
        String id = fulfilment.id;
        if (oracle.consignments.containsKey(id)) {
            core.change(id, found -> found.learn(Facts.accepted(id), core.now()));
            return "finds that it arrived";
        } else if (!fulfilment.isWanted()) {
            core.change(id, Fulfilment::neverArrived);
            return "finds that it never arrived";
        } else if (luck == 0) {
            core.change(id, refused -> {
                refused.neverArrived();
                refused.fail("Refused");
            });
            core.outbox.computeIfPresent(work.key(), (key, task) -> new Core.Task(work, "Refused"));
            return "is refused";
        }
        Order contents = fulfilment.contents();
        core.change(id, sent -> sent.handOver(contents, null));
        if (luck == 1) {
            return "loses the request";
        }
        oracle.arrives(
                fulfilment.provider.equals(Goods.WAREHOUSE)
                        ? new WarehouseOrder(core, id, contents)
                        : new SupplierOrder(core, id, contents));
        if (luck > 2) {
            core.change(id, sent -> sent.learn(Facts.accepted(id), core.now()));
        }
        return "sends " + Item.describe(Line.items(contents.lines())) + " to the " + fulfilment.provider + " as "
                + id.substring(0, 4) + (luck > 2 ? "" : ", and loses the reply");
    }

    void finish() {
        for (int rounds = 0; !core.due().isEmpty(); rounds++) {
            assertThat(rounds).as("The work never ends").isLessThan(100);
            run(core.due().get(0).work(), 9);
        }
    }
}
