package dev.waybill.carrier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * How often a carrier is asked about a parcel, and how long Waybill is patient with it.
 *
 * @param interval for a parcel that is moving
 */
record Pace(Duration interval, Duration neverScannedAfter, Duration stalledAfter, Duration giveUpAfter) {
    private static final Duration SILENCE = Duration.ofDays(2);
    private static final Duration SLOWEST = Duration.ofDays(1);

    static Pace read(Section settings, Duration usualInterval) {
        return new Pace(
                settings.optional("poll-interval", Format.DURATION, usualInterval),
                settings.optional("never-scanned-after", Format.DURATION, Duration.ofDays(3)),
                settings.optional("stalled-after", Format.DURATION, Duration.ofDays(5)),
                settings.optional("give-up-after", Format.DURATION, Duration.ofDays(45)));
    }

    /** Half an interval early, so that a round that starts a moment sooner than the last does not miss it. */
    Instant next(Journey journey, Instant round) {
        int rounds = journey.quietSince().plus(SILENCE).isBefore(round) ? 6 : journey.isMoving() ? 1 : 3;
        Duration wait =
                Collections.max(List.of(interval, Collections.min(List.of(interval.multipliedBy(rounds), SLOWEST))));
        return round.plus(wait).minus(interval.dividedBy(2)).plusMillis(1);
    }
}
