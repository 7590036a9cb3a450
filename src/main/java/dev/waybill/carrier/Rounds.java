package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.carrier.ParcelTable.Followed;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerLog;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The steps of the tracking route. A round walks the parcels that were due when it began, a batch at a time. */
@Component("trackingRounds")
public class Rounds {
    public static final class Batch {
        static final String VARIABLE = "batch";

        private final Carrier carrier;
        private final Instant round;
        private final List<Followed> parcels;

        private Batch(Carrier carrier, Instant round, List<Followed> parcels) {
            this.carrier = carrier;
            this.round = round;
            this.parcels = parcels;
        }
    }

    private static final String TASK = "track";
    private static final Pattern PLAUSIBLE = Pattern.compile("[A-Z0-9]{7,34}");

    private final Carriers carriers;
    private final ParcelTable table;
    private final Readings readings;
    private final Database database;
    private final Outbox outbox;
    private final PartnerLog log;
    private final Clock clock;

    Rounds(
            Carriers carriers,
            ParcelTable table,
            Readings readings,
            Database database,
            Outbox outbox,
            PartnerLog log,
            Clock clock) {
        this.carriers = carriers;
        this.table = table;
        this.readings = readings;
        this.database = database;
        this.outbox = outbox;
        this.log = log;
        this.clock = clock;
    }

    /** Starts a round, or prods the one under way. */
    public void request(@Body String name) {
        Carrier carrier = carriers.trackerFor(carriers.get(name));
        Instant now = clock.instant();
        if (!table.due(carrier.type(), now, 1).isEmpty()) {
            outbox.hurry(work(carrier, now));
        }
    }

    /** A round over every open parcel, due or not. */
    public void requestAll(String name) {
        database.write(() -> {
            OrderRef.lockForMany(database);
            table.makeAllDue(carriers.get(name).type(), clock.instant());
            request(name);
        });
    }

    public Batch nextBatch(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return batchOf(attempt.work());
    }

    /** What cannot be a tracking number is not asked about, and ends as never scanned. */
    public Enquiry enquiry(@Variable(Batch.VARIABLE) Batch batch) {
        Instant now = clock.instant();
        return new Enquiry(
                batch.parcels.stream()
                        .map(Followed::number)
                        .filter(PLAUSIBLE.asMatchPredicate())
                        .distinct()
                        .toList(),
                LocalDate.ofInstant(
                        batch.parcels.stream()
                                .map(parcel -> parcel.journey().notBefore())
                                .min(Comparator.naturalOrder())
                                .orElse(now),
                        ZoneOffset.UTC),
                LocalDate.ofInstant(now, ZoneOffset.UTC));
    }

    public Traces nothing() {
        return Traces.of(List.of());
    }

    public void record(
            @Body Traces traces, @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Batch.VARIABLE) Batch batch) {
        outbox.finish(attempt, () -> {
            OrderRef.lockForMany(database);
            if (traces.refusal() != null && batch.parcels.size() > 1) {
                breakUp(batch);
            } else {
                batch.parcels.forEach(parcel -> readings.record(batch.carrier, parcel, traces, batch.round));
            }
            if (traces.refusal() != null) {
                log.add(
                        PartnerLog.Kind.SYNC,
                        batch.carrier.lane(),
                        "Refused to track "
                                + batch.parcels.stream().map(Followed::number).collect(joining(", ")) + ": "
                                + traces.refusal());
            }
            if (table.due(batch.carrier.type(), batch.round, 1).isEmpty()) {
                log.add(PartnerLog.Kind.SYNC, batch.carrier.lane(), "Asked about every parcel that was due");
            } else {
                outbox.add(work(batch.carrier, batch.round));
            }
        });
    }

    /** A number that makes the carrier fail must not hold up its batch, or the rest of the round. */
    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        if (failed.work().task().equals(TASK) && failed.failure().costsAnAttempt()) {
            OrderRef.lockForMany(database);
            Batch batch = batchOf(failed.work());
            if (batch.parcels.size() == 1) {
                readings.postpone(batch.carrier, batch.parcels.get(0), batch.round);
            } else {
                breakUp(batch);
            }
        }
    }

    private void breakUp(Batch batch) {
        batch.parcels.forEach(parcel -> table.update(parcel, parcel.journey(), true, batch.round));
    }

    private Batch batchOf(Work work) {
        Carrier carrier = carriers.get(requireNonNull(work.lane().partner()));
        Instant round = Instant.parse(work.subject());
        return new Batch(carrier, round, table.due(carrier.type(), round, carrier.batchSize()));
    }

    private static Work work(Carrier carrier, Instant round) {
        return Work.chore(carrier.lane(), TASK, round.toString());
    }
}
