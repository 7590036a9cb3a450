package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNull;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.SyncResult;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.provider.Sync;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Runs a sync as a chain of small pieces of work, each queued behind the provider's orders. */
@Component
public class Syncs {
    public enum Kind implements Worded {
        PRODUCTS(Capability.PRODUCT_SYNC, EventType.PRODUCTS_SYNCED, PartnerJobs.Job.PRODUCTS),
        STOCK(Capability.INVENTORY_SYNC, EventType.STOCK_SYNCED, PartnerJobs.Job.STOCK);

        private final Capability needs;
        private final EventType event;
        private final PartnerJobs.Job job;

        Kind(Capability needs, EventType event, PartnerJobs.Job job) {
            this.needs = needs;
            this.event = event;
            this.job = job;
        }
    }

    /** How far one has got. It is the subject of its next piece of work. */
    record Run(Instant startedAt, String cursor, SyncResult result) {
        static Run of(Work work) {
            return Json.read(work.subject(), Run.class);
        }
    }

    record Synced(String partner, SyncResult result) {}

    private final Providers providers;
    private final Outbox outbox;
    private final PartnerLog log;
    private final Timeline timeline;
    private final Clock clock;
    private final PartnerJobs jobs;

    Syncs(Providers providers, Outbox outbox, PartnerLog log, Timeline timeline, Clock clock, PartnerJobs jobs) {
        this.providers = providers;
        this.outbox = outbox;
        this.log = log;
        this.timeline = timeline;
        this.clock = clock;
        this.jobs = jobs;
    }

    /** Starts one, or prods the one under way. */
    public void request(Kind kind, String provider) {
        outbox.hurry(
                work(kind, providers.with(kind.needs, provider).lane(), new Run(clock.instant(), "", SyncResult.NONE)));
    }

    /** @param cursor null when it is over */
    void carryOn(Kind kind, Lane lane, Run run, @Nullable String cursor, SyncResult result) {
        if (cursor == null) {
            report(kind, lane, result);
            jobs.succeeded(lane, kind.job);
        } else {
            outbox.add(work(kind, lane, new Run(run.startedAt, cursor, result)));
        }
    }

    void report(Kind kind, Lane lane, SyncResult result) {
        log.synced(lane, kind.job.title(), result);
        if (result.done() + result.failed() > 0) {
            timeline.record(new Event(
                    kind.event,
                    clock.instant(),
                    null,
                    lane,
                    kind.job.title() + ": " + result.describe(),
                    new Synced(requireNonNull(lane.partner()), result)));
        }
    }

    @EventListener
    void on(OutboxEvent.DeadLettered dead) {
        Worded.parse(Kind.class, dead.work().task())
                .filter(kind -> dead.work().lane().partner() != null && isWhole(kind, dead.work()))
                .ifPresent(kind -> log.synced(
                        dead.work().lane(),
                        kind.job.title() + " stopped",
                        Run.of(dead.work()).result.plus(0, 0, List.of(dead.reason()))));
    }

    /** Taking a sync's interval away is how staff give up on one that the provider will not allow. */
    @EventListener(ApplicationStartedEvent.class)
    void dropRefusedSyncsWithNoSchedule() {
        for (Provider provider : providers.all()) {
            for (Kind kind : Kind.values()) {
                Sync sync = provider.sync();
                if ((kind == Kind.PRODUCTS ? sync.productInterval() : sync.stockInterval()) == null) {
                    outbox.withdrawIfRefused(keyOf(kind, provider.lane()));
                }
            }
        }
    }

    /** False for an item that is being tried by itself. */
    static boolean isWhole(Kind kind, Work work) {
        return work.key().equals(keyOf(kind, work.lane()));
    }

    private static String keyOf(Kind kind, Lane lane) {
        return Work.chore(lane, kind.word(), "").key();
    }

    private static Work work(Kind kind, Lane lane, Run run) {
        return Work.chore(lane, kind.word(), Json.write(run));
    }
}
