package dev.waybill.order.ledger;

import dev.waybill.order.ledger.FulfilmentState.Closed;
import dev.waybill.order.ledger.FulfilmentState.InDoubt;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Shipment;
import java.time.Instant;
import java.util.stream.IntStream;

/** What a provider's report does to a fulfilment: it may accept it, settle its recall, revive it or void a label. */
final class ProviderNews {
    private final Fulfilment fulfilment;
    private final ProviderReports reports;
    private final Instant now;

    ProviderNews(Fulfilment fulfilment, Instant now) {
        this.fulfilment = fulfilment;
        this.now = now;
        reports = fulfilment.reports();
    }

    void take(Facts news) {
        FulfilmentUnits before = fulfilment.units();
        boolean wasCancelled = reports.isCancelled();
        reports.add(news, before.held() + before.dropped() == 0, now);
        fulfilment.recount();
        if (wasCancelled && !reports.isCancelled() && fulfilment.isAccepted()) {
            fulfilment.setRecall(null);
        }
        if (!fulfilment.isAccepted() && fulfilment.providerReference() != null) {
            accept();
        }
        if (isAskedBack()) {
            fulfilment.allocate(fulfilment.units().freeingDroppedSince(before));
            if (reports.isCancelled()) {
                fulfilment.moveRecall(Recall.State.CONFIRMED);
            }
        }
        if (hasLabel(before) && fulfilment.units().shipped() < before.shipped()) {
            noteVoided(before);
        }
    }

    void takeRecallAnswer(Facts news, String refusal, boolean whole) {
        take(news);
        FulfilmentUnits units = fulfilment.units();
        if (reports.isCancelled() && hasLabel(units)) {
            // Only a read shows whether the label was voided with it.
            reports.askForRead(now);
        }
        if (fulfilment.recallIs(Recall.State.REQUESTED)) {
            if (units.held() == 0 && units.dropped() > 0 && !(whole && units.anyLeft())) {
                fulfilment.moveRecall(Recall.State.CONFIRMED);
            } else {
                fulfilment.refuseRecall(refusal);
            }
        }
    }

    private void accept() {
        FulfilmentState state = fulfilment.state();
        if (state instanceof InDoubt doubt) {
            reports.noteSkusSent(fulfilment.contents(), doubt.handover().order());
        }
        // One that was thought never to have arrived can turn up after all.
        fulfilment.accept(
                now,
                state instanceof Closed closed
                        ? new Recall(closed.cause(), Recall.State.REQUESTED, closed.reason())
                        : state.recall());
    }

    private boolean isAskedBack() {
        return fulfilment.isAccepted()
                && (fulfilment.recallIs(Recall.State.REQUESTED)
                        || (fulfilment.recallIs(Recall.State.REFUSED) && reports.isCancelled()));
    }

    private static boolean hasLabel(FulfilmentUnits units) {
        return units.parcels().stream().anyMatch(Shipment::isOnlyLabelled);
    }

    /** What was too late while the label stood may be possible now, so planning is to decide about it again. */
    private void noteVoided(FulfilmentUnits before) {
        fulfilment.shippedBeforeVoid = IntStream.range(0, before.counts().size())
                .mapToObj(at -> Math.max(
                        fulfilment.shippedBeforeVoid(at),
                        before.counts().get(at).shipped()))
                .toList();
        Discrepancy told = fulfilment.discrepancy;
        fulfilment.discrepancy = told == null ? null : told.outdated();
        Recall recall = fulfilment.state().recall();
        if (recall != null
                && recall.state() == Recall.State.REFUSED
                && recall.cause() != Recall.Cause.REROUTED
                && !fulfilment.units().anyLeft()) {
            fulfilment.setRecall(null);
        }
    }
}
