package dev.waybill.outbox;

import dev.waybill.json.Worded;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Work that needs a person.
 *
 * @param kind the task that failed, such as {@code submit} or {@code publish}
 * @param cause how the last attempt failed
 * @param advice what to do about it
 */
public record DeadLetter(
        String id,
        String kind,
        @Nullable String store,
        @Nullable String orderId,
        @Nullable String partner,
        Failure.Kind cause,
        String reason,
        String advice,
        int attempts,
        Instant createdAt,
        State state,
        @Nullable String note) {

    public enum State implements Worded {
        OPEN,
        REPLAYED,
        RESOLVED,
        /** The order changed, and the work is no longer needed in this form. */
        SUPERSEDED
    }

    static String adviceFor(Failure.Kind cause) {
        return switch (cause) {
            case REFUSED -> "Fix the cause and replay, or deal with it by hand and resolve.";
            case UNKNOWN_OUTCOME ->
                "The partner may have acted on it. Replay once it is back; do not repeat it by hand without asking them.";
            default -> "Every retry failed. Replay once the partner is back.";
        };
    }
}
