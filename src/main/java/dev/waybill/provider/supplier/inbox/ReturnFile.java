package dev.waybill.provider.supplier.inbox;

import dev.waybill.provider.supplier.rows.FileRows;
import dev.waybill.provider.supplier.rows.advice.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A supplier's file whose columns have been understood, and which has not yet been acted on. */
public final class ReturnFile {
    /** @param dryRun work out what would happen and change nothing */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Arrival(String provider, FileKind kind, String name, byte[] content, boolean dryRun) {}

    final Arrival arrival;
    final Findings findings;

    /** Null where {@link #readEarlier} stands in for it. */
    final @Nullable FileRows rows;

    /** One order's rows, which were put aside. */
    final List<Entry> readEarlier;

    ReturnFile(Arrival arrival, FileRows rows, Findings findings) {
        this.arrival = arrival;
        this.rows = rows;
        this.findings = findings;
        readEarlier = List.of();
    }

    ReturnFile(Arrival arrival, List<Entry> entries) {
        this.arrival = arrival;
        rows = null;
        findings = new Findings();
        readEarlier = entries;
    }

    public boolean isStock() {
        return arrival.kind == FileKind.STOCK;
    }

    int size() {
        return rows != null
                ? rows.size()
                : (int) readEarlier.stream().map(Entry::place).distinct().count();
    }
}
