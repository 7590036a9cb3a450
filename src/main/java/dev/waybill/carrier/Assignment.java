package dev.waybill.carrier;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who is asked about a parcel.
 *
 * @param tracker the {@link Tracker#key} of the one whose turn it is; null if there is none
 * @param choices the keys of all who could be asked, best first
 */
record Assignment(@Nullable String tracker, List<String> choices, Instant since) {
    /** A carrier can take hours to hear of a new label, and the next tracker may charge for each parcel. */
    private static final Duration TURN = Duration.ofDays(1);

    static Assignment toFirst(List<String> choices, Instant now) {
        return new Assignment(choices.isEmpty() ? null : choices.get(0), choices, now);
    }

    /** After the last comes the first again, which may have heard of the parcel by then. */
    Assignment toNext(Instant now) {
        return choices.size() < 2
                ? this
                : new Assignment(choices.get((choices.indexOf(tracker) + 1) % choices.size()), choices, now);
    }

    Assignment renewed(Instant now) {
        return new Assignment(tracker, choices, now);
    }

    boolean hasHadItsTurn(Instant now) {
        return !since.plus(TURN).isAfter(now);
    }
}
