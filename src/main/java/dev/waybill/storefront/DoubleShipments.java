package dev.waybill.storefront;

import static java.util.stream.Collectors.joining;

import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.shipment.Item;
import dev.waybill.store.Store;
import dev.waybill.storefront.StoreShipments.Recorded;
import java.time.Duration;
import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Parcels whose units someone else has fulfilled too. No later read undoes that, so only staff close the dead letter. */
@Component
class DoubleShipments {
    private final Findings findings;

    DoubleShipments(Findings findings) {
        this.findings = findings;
    }

    void note(OrderRef ref, Bulletin bulletin, List<Recorded> duplicates) {
        if (duplicates.isEmpty()) {
            return;
        }
        String theirs = duplicates.stream()
                .map(other -> other.numbers().isEmpty() ? "no tracking number" : String.join(", ", other.numbers()))
                .collect(joining("; "));
        findings.note(
                new Finding(Finding.Kind.SHIPPED_TWICE, Store.laneOf(ref.store()), ref, bulletin.parcelKey()),
                "%s of order %s has left with %s, but someone else has fulfilled units of it in the store (%s). The customer may get them twice."
                        .formatted(
                                bulletin.describeParcel(),
                                bulletin.order().placed().number(),
                                Item.describe(bulletin.parcel().lines()),
                                theirs),
                Duration.ZERO);
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        forget(resolved.work());
    }

    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        forget(replayed.work());
    }

    private void forget(Work work) {
        if (work.task().equals(Finding.Kind.SHIPPED_TWICE.task())) {
            findings.clear(new Finding(Finding.Kind.SHIPPED_TWICE, work.lane(), work.order(), work.subject()));
        }
    }
}
