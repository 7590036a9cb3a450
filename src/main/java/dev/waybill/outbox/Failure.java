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
        /** The whole lane pauses and keeps its work until a probe gets through. It costs no attempt. */
        CREDENTIALS,
        /** Nothing is wrong, but this work must wait. It costs no attempt. */
        NOT_YET
    }

    private final Kind kind;
    private final Duration delay;
    private final boolean unsent;

    private final boolean repeatable;
    private final boolean retried;

    private Failure(Kind kind, String reason, Duration delay, boolean unsent) {
        this(kind, reason, delay, unsent, kind == Kind.TRANSIENT, true);
    }

    private Failure(Kind kind, String reason, Duration delay, boolean unsent, boolean repeatable, boolean retried) {
        super(Text.oneLine(reason, 1000), null, false, false);
        this.kind = kind;
        this.delay = delay;
        this.unsent = unsent;
        this.repeatable = repeatable;
        this.retried = retried;
    }

    public static Failure of(Kind kind, String reason) {
        return new Failure(kind, reason, Duration.ZERO, false);
    }

    public static Failure refused(String reason) {
        return of(Kind.REFUSED, reason);
    }

    public static Failure throttled(String reason, Duration delay) {
        return new Failure(Kind.THROTTLED, reason, delay, false);
    }

    public static Failure notYet(String reason, Duration delay) {
        return new Failure(Kind.NOT_YET, reason, delay, false);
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
        return new Failure(kind, reason(), delay, true, repeatable, retried);
    }

    /** The same failure, left to the retry schedule: the step was slow, or cannot be run twice. */
    public Failure withoutRedelivery() {
        return new Failure(kind, reason(), delay, unsent, false, retried);
    }

    /** The same failure, as a dead letter at once: only a person can find out more. */
    public Failure withoutRetry() {
        return new Failure(kind, reason(), delay, unsent, false, false);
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
