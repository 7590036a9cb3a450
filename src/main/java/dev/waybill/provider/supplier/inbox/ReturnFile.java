package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.Advice;
import dev.waybill.order.Advices;
import dev.waybill.provider.StockReport;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A supplier's file, read and not yet acted on. */
public final class ReturnFile {
    /** @param dryRun work out what would happen and change nothing */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Arrival(String provider, FileKind kind, String name, byte[] content, boolean dryRun) {}

    /** A row about an order. It is the subject of its dead letter, so that a replay can try it again. */
    record Entry(int line, String order, Advice.@Nullable Despatch despatch, Advice.@Nullable Response response) {
        Advice advice() {
            return despatch != null ? despatch : requireNonNull(response);
        }

        /** The same wherever in whichever file the row stands. */
        String identity() {
            return Json.write(new Entry(0, Advices.key(order), despatch, response));
        }
    }

    final Arrival arrival;
    final Findings findings = new Findings();
    final Map<String, List<Entry>> byOrder = new LinkedHashMap<>();
    final List<StockReport.Level> levels = new ArrayList<>();

    /** The line of each level. */
    final List<Integer> levelLines = new ArrayList<>();

    /** @throws UnreadableFile if no row of it can be trusted */
    ReturnFile(Arrival arrival, ReadOptions options) {
        this.arrival = arrival;
        Table.read(arrival.content, arrival.kind.columns(), options).rows().forEach(row -> {
            findings.rows++;
            try {
                read(row);
            } catch (BadRow bad) {
                findings.refuse(row.line(), String.valueOf(bad.getMessage()), row.toString(), null);
            }
        });
    }

    /** One order's rows, read earlier. */
    ReturnFile(Arrival arrival, List<Entry> entries) {
        this.arrival = arrival;
        findings.rows = (int) entries.stream().map(Entry::line).distinct().count();
        byOrder.put(Advices.key(entries.get(0).order()), entries);
    }

    public boolean isStock() {
        return arrival.kind == FileKind.STOCK;
    }

    private void read(Row row) {
        if (isStock()) {
            if (row.isLone()) {
                findings.skip(row.line(), "It has only one cell, and is passed over");
            } else {
                levels.add(StockRows.level(row));
                levelLines.add(row.line());
            }
            return;
        }
        List<Advice> advices = arrival.kind == FileKind.TRACKING
                ? AdviceRows.despatches(row, warning -> findings.warn(row.line(), warning))
                : AdviceRows.responses(row);
        if (advices.isEmpty()) {
            findings.skip(
                    row.line(),
                    arrival.kind == FileKind.TRACKING
                            ? "It has no tracking number or no units, and is passed over"
                            : "It has no status, and is passed over");
        }
        for (Advice advice : advices) {
            String order = row.identifier(AdviceRows.ORDER).orElseThrow(() -> row.bad(AdviceRows.ORDER, "is empty"));
            byOrder.computeIfAbsent(Advices.key(order), any -> new ArrayList<>(1))
                    .add(new Entry(
                            row.line(),
                            order,
                            advice instanceof Advice.Despatch despatch ? despatch : null,
                            advice instanceof Advice.Response response ? response : null));
        }
    }
}
