package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Order;
import dev.waybill.order.Part;
import dev.waybill.order.Refund;
import dev.waybill.order.ledger.Discrepancy;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.Handover;
import dev.waybill.order.ledger.Recall;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of the first release's JSON that format 2 keeps in another form. */
record FirstFormat(
        Order placed,
        @Nullable Order amended,
        boolean screening,
        List<Sent> fulfilments,
        Recipes recipes,
        List<Refund> refunds,
        Map<String, String> reroutes,
        List<Item> waived,
        List<Item> unroutable,
        @Nullable String cancelledBecause) {

    /** @param departures parcels of bundles' parts as {@code fulfilment/parcel}, in the order that they left */
    record Recipes(Map<String, List<Part>> bySku, List<String> departures) {}

    record Sent(
            String id,
            String provider,
            Order contents,
            int revision,
            Facts facts,
            @Nullable Instant acceptedAt,
            @Nullable Handover handover,
            @Nullable Recall cancellation,
            @Nullable String failure,
            boolean closed,
            @Nullable Order booked,
            boolean released,
            boolean overdue,
            boolean unfollowed,
            @Nullable String waitingFor,
            @Nullable Discrepancy discrepancy) {

        FulfilmentState state() {
            if (facts.providerReference() != null) {
                return new FulfilmentState.Accepted(requireNonNull(acceptedAt), cancellation);
            } else if (closed) {
                return new FulfilmentState.Closed(Recall.Cause.WITHDRAWN, requireNonNull(failure), handover, true);
            } else if (handover != null) {
                return new FulfilmentState.InDoubt(handover, waitingFor, failure, cancellation);
            }
            return cancellation == null
                    ? new FulfilmentState.Unsent(waitingFor, failure, booked)
                    : new FulfilmentState.Closed(cancellation.cause(), cancellation.reason(), null, false);
        }

        boolean cancellationIs(Recall.State state) {
            return cancellation != null && cancellation.state() == state;
        }

        /** The first release had one field for a discrepancy and a shortfall, and only the wording tells them apart. */
        boolean hasShortfall() {
            return discrepancy != null && discrepancy.explanation().startsWith(provider + " cancelled ");
        }
    }
}
