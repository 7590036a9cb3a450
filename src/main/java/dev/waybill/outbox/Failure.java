package dev.waybill.outbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Worded;
import dev.waybill.text.Text;
import java.time.Duration;

/** Why an attempt did not succeed. The kind decides what happens next; the message is for the person who reads it. */
public class Failure extends RuntimeException {
    public enum Kind implements Worded {
        /** It may work later: a couple of quick redeliveries, then the retry schedule. */
        TRANSIENT,
        /** The partner may have acted on it. The next attempt finds out before it sends again. */
        UNKNOWN_OUTCOME,
        /** Trying again will not help: a dead letter at once. */
        REFUSED,
        /** The whole lane waits as told. It costs no attempt. */
        THROTTLED,
        /**
         * The whole lane pauses and keeps its work until a probe gets through; or only this work, if it is {@link
         * Failure#forbidden}. It costs no attempt.
         */
        CREDENTIALS,
        /** Nothing is wrong, but this work must wait. It costs no attempt. */
        NOT_YET
    }

    /** What must wait, where the kind alone does not say. */
    enum Reach {
        AS_ITS_KIND,
        THIS_WORK,
        THIS_TASK
    }

    private final Kind kind;
    private final Reach reach;
    private final Duration delay;
    private final boolean unsent;

    private final boolean repeatable;
    private final boolean retried;

    private Failure(Kind kind, Reach reach, String reason, Duration delay) {
        this(kind, reach, reason, delay, false, kind == Kind.TRANSIENT, true);
    }

    private Failure(
            Kind kind,
            Reach reach,
            String reason,
            Duration delay,
            boolean unsent,
            boolean repeatable,
            boolean retried) {
        super(Text.oneLine(reason, 1000), null, false, false);
        this.kind = kind;
        this.reach = reach;
        this.delay = delay;
        this.unsent = unsent;
        this.repeatable = repeatable;
        this.retried = retried;
    }

    public static Failure of(Kind kind, String reason) {
        return new Failure(kind, Reach.AS_ITS_KIND, reason, Duration.ZERO);
    }

    public static Failure refused(String reason) {
        return of(Kind.REFUSED, reason);
    }

    public static Failure throttled(String reason, Duration delay) {
        return new Failure(Kind.THROTTLED, Reach.AS_ITS_KIND, reason, delay);
    }

    public static Failure notYet(String reason, Duration delay) {
        return new Failure(Kind.NOT_YET, Reach.AS_ITS_KIND, reason, delay);
    }

    /** The partner does not allow this call, and may allow others: the work waits, and its lane goes on. */
    public static Failure forbidden(String reason) {
        return new Failure(Kind.CREDENTIALS, Reach.THIS_WORK, reason, Duration.ZERO);
    }

    /** All work of this task waits, and the lane's other tasks go on. */
    public static Failure yielded(String reason, Duration delay) {
        return new Failure(Kind.NOT_YET, Reach.THIS_TASK, reason, delay);
    }

    /** The failure behind an exception, or an unknown outcome if nobody classified it. */
    static Failure behind(Throwable thrown) {
        Throwable root = thrown;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof Failure failure) {
                return failure;
            }
            root = cause;
        }
        String message = root.getMessage();
        return of(Kind.UNKNOWN_OUTCOME, root.getClass().getSimpleName() + (message == null ? "" : ": " + message));
    }

    /** The same failure, with proof that the partner did not act on what was being sent. */
    public Failure withNothingSent() {
        return new Failure(kind, reach, reason(), delay, true, repeatable, retried);
    }

    /** The same failure, left to the retry schedule: the step was slow, or cannot be run twice. */
    public Failure withoutRedelivery() {
        return new Failure(kind, reach, reason(), delay, unsent, false, retried);
    }

    /** The same failure, as a dead letter at once: only a person can find out more. */
    public Failure withoutRetry() {
        return new Failure(kind, reach, reason(), delay, unsent, false, false);
    }

    boolean isForbidden() {
        return reach == Reach.THIS_WORK;
    }

    boolean isYielded() {
        return reach == Reach.THIS_TASK;
    }

    boolean isRetried() {
        return retried;
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return requireNonNull(getMessage());
    }

    public Duration delay() {
        return delay;
    }

    public boolean nothingSent() {
        return unsent;
    }

    /** Whether the failed step can simply be run again. */
    public boolean repeatable() {
        return repeatable;
    }

    public boolean costsAnAttempt() {
        return kind == Kind.TRANSIENT || kind == Kind.UNKNOWN_OUTCOME || kind == Kind.REFUSED;
    }
}
