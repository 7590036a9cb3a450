package dev.waybill.order.steps;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.PolledFulfilments.Polled;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.storage.Database;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Makes sure that what Waybill counts as cancelled is not going ahead at the provider. */
@Component
class CancelledReviews {

    private final OrderRepository orders;
    private final OrderTable table;
    private final LookUps lookUps;
    private final Findings findings;
    private final AuditSettings settings;
    private final Database database;
    private final Outbox outbox;

    CancelledReviews(
            OrderRepository orders,
            OrderTable table,
            LookUps lookUps,
            Findings findings,
            AuditSettings settings,
            Database database,
            Outbox outbox) {
        this.orders = orders;
        this.table = table;
        this.lookUps = lookUps;
        this.findings = findings;
        this.settings = settings;
        this.database = database;
        this.outbox = outbox;
    }

    /** Returns whether it needs following up. */
    boolean review(Provider provider, Polled polled, Instant askedAt) {
        OrderState order = orders.get(polled.order());
        Fulfilment fulfilment = order.fulfilment(polled.id()).orElseThrow();
        if (order.isErased()) {
            return false;
        } else if (!fulfilment.isAccepted()) {
            // If staff say that it shipped, finding it would only make Waybill cancel it.
            return order.fulfilments().stream().noneMatch(other -> other.provider.equals(Fulfilment.BY_HAND))
                    && lookUps.request(order.ref, fulfilment);
        }
        Finding finding = new Finding(Finding.Kind.LIVE_AT_PROVIDER, provider.lane(), order.ref, fulfilment.id);
        if (!fulfilment.reports().isLiveThoughCancelled(askedAt)) {
            findings.of(order.ref).stream().filter(finding::equals).forEach(findings::clear);
            return false;
        }
        database.write(() -> {
            Findings.Sighting sighting = findings.note(
                    finding,
                    "%s is going ahead with order %s (their %s), though Waybill counts that fulfilment as cancelled. Cancel it with them before it ships."
                            .formatted(provider.name(), order.details().number(), fulfilment.providerReference()),
                    settings.graceFor(provider.pollInterval()));
            table.keepChecking(fulfilment.id, askedAt.minus(settings.listingTimeFor(provider.pollInterval())));
            // With no recall it was the provider that cancelled, and the order may still want the units.
            if (sighting.isFirst() && fulfilment.state().recall() != null && provider.can(Capability.CANCELLATION)) {
                outbox.add(new Work(
                        RequiredWork.CANCEL + "/" + fulfilment.id + "/again",
                        provider.lane(),
                        RequiredWork.CANCEL,
                        order.ref,
                        fulfilment.id,
                        Work.Sequencing.FREE));
            }
        });
        return true;
    }
}
