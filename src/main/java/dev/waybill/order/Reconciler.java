package dev.waybill.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.order.Cancellation.Cause;
import dev.waybill.order.Cancellation.State;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Compares what providers hold with what the order now says, then asks for it back or tells staff what differs. */
final class Reconciler {
    /** When the order shrinks, the fulfilments that are hardest to take back keep their units. */
    private static final Comparator<Fulfilment> HARDEST_TO_UNDO_FIRST = Comparator.<Fulfilment, Boolean>comparing(
                    fulfilment -> !fulfilment.progress().anyLeft())
            .thenComparing(fulfilment -> fulfilment.status() == Status.CANCELLED || fulfilment.isClosed())
            .thenComparing(fulfilment -> fulfilment.cancellationIs(State.REQUESTED))
            .thenComparing(fulfilment -> fulfilment.cancellation() == null);

    private final Providers providers;

    Reconciler(Providers providers) {
        this.providers = providers;
    }

    void countOffWhatIsOut(Docket docket, Tally wanted) {
        Tally ordered = new Tally(docket.orderedPieces());
        List<Fulfilment> out = docket.fulfilments.stream()
                .filter(fulfilment -> !fulfilment.isEditable())
                .sorted(HARDEST_TO_UNDO_FIRST)
                .toList();
        for (Fulfilment fulfilment : out) {
            List<Item> claim = fulfilment.claim();
            Tally.Count stillWanted = wanted.take(claim);
            Tally.Count stillOrdered = ordered.take(claim);
            fulfilment.discrepancy = null;
            if (fulfilment.progress().cancelled() && !fulfilment.isGivenBack()) {
                noteDropped(fulfilment, stillWanted.taken());
            } else if (!claim.isEmpty()) {
                // A refund for a parcel that has gone is a return, which is the store's business.
                boolean gone = fulfilment.status().hasShipped() && fulfilment.cancellation() == null;
                reconcile(docket, fulfilment, gone ? stillOrdered : stillWanted);
            }
        }
    }

    private void reconcile(Docket docket, Fulfilment fulfilment, Tally.Count count) {
        Address address = docket.order().shippingAddress();
        List<String> moved = address == null || count.taken().isEmpty()
                ? List.of()
                : address.differencesFrom(fulfilment.contents().shipTo());
        List<String> differences = new ArrayList<>();
        if (!count.missing().isEmpty()) {
            differences.add(
                    docket.cancelledBecause != null
                            ? "the order is cancelled"
                            : "the order no longer includes " + Item.describe(count.missing()));
        }
        if (!moved.isEmpty()) {
            differences.add("the address has changed (" + String.join(", ", moved) + ")");
        }
        String difference = String.join(" and ", differences);
        Cause cause = count.taken().isEmpty() ? Cause.WITHDRAWN : Cause.CHANGED;
        if (!difference.isEmpty() && shouldAskBack(fulfilment, cause)) {
            fulfilment.cancel(cause, requireNonNullElse(docket.cancelledBecause, "Because " + difference));
        }
        Cancellation cancellation = fulfilment.cancellation();
        if (cancellation != null
                && cancellation.state() == State.REQUESTED
                && !canBeAsked(fulfilment, cancellation.cause())) {
            fulfilment.refuseCancellation(fulfilment.provider + " cannot be asked to take an order back");
        }
        if (fulfilment.cancellationIs(State.REQUESTED) || fulfilment.isClosed() || !fulfilment.isAccepted()) {
            return;
        }
        if (difference.isEmpty()) {
            noteDropped(
                    fulfilment,
                    fulfilment.isGivenBack() ? List.of() : fulfilment.progress().dropped());
        } else {
            fulfilment.discrepancy = new Discrepancy(
                    Text.digest(difference + (moved.isEmpty() ? "" : Json.write(requireNonNull(address)))),
                    "%s has order %s as %s, but %s. %s. Take it up with them."
                            .formatted(
                                    fulfilment.provider,
                                    docket.order().number(),
                                    fulfilment.providerReference(),
                                    difference,
                                    obstacle(fulfilment)));
        }
    }

    private boolean shouldAskBack(Fulfilment fulfilment, Cause cause) {
        Cancellation earlier = fulfilment.cancellation();
        if (fulfilment.status().hasShipped() || fulfilment.isGivenBack()) {
            return false;
        } else if (cause == Cause.WITHDRAWN) {
            return earlier == null || earlier.cause() != Cause.WITHDRAWN;
        }
        return earlier == null
                && !fulfilment.isClosed()
                && !fulfilment.progress().anyLeft()
                && canBeAsked(fulfilment, cause);
    }

    /** A provider that gives no answer is told only to drop an order for good: an edit would be cancelled and never sent again. */
    private boolean canBeAsked(Fulfilment fulfilment, Cause cause) {
        return !fulfilment.isAccepted()
                || providers.can(fulfilment.provider, Capability.CANCELLATION)
                || (cause == Cause.WITHDRAWN && providers.can(fulfilment.provider, Capability.CANCELLATION_NOTICE));
    }

    private static String obstacle(Fulfilment fulfilment) {
        Cancellation cancellation = fulfilment.cancellation();
        if (cancellation != null && cancellation.state() == State.REFUSED) {
            return cancellation.reason().replaceAll("\\.$", "");
        }
        return fulfilment.progress().anyLeft() ? "A parcel has already left" : "Waybill cannot take it back";
    }

    /** Whoever cancelled it at the provider had a reason, so Waybill does not send it again by itself. */
    private static void noteDropped(Fulfilment fulfilment, List<Item> dropped) {
        if (!dropped.isEmpty()
                && !fulfilment.cancellationIs(State.REQUESTED)
                && !fulfilment.cancellationIs(State.LEFT_TO_STAFF)) {
            fulfilment.discrepancy = new Discrepancy(
                    Text.digest("dropped " + dropped),
                    "%s cancelled %s, which the order still wants. Reroute or refund it."
                            .formatted(fulfilment.provider, Item.describe(dropped)));
        }
    }
}
