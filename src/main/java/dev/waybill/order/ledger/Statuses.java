package dev.waybill.order.ledger;

import dev.waybill.order.Status;
import java.util.ArrayList;
import java.util.List;

/** Works out statuses from where the units are. No status is ever set. */
final class Statuses {
    private Statuses() {}

    static Status of(Fulfilment fulfilment) {
        FulfilmentState state = fulfilment.state();
        if (state instanceof FulfilmentState.Closed closed) {
            return closed.failed() ? Status.FAILED : Status.CANCELLED;
        } else if (fulfilment.isAccepted()) {
            return atProvider(fulfilment);
        } else if (state.recall() != null) {
            return Status.CANCELLING;
        } else if (state.failure() != null) {
            return Status.FAILED;
        }
        return fulfilment.isUnsent() && state.waitingFor() != null ? Status.WAITING : Status.QUEUED;
    }

    private static Status atProvider(Fulfilment fulfilment) {
        FulfilmentUnits units = fulfilment.units();
        if (units.held() == 0 && !units.anyLeft()) {
            return Status.CANCELLED;
        } else if (units.held() == 0 && fulfilment.shortfall == null) {
            return units.isDelivered() ? Status.DELIVERED : Status.SHIPPED;
        } else if (fulfilment.recallIs(Recall.State.REQUESTED)) {
            return Status.CANCELLING;
        } else if (units.anyLeft()) {
            return Status.PARTIALLY_SHIPPED;
        } else if (fulfilment.problem().isPresent()) {
            return Status.EXCEPTION;
        }
        return fulfilment.heldBecause().isPresent() ? Status.WAITING : Status.SUBMITTED;
    }

    static Status of(OrderState order) {
        List<Status> statuses = new ArrayList<>();
        for (Fulfilment fulfilment : order.fulfilments()) {
            statuses.add(of(fulfilment));
            if (fulfilment.shortfall != null) {
                statuses.add(Status.EXCEPTION);
            }
        }
        if (!order.ledger().unroutable().isEmpty()) {
            statuses.add(order.isReadyToRoute() ? Status.FAILED : Status.WAITING);
        }
        if (order.cancelledBecause() == null
                && order.ledger().lines().stream().anyMatch(line -> line.unscreened() > 0)) {
            statuses.add(Status.WAITING);
        }
        if (order.questions.stream().anyMatch(question -> question.topic() == Question.Topic.SWAP)) {
            statuses.add(Status.EXCEPTION);
        }
        return statuses.stream().allMatch(Status.CANCELLED::equals) ? withNothingToShip(order) : Status.of(statuses);
    }

    private static Status withNothingToShip(OrderState order) {
        List<OrderLine> lines = order.ledger().lines();
        List<OrderLine> ordered = lines.stream()
                .filter(line -> !line.isExtra() && line.wanted() + line.refunded + line.cancelledInStore() > 0)
                .toList();
        if (order.cancelledBecause() != null) {
            return Status.CANCELLED;

        } else if (lines.stream().anyMatch(line -> line.elsewhere > 0 && !line.isRemoved())) {
            return Status.SHIPPED;
        } else if (!order.fulfilments().isEmpty()
                || ordered.stream().anyMatch(OrderLine::isPhysical)
                || (ordered.isEmpty() && !lines.isEmpty())) {
            return Status.CANCELLED;
        }
        // Every line is digital, so a paid order has nothing left to deliver.
        return order.isReadyToRoute() ? Status.DELIVERED : Status.WAITING;
    }
}
