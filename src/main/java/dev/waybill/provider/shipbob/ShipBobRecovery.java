package dev.waybill.provider.shipbob;

import dev.waybill.json.Json;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides what it means that ShipBob does not list an order that may have been sent. A new order is missing from the
 * list for some seconds, so one empty look-up proves nothing.
 */
public final class ShipBobRecovery {
    /**
     * Kept with the handover.
     *
     * @param conclusiveAt an empty look-up from then on means that the order is not there
     * @param rejection what ShipBob's 422 said
     */
    record Doubt(Instant conclusiveAt, @Nullable String rejection) {}

    private static final Pattern DUPLICATE = Pattern.compile(
            "(?i)existing reference|reference.*(already|duplicate)|duplicate.*(reference|order)|order.*already exists");

    private final String provider;
    private final Duration listLag;
    private final Clock clock;

    ShipBobRecovery(String provider, Duration listLag, Clock clock) {
        this.provider = provider;
        this.listLag = listLag;
        this.clock = clock;
    }

    /** A first send cannot be a duplicate of anything recent, so a bad address need not wait for the lag. */
    public void noteRejection(@Body Reply reply, @Variable(Submission.VARIABLE) Submission submission) {
        boolean mayBeThere =
                submission.resent() || DUPLICATE.matcher(reply.message()).find();
        submission.keepNote(
                Json.write(new Doubt(mayBeThere ? clock.instant().plus(listLag) : Instant.EPOCH, reply.message())));
    }

    /** Returns if the order may be sent again. That is safe at any time, because its reference cannot be used twice. */
    public void notListed(@Body Reply lookUp, @Variable(Submission.VARIABLE) Submission submission) {
        Doubt doubt =
                submission.note().map(note -> Json.read(note, Doubt.class)).orElse(null);
        if (submission.wanted() && (doubt == null || doubt.rejection == null)) {
            return;
        }
        if (doubt == null) {
            doubt = new Doubt(lookUp.askedAt().plus(listLag), null);
            submission.keepNote(Json.write(doubt));
        }
        if (lookUp.askedAt().isBefore(doubt.conclusiveAt)) {
            throw Failure.notYet(
                    "Waiting to see whether " + provider + " lists the order",
                    Duration.between(clock.instant(), doubt.conclusiveAt).plusMillis(1));
        }
        if (doubt.rejection != null && DUPLICATE.matcher(doubt.rejection).find()) {
            throw Failure.of(
                    Failure.Kind.UNKNOWN_OUTCOME,
                    provider + " says that it has reference " + submission.reference() + ", but does not list it");
        }
        submission.neverArrived();
        throw doubt.rejection == null
                ? Failure.notYet("It never arrived", Duration.ZERO)
                : Failure.refused(provider + " answered 422: " + doubt.rejection);
    }
}
