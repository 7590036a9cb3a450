package dev.waybill.order.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.waybill.order.Order;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far a fulfilment has got towards its provider. What happens to it there is in its {@link ProviderReports}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
@JsonSubTypes({
    @JsonSubTypes.Type(value = FulfilmentState.Unsent.class, name = "unsent"),
    @JsonSubTypes.Type(value = FulfilmentState.InDoubt.class, name = "inDoubt"),
    @JsonSubTypes.Type(value = FulfilmentState.Accepted.class, name = "accepted"),
    @JsonSubTypes.Type(value = FulfilmentState.Closed.class, name = "closed")
})
@JsonInclude(JsonInclude.Include.NON_NULL)
public sealed interface FulfilmentState {
    default @Nullable String waitingFor() {
        return null;
    }

    /** Why the attempts to send it have stopped. */
    default @Nullable String failure() {
        return null;
    }

    default @Nullable Recall recall() {
        return null;
    }

    /**
     * The provider cannot have it, so its contents can still change.
     *
     * @param booked what goes into its provider's next batch, as hooks passed it
     */
    record Unsent(
            @Override @Nullable String waitingFor,
            @Override @Nullable String failure,
            @Nullable Order booked) implements FulfilmentState {}

    /** It was handed over, and the provider's answer is not known. */
    record InDoubt(
            Handover handover,
            @Override @Nullable String waitingFor,
            @Override @Nullable String failure,
            @Override @Nullable Recall recall)
            implements FulfilmentState {}

    /** The provider has taken it. */
    record Accepted(Instant at, @Override @Nullable Recall recall) implements FulfilmentState {}

    /**
     * It was never accepted, and Waybill will not send it.
     *
     * @param unanswered set if staff closed it while it was in doubt
     * @param failed staff closed it without saying what became of its units, which only the first release allowed
     */
    record Closed(
            Recall.Cause cause, String reason, @Nullable Handover unanswered, boolean failed)
            implements FulfilmentState {}
}
