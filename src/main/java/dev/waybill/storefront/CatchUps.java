package dev.waybill.storefront;

import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.SyncResult;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds what webhooks missed. The mark moves only when the last page is in, and each poll overlaps the one before. */
@Component("storePolls")
public class CatchUps {
    /**
     * @param from list what has changed since
     * @param cursor empty for the first page
     * @param dueBefore if set, list only the orders that last changed before this time and are still to be shipped
     * @param ids if set, list these orders alone, whenever they changed; one page holds them all
     * @param forAudit a store whose polls leave out orders that are not paid in full lists those too
     */
    public record Window(
            Instant from,
            String cursor,
            Instant startedAt,
            SyncResult soFar,
            @Nullable Instant dueBefore,
            @Nullable List<String> ids,
            boolean forAudit) {

        public Window(Instant from, String cursor, Instant startedAt, SyncResult soFar) {
            this(from, cursor, startedAt, soFar, null, null, false);
        }
    }

    /** @param stamps by order id; an order is read again when its stamp differs from the last */
    public record Changes(
            Map<String, String> stamps, @Nullable String next) {}

    private static final Duration OVERLAP = Duration.ofMinutes(10);

    private final Stores stores;
    private final Reads reads;
    private final PartnerLog log;
    private final PartnerJobs jobs;
    private final Database database;
    private final BadItems badItems;
    private final Outbox outbox;
    private final Clock clock;

    CatchUps(
            Stores stores,
            Reads reads,
            PartnerLog log,
            PartnerJobs jobs,
            Database database,
            BadItems badItems,
            Outbox outbox,
            Clock clock) {
        this.stores = stores;
        this.reads = reads;
        this.log = log;
        this.jobs = jobs;
        this.database = database;
        this.badItems = badItems;
        this.outbox = outbox;
        this.clock = clock;
    }

    public void request(@Body String store) {
        Instant since = Storefront.named(store, stores).settings().since();
        Instant from = database.sql("SELECT started_at FROM store_polls WHERE store = ?", store)
                .query((row, n) -> Columns.instant(row, "started_at").minus(OVERLAP))
                .optional()
                .filter(since::isBefore)
                .orElse(since);
        outbox.restart(work(
                store,
                new Window(
                        from.truncatedTo(ChronoUnit.SECONDS).minusSeconds(1), "", clock.instant(), SyncResult.NONE)));
    }

    public Window window(String subject) {
        return Json.read(subject, Window.class);
    }

    public void record(@Body Changes changes, @Variable(Attempt.VARIABLE) Attempt attempt) {
        Window window = window(attempt.work().subject());
        String store = attempt.partner();
        List<String> faults = new ArrayList<>(changes.next == null ? reads.rereadWatched(store) : List.of());
        outbox.finish(attempt, () -> {
            OrderRef.lockForMany(database);
            // One that cannot be queued keeps its old stamp, so the audit meets it again.
            BadItems.Results<Map.Entry<String, String>, Boolean> isNews = badItems.map(
                    List.copyOf(changes.stamps.entrySet()),
                    listed -> reads.listed(new OrderRef(store, listed.getKey()), listed.getValue()));
            isNews.faults()
                    .forEach(fault ->
                            faults.add("Order " + Text.oneLine(fault.item().getKey(), 100) + ": " + fault.reason()));
            int changed = Collections.frequency(isNews.done(), true);
            SyncResult result = window.soFar.plus(changed, isNews.done().size() - changed, faults);
            if (changes.next != null) {
                outbox.add(work(store, new Window(window.from, changes.next, window.startedAt, result)));
            } else {
                database.sql(
                                "INSERT INTO store_polls (store, started_at) VALUES (?, ?) ON CONFLICT (store) DO UPDATE SET started_at = excluded.started_at",
                                store,
                                window.startedAt.toEpochMilli())
                        .run();
                log.synced(attempt.work().lane(), "Catch-up", result);
                jobs.succeeded(attempt.work().lane(), PartnerJobs.Job.POLL);
            }
        });
    }

    private static Work work(String store, Window window) {
        return Work.chore(Store.laneOf(store), "catch-up", Json.write(window));
    }
}
