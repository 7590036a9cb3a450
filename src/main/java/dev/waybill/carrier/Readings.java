package dev.waybill.carrier;

import dev.waybill.carrier.ParcelTable.Followed;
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

/** Commits what a carrier said of one parcel: its scans, its status, any alert, and when to ask again. */
@Component
class Readings {
    /** The data of an alert about a parcel. */
    record ParcelAlert(String store, String orderId, String partner, String trackingNumber, String reason) {}

    private final ParcelTable table;
    private final StatusReports reports;
    private final Timeline timeline;
    private final Database database;
    private final Clock clock;

    Readings(ParcelTable table, StatusReports reports, Timeline timeline, Database database, Clock clock) {
        this.table = table;
        this.reports = reports;
        this.timeline = timeline;
        this.database = database;
        this.clock = clock;
    }

    void record(Carrier carrier, Followed parcel, Traces traces, Instant round) {
        Instant now = clock.instant();
        Journey before = parcel.journey();
        Optional<Trace> trace = traces.latest(parcel.number(), before.notBefore());
        Journey after = trace.map(found -> before.after(parcel.number(), found)).orElse(before);
        // Parcels from long before their carrier was configured would otherwise all raise alerts at once.
        List<Journey.Alert> alerts =
                !before.asked() && before.isTooOld(carrier.pace(), now) ? List.of() : after.alerts(carrier.pace(), now);
        if (!save(carrier, parcel, after.askedAbout(alerts), traces.refusal() != null, round)) {
            return;
        }
        trace.ifPresent(found -> table.addScans(parcel, found.scans()));
        Whereabouts whereabouts = after.whereabouts();
        if (whereabouts != null && !whereabouts.equals(before.whereabouts())) {
            reports.record(new StatusReport(
                    after.provider(),
                    parcel.fulfilmentId(),
                    Facts.NONE.with(Shipment.traced(parcel.shipmentId(), now, whereabouts))));
        }
        alerts.forEach(alert -> raise(carrier, parcel, alert, traces.refusal()));
    }

    /** The carrier gave no answer, so silence proves nothing; only old age counts. */
    void postpone(Carrier carrier, Followed parcel, Instant round) {
        if (save(carrier, parcel, parcel.journey(), true, round)
                && parcel.journey().isTooOld(carrier.pace(), clock.instant())) {
            raise(carrier, parcel, Journey.Alert.GIVEN_UP, null);
        }
    }

    private boolean save(Carrier carrier, Followed parcel, Journey journey, boolean alone, Instant round) {
        boolean over = journey.hasEnded() || journey.isTooOld(carrier.pace(), clock.instant());
        parcel.order().lock(database);
        return table.update(parcel, journey, alone, over ? null : carrier.pace().next(journey, round));
    }

    private void raise(Carrier carrier, Followed parcel, Journey.Alert alert, @Nullable String refusal) {
        String summary = "Parcel " + parcel.number() + " " + alert.words
                + (refusal == null ? "" : " (" + carrier.name() + " answers " + refusal + ")");
        OrderRef order = parcel.order();
        timeline.record(new Event(
                alert.type,
                clock.instant(),
                order,
                carrier.lane(),
                summary,
                new ParcelAlert(order.store(), order.id(), carrier.name(), parcel.number(), summary)));
    }
}
