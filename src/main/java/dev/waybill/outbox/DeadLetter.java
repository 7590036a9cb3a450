package dev.waybill.outbox;

import dev.waybill.api.ApiException;
import dev.waybill.json.Worded;
import java.time.Instant;
import java.util.Set;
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

    /** The kinds that can be resolved with an {@link Outcome}. */
    public static final Set<String> ABOUT_UNITS = Set.of(
            "submit",
            "cancel",
            "discrepancy",
            "route",
            "swap",
            "unclear-refund",
            "waived-but-sent",
            "missing-at-provider");

    public enum State implements Worded {
        OPEN,
        REPLAYED,
        RESOLVED,
        /** The order changed, and the work is no longer needed in this form. */
        SUPERSEDED
    }

    /** What staff say became of the units that a dead letter is about. */
    public enum Outcome implements Worded {
        SHIPPED,
        CANCELLED;

        /** @param word null or empty if none was given */
        public static Outcome parse(@Nullable String word) {
            return word == null || word.isEmpty()
                    ? CANCELLED
                    : Worded.parse(Outcome.class, word)
                            .orElseThrow(() ->
                                    ApiException.badField("outcome", "must be one of " + Worded.all(Outcome.class)));
        }
    }

    static String adviceFor(String kind, Failure.Kind cause) {
        return switch (kind) {
            case "swap", "unclear-refund" -> "Look at the order in the store, then replay or resolve.";
            case "waived-but-sent" ->
                "If the customer has had a refund or a replacement, take it up with them or the provider. Then resolve this, which changes no units.";
            case "screen" ->
                "Mend the hook and replay. Resolving this skips the hooks, and holds the order until someone releases it.";
            case "discrepancy" ->
                "It closes by itself once the difference is gone. If the units have shipped, resolve with the outcome 'shipped'.";
            case "missing-at-provider" ->
                "It closes by itself if the order turns up. Resolve with the outcome 'shipped' if the units have shipped, or 'cancelled' if they need not.";
            case "shipped-twice" ->
                "Stop one of the parcels with its carrier, or take it up with the customer. Then resolve this, which changes no units.";
            case "unrecorded-parcel" ->
                "Replay to give the store the parcel again, which may email the customer. Resolve to leave it as it is.";
            case "live-at-provider",
                    "unreadable-at-provider",
                    "stalled",
                    "missing-in-store",
                    "unpaid",
                    "held",
                    "stranded",
                    "stopped-route" ->
                "It closes by itself once the difference is gone. Replay to check now, or resolve to put it aside for a while.";
            case "batch" ->
                cause == Failure.Kind.UNKNOWN_OUTCOME
                        ? "The supplier may have the file, so ask them first. Resolve this if they have it. Replay only if they do not, because a replay can send all its orders again."
                        : adviceFor(cause);
            case "read", "reread" ->
                adviceFor(cause)
                        + " If the order is not in Waybill yet, resolving this means that it will not be shipped.";
            case "submit" ->
                (cause == Failure.Kind.UNKNOWN_OUTCOME
                                ? "The provider may have the order, so do not repeat it by hand without asking them. If the reason says to ask, do so, then mark the fulfilment as arrived or send it again. Otherwise replay, which first tries to find out."
                                : adviceFor(cause))
                        + " A plain resolve cancels the units in Waybill, and does not stop a provider that has them. If the units have shipped, resolve with the outcome 'shipped'.";
            case "cancel" ->
                cause == Failure.Kind.UNKNOWN_OUTCOME
                        ? "The provider may have had the cancellation, and a replay can send it again. If the reason says to ask, resolve this if they have it, and replay only if they do not. Otherwise replay once they are back."
                        : adviceFor(cause);
            case "change-in-place" ->
                "The provider may still be holding the order. Replay to ask again, or release it there yourself and resolve this.";
            case "route" -> adviceFor(cause) + " If the units have shipped, resolve with the outcome 'shipped'.";
            default -> adviceFor(cause);
        };
    }

    private static String adviceFor(Failure.Kind cause) {
        return switch (cause) {
            case REFUSED -> "Fix the cause and replay, or deal with it by hand and resolve.";
            case UNKNOWN_OUTCOME ->
                "The partner may have acted on it. Replay once it is back; do not repeat it by hand without asking them.";
            default ->
                "Every retry failed. Replay once the partner, or whatever else the reason names, is working again.";
        };
    }
}
