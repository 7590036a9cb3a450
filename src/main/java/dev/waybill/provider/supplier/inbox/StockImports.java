package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.catalog.stock.ProviderSkus;
import dev.waybill.provider.Providers;
import dev.waybill.provider.StockReport;
import dev.waybill.provider.StockSeries;
import dev.waybill.provider.supplier.rows.RowGroups;
import dev.waybill.provider.supplier.rows.stock.StockFile;
import dev.waybill.provider.supplier.rows.stock.StockLevel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Publishes a stock file as {@link StockReport}s: one for a short file, and a series for a long one. */
@Component
class StockImports {
    private final Providers providers;
    private final ProviderSkus skus;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    StockImports(Providers providers, ProviderSkus skus, ApplicationEventPublisher events, Clock clock) {
        this.providers = providers;
        this.skus = skus;
        this.events = events;
        this.clock = clock;
    }

    StockFile read(ReturnFile.Arrival arrival, Findings findings) {
        Inbox.Tray tray = Inbox.trayOf(arrival, providers);
        return new StockFile(tray.fileOf(arrival, clock), tray.stock(), skus.of(arrival.provider()), findings);
    }

    void record(ReturnFile file, IntConsumer progress) {
        StockFile rows = (StockFile) requireNonNull(file.rows);
        if (rows.size() <= RowGroups.ROWS_PER_BATCH) {
            List<StockLevel> levels = new ArrayList<>();
            rows.forEach(levels::addAll, progress);
            publish(file, rows, levels, isComplete(file, rows), null);
            return;
        }
        StockSeries series = new StockSeries(clock.instant());
        rows.forEach(levels -> publish(file, rows, levels, false, series), progress);
        boolean complete = isComplete(file, rows);
        if (!file.arrival.dryRun()) {
            events.publishEvent(new StockSeries.Ended(file.arrival.provider(), series, complete));
        }
    }

    private void publish(
            ReturnFile file, StockFile rows, List<StockLevel> levels, boolean complete, @Nullable StockSeries series) {
        levels.forEach(level -> level.places().forEach(file.findings::imported));
        if (!file.arrival.dryRun() && !levels.isEmpty()) {
            events.publishEvent(new StockReport(
                    file.arrival.provider(),
                    levels.stream().map(StockLevel::level).toList(),
                    complete,
                    (index, reason) -> levels.get(index)
                            .places()
                            .forEach(place -> file.findings.refuse(
                                    place,
                                    Imports.UNSTORED + reason,
                                    levels.get(index).level().toString())),
                    rows.listsAllLocations(),
                    series));
        }
    }

    /** A row that was not understood may be the very SKU that seems to be left out. */
    private boolean isComplete(ReturnFile file, StockFile rows) {
        if (!Inbox.trayOf(file.arrival, providers).stock().complete()) {
            return false;
        }
        Optional<String> gap = file.findings.hasRefusals() ? Optional.of("a row is refused") : rows.gap();
        gap.ifPresent(why -> file.findings.note("The SKUs that it leaves out keep their figures, because " + why));
        return gap.isEmpty();
    }
}
