package dev.waybill.catalog.stock;

import dev.waybill.order.Replans;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.SyncResult;
import dev.waybill.provider.Provider;
import dev.waybill.provider.StockReport;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Records providers' stock, from a file at once or from an API a page at a time. Only a complete report zeroes anything. */
@Component("stockPulls")
public class StockPulls {
    private final StockTable stock;
    private final StockNews news;
    private final Syncs syncs;
    private final Replans replans;
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;

    StockPulls(
            StockTable stock,
            StockNews news,
            Syncs syncs,
            Replans replans,
            Database database,
            Outbox outbox,
            Clock clock) {
        this.stock = stock;
        this.news = news;
        this.syncs = syncs;
        this.replans = replans;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
    }

    @EventListener
    void on(StockReport report) {
        Instant now = clock.instant();
        database.write(() -> syncs.report(
                Syncs.Kind.STOCK,
                Provider.laneOf(report.provider()),
                record(report.provider(), report.levels(), now, report.complete(), SyncResult.NONE)));
    }

    public void request(String provider) {
        syncs.request(Syncs.Kind.STOCK, provider);
    }

    public String cursor(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return Syncs.Run.of(attempt.work()).cursor();
    }

    /** Every page counts as read when the pull began, so that no order since then is taken for shown. */
    public void recordPage(@Body StockReport.Page page, @Variable(Attempt.VARIABLE) Attempt attempt) {
        Syncs.Run run = Syncs.Run.of(attempt.work());
        boolean looping = run.cursor().equals(page.next());
        SyncResult soFar = run.result()
                .plus(0, 0, page.errors())
                .plus(0, 0, looping ? List.of("The list of pages does not end") : List.of());
        // An empty list is more likely a fault than an empty warehouse.
        boolean complete = page.next() == null
                && soFar.failed() == 0
                && soFar.done() + soFar.unchanged() + page.levels().size() > 0;
        outbox.finish(
                attempt,
                () -> syncs.carryOn(
                        Syncs.Kind.STOCK,
                        attempt.work().lane(),
                        run,
                        looping ? null : page.next(),
                        record(attempt.partner(), page.levels(), run.startedAt(), complete, soFar)));
    }

    private SyncResult record(
            String provider, List<StockReport.Level> levels, Instant asOf, boolean complete, SyncResult soFar) {
        database.lock("stock of " + provider);
        Set<String> changed = new LinkedHashSet<>();
        levels.stream().filter(level -> stock.record(provider, level, asOf)).forEach(level -> changed.add(level.sku()));
        Set<String> all =
                levels.stream().map(StockReport.Level::sku).collect(Collectors.toCollection(LinkedHashSet::new));
        int unchanged = all.size() - changed.size();
        if (complete) {
            changed.addAll(stock.zeroUnseenSince(provider, asOf));
        }
        if (!changed.isEmpty()) {
            replans.request();
        }
        // Unchanged ones too: a new store, or a new safety buffer, has not been told of them.
        all.addAll(changed);
        all.addAll(stock.settle(provider, asOf));
        news.changedAt(provider, all);
        return soFar.plus(changed.size(), unchanged, List.of());
    }
}
