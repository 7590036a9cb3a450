package dev.waybill.order;

import dev.waybill.json.Json;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import java.util.List;

/**
 * How far a poll has got. It is the subject of the poll's work.
 *
 * @param after the id of the last fulfilment that was asked about
 * @param singlyUpTo after a batch has failed, its fulfilments are asked about one at a time up to this id
 * @param failed those whose own call failed since the provider last answered
 * @param answered the provider has answered a call in this round
 */
record PollRound(String after, String singlyUpTo, List<Failed> failed, boolean answered) {

    record Failed(PolledFulfilments.Polled fulfilment, String reason) {}

    static final PollRound START = new PollRound("", "", List.of(), false);

    /** The first release kept only the id. */
    static PollRound of(Attempt attempt) {
        String subject = attempt.work().subject();
        return subject.startsWith("{")
                ? Json.read(subject, PollRound.class)
                : new PollRound(subject, "", List.of(), false);
    }

    boolean goesSingly() {
        return after.compareTo(singlyUpTo) < 0;
    }

    Work work(String provider) {
        return Work.chore(Provider.laneOf(provider), RequiredWork.POLL, Json.write(this));
    }
}
