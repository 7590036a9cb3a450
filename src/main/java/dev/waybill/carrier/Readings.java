package dev.waybill.carrier;

import dev.waybill.event.Event;
import dev.waybill.event.Timeline;
import dev.waybill.order.StatusReport;
import dev.waybill.order.StatusReports;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.Whereabouts;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Commits what a tracker said of one parcel: its scans, its status, any alert, and who to ask next and when. */
@Component
class Readings {
    /** The data of an alert about a parcel. */
    record ParcelAlert(String store, String orderId, String partner, String trackingNumber, String reason) {}

    private final ParcelTable table;
    private final ScanTable scans;
    private final StatusReports reports;
    private final Timeline timeline;
    private final Database database;
    private final Clock clock;

    Readings(
            ParcelTable table,
            ScanTable scans,
            StatusReports reports,
            Timeline timeline,
            Database database,
            Clock clock) {
        this.table = table;
        this.scans = scans;
        this.reports = reports;
        this.timeline = timeline;
        this.database = database;
        this.clock = clock;
    }

    void record(Tracker tracker, FollowedParcel parcel, Traces traces, Instant round) {
        Instant now = clock.instant();
        Journey before = parcel.journey();
        boolean familiar = tracker.key().equals(parcel.toldBy());
        Optional<Trace> trace = traces.latest(parcel.number(), before.notBefore())
                .filter(found -> familiar || before.isCaughtUpBy(found));
        boolean knowsIt = trace.filter(Trace::hasStatus).isPresent();
        boolean answered = knowsIt || traces.errorAbout(parcel.number()).isEmpty();
        // Scans whose codes mean nothing to Waybill may well be those of a parcel that is moving.
        boolean mayBeMoving = trace.filter(found ->
                        found.hasUnknownScanAfter(now.minus(tracker.pace().neverScannedAfter())))
                .isPresent();

        Journey after = trace.map(found -> before.after(parcel.number(), found)).orElse(before);
        after = knowsIt ? after.asToldBy(tracker.key()) : after;
        after = answered || tracker.isAccount() ? after.askedAbout() : after;
        List<Journey.Alert> alerts = after.alerts(tracker.pace(), now, answered && !mayBeMoving);
        if (!save(tracker, parcel, after.having(alerts), answered, traces.refusal() != null, round)) {
            return;
        }
        if (traces.unavailable()) {
            passOn(parcel, now);
        } else if (!knowsIt) {
            passOnInTime(tracker, parcel, now);
        }
        trace.ifPresent(found -> keep(parcel, found.scans(), knowsIt && !familiar));
        report(parcel, after.news(), now);
        // Parcels from long before anyone could be asked about them would otherwise all raise alerts at once.
        if (before.asked() || !before.isTooOld(tracker.pace(), now)) {
            alerts.forEach(alert -> raise(tracker, parcel, alert, traces.refusal()));
        }
    }

    /** The tracker gave no answer, so silence proves nothing; only old age counts. */
    void postpone(Tracker tracker, FollowedParcel parcel, Instant round) {
        Instant now = clock.instant();
        Journey journey = parcel.journey();
        List<Journey.Alert> alerts = journey.isTooOld(tracker.pace(), now) && !journey.isCalledDelivered()
                ? List.of(Journey.Alert.GIVEN_UP)
                : List.of();
        if (save(tracker, parcel, journey.having(alerts), false, true, round)) {
            passOnInTime(tracker, parcel, now);
            if (journey.asked() || tracker.isAccount()) {
                alerts.forEach(alert -> raise(tracker, parcel, alert, null));
            }
        }
    }

    private boolean save(
            Tracker tracker, FollowedParcel parcel, Journey journey, boolean answered, boolean alone, Instant round) {
        boolean over = journey.isOver(tracker.pace(), clock.instant(), answered);
        parcel.order().lock(database);
        return table.update(parcel, journey, alone, over ? null : tracker.pace().next(journey, round));
    }

    /** A tracker that has once known the parcel keeps it. */
    private void passOnInTime(Tracker tracker, FollowedParcel parcel, Instant now) {
        if (!tracker.key().equals(parcel.toldBy()) && parcel.assignment().hasHadItsTurn(now)) {
            passOn(parcel, now);
        }
    }

    private void passOn(FollowedParcel parcel, Instant now) {
        Assignment next = parcel.assignment().toNext(now);
        if (!next.equals(parcel.assignment())) {
            table.assign(parcel, next);
        }
    }

    /** Two trackers word and time the same scans differently, so a new one's history takes the place of the old. */
    private void keep(FollowedParcel parcel, List<Scan> history, boolean fromNewTracker) {
        if (history.isEmpty()) {
            return;
        }
        if (fromNewTracker) {
            scans.delete(parcel.id());
        }
        scans.add(parcel.id(), history);
    }

    private void report(FollowedParcel parcel, @Nullable Whereabouts whereabouts, Instant now) {
        if (whereabouts != null && !whereabouts.equals(parcel.journey().whereabouts())) {
            reports.record(new StatusReport(
                    parcel.journey().provider(),
                    parcel.fulfilmentId(),
                    Facts.NONE.with(Shipment.traced(parcel.details().shipmentId(), now, whereabouts))));
        }
    }

    private void raise(Tracker tracker, FollowedParcel parcel, Journey.Alert alert, @Nullable String refusal) {
        String summary = "Parcel " + parcel.number() + " " + alert.words
                + (refusal == null ? "" : " (" + tracker.name() + " answers " + refusal + ")");
        OrderRef order = parcel.order();
        timeline.record(new Event(
                alert.type,
                clock.instant(),
                order,
                tracker.lane(),
                summary,
                new ParcelAlert(order.store(), order.id(), tracker.name(), parcel.number(), summary)));
    }
}
