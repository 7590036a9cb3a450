package dev.waybill.order.steps;

import dev.waybill.order.Cancellations;
import dev.waybill.order.Order;
import dev.waybill.order.Proposal;
import dev.waybill.order.Proposal.Stage;
import dev.waybill.order.Submission;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.Attempt;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The steps either side of the "before" hooks: put the proposal to them, then commit what they made of it. */
@Component("proposals")
public class Proposals {
    private final OrderRepository orders;

    Proposals(OrderRepository orders) {
        this.orders = orders;
    }

    public Proposal toRoute(@Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderState state = orders.get(attempt.order());
        return proposal(Stage.ROUTING, state, null, state.placed());
    }

    /** A newer form of the order withdraws this work, so a verdict on an old one is never committed. */
    public void routed(@Body Proposal proposal, @Variable(Attempt.VARIABLE) Attempt attempt) {
        orders.finish(attempt, state -> {
            state.hookState().putAll(proposal.state());
            state.holds().holdByHook(null);
            state.passScreening(proposal.original(), proposal.order());
            if (proposal.isVetoed()) {
                state.hold(proposal.reason(), state.holds()::holdAllByHook);
            }
        });
    }

    public Proposal toSubmit(
            @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Submission.VARIABLE) Submission submission) {
        return proposal(
                Stage.SUBMITTING,
                orders.get(attempt.order()),
                attempt.work().lane().partner(),
                submission.order());
    }

    public void submit(
            @Body Proposal proposal,
            @Variable(Attempt.VARIABLE) Attempt attempt,
            @Variable(Submission.VARIABLE) Submission submission) {
        keepState(proposal, attempt);
        submission.amend(proposal.order());
    }

    public void holdBack(@Body Proposal proposal, @Variable(Attempt.VARIABLE) Attempt attempt) {
        orders.finish(attempt, state -> {
            state.hookState().putAll(proposal.state());
            state.hold(proposal.reason(), state.holds()::holdByHook);
        });
    }

    public Proposal toCancel(
            @Variable(Attempt.VARIABLE) Attempt attempt,
            @Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return proposal(
                Stage.CANCELLING,
                orders.get(attempt.order()),
                attempt.work().lane().partner(),
                request.order());
    }

    public void keepState(@Body Proposal proposal, @Variable(Attempt.VARIABLE) Attempt attempt) {
        if (!proposal.state().isEmpty()) {
            orders.advance(attempt, state -> state.hookState().putAll(proposal.state()));
        }
    }

    public Cancellations.Answer refusal(Proposal proposal) {
        return Cancellations.Answer.refused(proposal.reason());
    }

    private static Proposal proposal(Stage stage, OrderState state, @Nullable String provider, Order order) {
        return new Proposal(
                stage,
                state.ref,
                provider,
                order,
                state.hookState(),
                state.holds().overruled());
    }
}
