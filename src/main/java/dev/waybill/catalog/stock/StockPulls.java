package dev.waybill.catalog.stock;

import static java.util.stream.Collectors.groupingBy;

import dev.waybill.order.Replans;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.SyncResult;
import dev.waybill.provider.Provider;
import dev.waybill.provider.StockReport;
import dev.waybill.provider.StockSeries;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Records providers' stock, from a file at once or from an API a page at a time. Only a complete report zeroes anything. */
@Component("stockPulls")
public class StockPulls {
    private record Stored(String sku, boolean changed) {}

    private final StockTable stock;
    private final StockNews news;
    private final Syncs syncs;
    private final Replans replans;
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;
    private final BadItems badItems;
    private final ProviderSkus skus;

    StockPulls(
            StockTable stock,
            StockNews news,
            Syncs syncs,
            Replans replans,
            Database database,
            Outbox outbox,
            Clock clock,
            BadItems badItems,
            ProviderSkus skus) {
        this.skus = skus;
        this.stock = stock;
        this.news = news;
        this.syncs = syncs;
        this.replans = replans;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
        this.badItems = badItems;
    }

    @EventListener
    void on(StockReport report) {
        StockSeries series = report.series();
        if (series != null) {
            series.setResult(database.writeAndGet(() -> record(report, series.readAt(), series.result())));
            return;
        }
        Instant now = clock.instant();
        database.write(() -> syncs.report(
                Syncs.Kind.STOCK, Provider.laneOf(report.provider()), record(report, now, SyncResult.NONE)));
    }

    @EventListener
    void on(StockSeries.Ended ended) {
        SyncResult soFar = ended.series().result();
        StockReport rest =
                new StockReport(ended.provider(), List.of(), ended.complete() && soFar.done() + soFar.unchanged() > 0);
        database.write(() -> syncs.report(
                Syncs.Kind.STOCK,
                Provider.laneOf(ended.provider()),
                record(rest, ended.series().readAt(), soFar)));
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
        List<StockReport.Level> levels = skus.inKnownCase(attempt.partner(), page.levels());
        outbox.finish(
                attempt,
                () -> syncs.carryOn(
                        Syncs.Kind.STOCK,
                        attempt.work().lane(),
                        run,
                        looping ? null : page.next(),
                        record(new StockReport(attempt.partner(), levels, complete), run.startedAt(), soFar)));
    }

    private SyncResult record(StockReport report, Instant asOf, SyncResult soFar) {
        String provider = report.provider();
        database.lock("stock of " + provider);
        // A long file must not undo a short one that came while it was being read.
        Instant unlessSeenAfter = report.series() == null ? Instant.ofEpochMilli(Long.MAX_VALUE) : asOf;
        BadItems.Results<StockReport.Level, Stored> results = badItems.map(
                report.levels(),
                level -> new Stored(level.sku(), stock.record(provider, level, asOf, unlessSeenAfter)));
        results.faults().forEach(fault -> report.refusals().add(fault.index(), fault.reason()));
        Set<String> all = new LinkedHashSet<>();
        Set<String> changed = new LinkedHashSet<>();
        for (Stored stored : results.done()) {
            all.add(stored.sku);
            if (stored.changed) {
                changed.add(stored.sku);
            }
        }

        if (report.allLocations()) {
            changed.addAll(dropOtherLocations(report, results, unlessSeenAfter));
        }
        int unchanged = all.size() - changed.size();
        // A level that was not stored would look as if it had been left out.
        int zeroed = report.complete() && results.faults().isEmpty() ? zeroUnseen(provider, asOf, all, changed) : 0;
        if (changed.size() + zeroed > 0) {
            replans.request();
        }
        // Unchanged ones too: a new store, or a new safety buffer, has not been told of them.
        all.addAll(stock.settle(provider, asOf));
        news.changedAt(provider, all);
        return soFar.plus(
                changed.size() + zeroed,
                unchanged,
                results.faults().stream()
                        .map(fault -> Text.oneLine(fault.item().sku(), 100) + " cannot be stored: " + fault.reason())
                        .toList());
    }

    /** Returns the SKUs that had stock elsewhere. */
    private List<String> dropOtherLocations(
            StockReport report, BadItems.Results<StockReport.Level, Stored> results, Instant unlessSeenAfter) {
        Map<String, List<StockReport.Level>> bySku =
                report.levels().stream().collect(groupingBy(StockReport.Level::sku));
        results.faults().forEach(fault -> bySku.remove(fault.item().sku()));
        return bySku.entrySet().stream()
                .filter(sku ->
                        stock.dropOtherLocations(report.provider(), sku.getKey(), sku.getValue(), unlessSeenAfter))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns how many SKUs had some, apart from those that the report has, which it adds to the changed ones. */
    private int zeroUnseen(String provider, Instant asOf, Set<String> reported, Set<String> changed) {
        int zeroed = 0;
        for (List<String> page = stock.stockedAndUnseenSince(provider, asOf, "");
                !page.isEmpty();
                page = stock.stockedAndUnseenSince(provider, asOf, page.get(page.size() - 1))) {
            page.stream().filter(reported::contains).forEach(changed::add);
            List<String> others =
                    page.stream().filter(sku -> !reported.contains(sku)).toList();
            news.changedAt(provider, others);
            zeroed += others.size();
        }
        stock.zeroUnseenSince(provider, asOf);
        return zeroed;
    }
}
