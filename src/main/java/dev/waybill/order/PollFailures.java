package dev.waybill.order;

import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Finds the order that makes a provider fail a whole batch, so that the others still get their news. An order is
 * blamed only when the provider answers for others. Otherwise it is an outage, and the poll is retried as a whole.
 */
@Component
class PollFailures implements PartialFailureHandler {

    private static final int MOST_IN_A_ROW = 3;

    private final Polls polls;
    private final Outbox outbox;

    PollFailures(Polls polls, Outbox outbox) {
        this.polls = polls;
        this.outbox = outbox;
    }

    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        Work work = attempt.work();
        if (!work.task().equals(RequiredWork.POLL) || work.order() != null || !failure.costsAnAttempt()) {
            return false;
        }
        PollRound round = PollRound.of(attempt);
        boolean hasPersisted = attempt.number() > 1 || failure.kind() == Failure.Kind.REFUSED || round.goesSingly();
        if (!hasPersisted || round.failed().size() >= MOST_IN_A_ROW) {
            return false;
        }
        Polls.Batch batch = polls.nextBatch(attempt);
        List<PolledFulfilments.Polled> asked = batch.fulfilments().all();
        if (asked.size() > 1) {
            String last = asked.get(asked.size() - 1).id();
            carryOn(attempt, new PollRound(round.after(), last, round.failed(), round.answered()));
            return true;
        } else if (asked.isEmpty() || (batch.next() == null && !round.answered())) {
            return false;
        }
        List<PollRound.Failed> failed = new ArrayList<>(round.failed());
        failed.add(new PollRound.Failed(asked.get(0), failure.reason()));
        carryOn(attempt, new PollRound(asked.get(0).id(), round.singlyUpTo(), failed, round.answered()));
        return true;
    }

    private void carryOn(Attempt attempt, PollRound round) {
        outbox.finish(attempt, () -> outbox.add(round.work(attempt.partner())));
    }
}
