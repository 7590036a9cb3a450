package dev.waybill.order;

import dev.waybill.order.Proposal.Stage;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import java.util.Map;
import java.util.TreeMap;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps either side of the "before" hooks: put the proposal to them, then commit what they made of it. */
@Component("proposals")
public class Proposals {
    private final Dockets dockets;

    Proposals(Dockets dockets) {
        this.dockets = dockets;
    }

    public Proposal toRoute(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Docket docket = dockets.get(attempt.order());
        return new Proposal(Stage.ROUTING, docket, null, docket.placed());
    }

    /** A newer form of the order withdraws this work, so a verdict on an old one is never committed. */
    public void routed(@Body Proposal proposal, @Variable(Attempt.VARIABLE) Attempt attempt) {
        dockets.finish(attempt, docket -> {
            docket.hookState.putAll(proposal.state());
            docket.holds.holdByHook(null);
            docket.passScreening(proposal.order());
            if (proposal.isVetoed()) {
                docket.hold(proposal.reason(), docket.holds::holdByHook);
            }
        });
    }

    public Proposal toSubmit(
            @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Submission.VARIABLE) Submission submission) {
        return new Proposal(
                Stage.SUBMITTING,
                dockets.get(attempt.order()),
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
        dockets.finish(attempt, docket -> {
            docket.hookState.putAll(proposal.state());
            docket.hold(proposal.reason(), docket.holds::holdByHook);
        });
    }

    public Proposal toCancel(
            @Variable(Attempt.VARIABLE) Attempt attempt,
            @Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return new Proposal(
                Stage.CANCELLING,
                dockets.get(attempt.order()),
                attempt.work().lane().partner(),
                request.order());
    }

    public void keepState(@Body Proposal proposal, @Variable(Attempt.VARIABLE) Attempt attempt) {
        if (!proposal.state().isEmpty()) {
            dockets.advance(attempt, docket -> docket.hookState.putAll(proposal.state()));
        }
    }

    public Cancellations.Answer refusal(Proposal proposal) {
        return Cancellations.Answer.refused(proposal.reason());
    }

    /** A copy, for "after" hooks. */
    public Map<String, String> stateOf(OrderRef order) {
        return new TreeMap<>(dockets.find(order).map(docket -> docket.hookState).orElse(Map.of()));
    }
}
