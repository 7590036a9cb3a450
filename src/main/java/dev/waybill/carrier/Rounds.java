package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.carrier.ParcelTable.Followed;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.SyncResult;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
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
        private final Round round;
        private final List<Followed> parcels;

        private Batch(Carrier carrier, Round round, List<Followed> parcels) {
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
    private final BadItems badItems;
    private final PartnerJobs jobs;

    Rounds(
            Carriers carriers,
            ParcelTable table,
            Readings readings,
            Database database,
            Outbox outbox,
            PartnerLog log,
            Clock clock,
            BadItems badItems,
            PartnerJobs jobs) {
        this.carriers = carriers;
        this.table = table;
        this.readings = readings;
        this.database = database;
        this.outbox = outbox;
        this.log = log;
        this.clock = clock;
        this.badItems = badItems;
        this.jobs = jobs;
    }

    /** Starts a round, or prods the one under way. */
    public void request(@Body String name) {
        Carrier carrier = carriers.trackerFor(carriers.get(name));
        Round round = Round.from(clock.instant());
        if (!table.due(carrier.type(), round, 1).isEmpty()) {
            outbox.hurry(work(carrier, round));
        } else {
            succeeded(carrier);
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
        return batchOf(attempt.work(), attempt.number());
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
            List<BadItems.Fault<Followed>> faults = traces.refusal() != null && batch.parcels.size() > 1
                    ? breakUp(batch)
                    : badItems.tryEach(
                            batch.parcels,
                            parcel -> readings.record(batch.carrier, parcel, traces, batch.round.dueBy()));
            Round rest = batch.round.without(postpone(batch, faults));
            if (traces.refusal() != null) {
                log.add(
                        PartnerLog.Kind.SYNC,
                        batch.carrier.lane(),
                        "Refused to track "
                                + batch.parcels.stream().map(Followed::number).collect(joining(", ")) + ": "
                                + traces.refusal());
            }
            if (table.due(batch.carrier.type(), rest, 1).isEmpty()) {
                log.add(PartnerLog.Kind.SYNC, batch.carrier.lane(), "Asked about every parcel that was due");
                succeeded(batch.carrier);
            } else {
                outbox.add(work(batch.carrier, rest));
            }
        });
    }

    /** A number that makes the carrier fail must not hold up its batch, or the rest of the round. */
    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        if (failed.work().task().equals(TASK) && failed.failure().costsAnAttempt()) {
            OrderRef.lockForMany(database);
            Batch batch = batchOf(failed.work(), failed.attempt());
            if (batch.parcels.size() == 1) {
                postpone(
                        batch,
                        List.of(new BadItems.Fault<>(
                                0, batch.parcels.get(0), failed.failure().reason())));
            } else {
                postpone(batch, breakUp(batch));
            }
        }
    }

    /** One account tracks for all of its type. */
    private void succeeded(Carrier tracker) {
        carriers.all().stream()
                .filter(account -> account.type().equals(tracker.type()))
                .forEach(account -> jobs.succeeded(account.lane(), PartnerJobs.Job.POLL));
    }

    private List<BadItems.Fault<Followed>> breakUp(Batch batch) {
        return badItems.tryEach(
                batch.parcels, parcel -> table.update(parcel, parcel.journey(), true, batch.round.startedAt()));
    }

    /** Reports the parcels and leaves them to a later round. Returns the ids of those that are still due even so. */
    private List<Long> postpone(Batch batch, List<BadItems.Fault<Followed>> faults) {
        if (!faults.isEmpty()) {
            log.synced(
                    batch.carrier.lane(),
                    "Parcels left for a later round",
                    SyncResult.NONE.plus(
                            0,
                            0,
                            faults.stream()
                                    .map(fault -> "%s of order %s: %s"
                                            .formatted(
                                                    Text.oneLine(fault.item().number(), 50),
                                                    fault.item().order(),
                                                    fault.reason()))
                                    .toList()));
        }
        return badItems
                .tryEach(
                        faults.stream().map(BadItems.Fault::item).toList(),
                        parcel -> readings.postpone(batch.carrier, parcel, batch.round.dueBy()))
                .stream()
                .map(fault -> fault.item().id())
                .toList();
    }

    /** A retry takes in what has become due since, so that those parcels do not wait behind the numbers that fail. */
    private Batch batchOf(Work work, int attempt) {
        Carrier carrier = carriers.get(requireNonNull(work.lane().partner()));
        Round begun = Round.parse(work.subject());
        Round round = attempt == 1 ? begun : begun.extendedTo(clock.instant());
        return new Batch(carrier, round, table.due(carrier.type(), round, carrier.batchSize()));
    }

    private static Work work(Carrier carrier, Round round) {
        return Work.chore(carrier.lane(), TASK, round.subject());
    }
}
