package dev.waybill.carrier;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The steps of the tracking route. A round walks the parcels that were due when it began, a batch at a time. */
@Component("trackingRounds")
public class Rounds {
    public static final class Batch {
        static final String VARIABLE = "batch";

        /** Null if the round's partner has stopped tracking since it began. */
        private final @Nullable Tracker tracker;

        private final Round round;
        private final List<FollowedParcel> parcels;

        private Batch(@Nullable Tracker tracker, Round round, List<FollowedParcel> parcels) {
            this.tracker = tracker;
            this.round = round;
            this.parcels = parcels;
        }
    }

    private static final String TASK = "track";
    private static final Pattern PLAUSIBLE = Pattern.compile("[A-Z0-9]{7,34}");

    private final Carriers carriers;
    private final Trackers trackers;
    private final ParcelTable table;
    private final Readings readings;
    private final RoundLog log;
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;
    private final BadItems badItems;

    Rounds(
            Carriers carriers,
            Trackers trackers,
            ParcelTable table,
            Readings readings,
            RoundLog log,
            Database database,
            Outbox outbox,
            Clock clock,
            BadItems badItems) {
        this.carriers = carriers;
        this.trackers = trackers;
        this.table = table;
        this.readings = readings;
        this.log = log;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
        this.badItems = badItems;
    }

    /** Starts a round for this account's type, or prods the one under way. */
    public void request(@Body String name) {
        if (trackerFor(name).filter(this::start).isEmpty()) {
            log.upToDate(carriers.get(name).type());
        }
    }

    /** The same for a provider's own tracking. */
    public void requestFromProvider(@Body String name) {
        trackers.in(Provider.laneOf(name)).ifPresent(this::start);
    }

    /** A round over every open parcel, due or not. */
    public void requestAll(String name) {
        database.write(() -> {
            OrderRef.lockForMany(database);
            trackerFor(name).ifPresent(tracker -> table.makeAllDue(tracker, clock.instant()));
            request(name);
        });
    }

    /** False if no parcel is due. */
    boolean start(Tracker tracker) {
        Round round = Round.from(clock.instant());
        boolean anyDue = !table.due(tracker, round, 1).isEmpty();
        if (anyDue) {
            outbox.hurry(work(tracker, round));
        }
        return anyDue;
    }

    public Batch nextBatch(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return batchOf(attempt.work(), attempt.number());
    }

    /** An account is not asked about what cannot be a tracking number, which ends as never scanned. */
    public Enquiry enquiry(@Variable(Batch.VARIABLE) Batch batch) {
        Instant now = clock.instant();
        boolean byNumber = batch.tracker != null && batch.tracker.isAccount();
        List<ParcelDetails> parcels = batch.parcels.stream()
                .map(FollowedParcel::details)
                .filter(parcel ->
                        !byNumber || PLAUSIBLE.matcher(parcel.ownNumber()).matches())
                .toList();
        Instant notBefore = batch.parcels.stream()
                .map(parcel -> parcel.journey().notBefore())
                .min(Comparator.naturalOrder())
                .orElse(now);
        return new Enquiry(
                parcels.stream().map(ParcelDetails::ownNumber).distinct().toList(),
                LocalDate.ofInstant(notBefore, ZoneOffset.UTC),
                LocalDate.ofInstant(now, ZoneOffset.UTC),
                parcels);
    }

    public Traces nothing() {
        return Traces.of(List.of());
    }

    public void record(
            @Body Traces traces, @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Batch.VARIABLE) Batch batch) {
        Tracker tracker = batch.tracker;
        if (tracker == null) {
            return;
        }
        outbox.finish(attempt, () -> {
            OrderRef.lockForMany(database);
            List<BadItems.Fault<FollowedParcel>> faults = traces.refusal() != null && batch.parcels.size() > 1
                    ? breakUp(batch)
                    : badItems.tryEach(
                            batch.parcels, parcel -> readings.record(tracker, parcel, traces, batch.round.dueBy()));
            Round rest = batch.round.without(postpone(tracker, batch.round, faults));
            log.answered(tracker, batch.parcels, traces);
            if (table.due(tracker, rest, 1).isEmpty()) {
                log.finished(tracker);
            } else {
                outbox.add(work(tracker, rest));
            }
        });
    }

    /** A number that makes the carrier fail must not hold up its batch, or the rest of the round. */
    @EventListener
    void on(OutboxEvent.AttemptFailed failed) {
        Tracker tracker = trackers.in(failed.work().lane()).orElse(null);
        if (tracker != null
                && failed.work().task().equals(TASK)
                && failed.failure().costsAnAttempt()) {
            OrderRef.lockForMany(database);
            Batch batch = batchOf(failed.work(), failed.attempt());
            postpone(
                    tracker,
                    batch.round,
                    batch.parcels.size() == 1
                            ? List.of(new BadItems.Fault<>(
                                    0, batch.parcels.get(0), failed.failure().reason()))
                            : breakUp(batch));
        }
    }

    private Optional<Tracker> trackerFor(String account) {
        return carriers.trackerOf(carriers.get(account).type()).map(Tracker::of);
    }

    private List<BadItems.Fault<FollowedParcel>> breakUp(Batch batch) {
        return badItems.tryEach(
                batch.parcels, parcel -> table.update(parcel, parcel.journey(), true, batch.round.startedAt()));
    }

    /** Reports the parcels and leaves them to a later round. Returns the ids of those that are still due even so. */
    private List<Long> postpone(Tracker tracker, Round round, List<BadItems.Fault<FollowedParcel>> faults) {
        log.postponed(tracker, faults);
        return badItems
                .tryEach(
                        faults.stream().map(BadItems.Fault::item).toList(),
                        parcel -> readings.postpone(tracker, parcel, round.dueBy()))
                .stream()
                .map(fault -> fault.item().id())
                .toList();
    }

    /** A retry takes in what has become due since, so that those parcels do not wait behind the numbers that fail. */
    private Batch batchOf(Work work, int attempt) {
        Round begun = Round.parse(work.subject());
        Round round = attempt == 1 ? begun : begun.extendedTo(clock.instant());
        return trackers.in(work.lane())
                .map(tracker -> new Batch(tracker, round, table.due(tracker, round, tracker.batchSize())))
                .orElseGet(() -> new Batch(null, round, List.of()));
    }

    private static Work work(Tracker tracker, Round round) {
        return Work.chore(tracker.lane(), TASK, round.subject());
    }
}
