package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.StockReport;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of providers' stock, in their own SKUs. Writers bring the transaction. */
@Component
public class StockTable {
    record Free(long available, long incoming) {}

    public record Held(
            String provider,
            String sku,
            @Nullable String location,
            int available,
            int reserved,
            int incoming,
            Instant seenAt) {}

    private final Database database;

    StockTable(Database database) {
        this.database = database;
    }

    boolean hasAny(String provider) {
        return database.sql("SELECT 1 FROM stock WHERE provider = ? LIMIT 1", provider)
                .hasRows();
    }

    /** Less what it owes to paid orders other than this one. Empty if the provider has never reported the SKU. */
    Optional<Free> free(String provider, String sku, @Nullable OrderRef except) {
        List<Held> held = levels(provider, sku);
        if (held.isEmpty()) {
            return Optional.empty();
        }
        long owed = database.sql(
                        "SELECT coalesce(sum(quantity), 0) FROM owed_stock WHERE provider = ? AND sku = ? AND NOT (store = ? AND order_id = ?)",
                        provider,
                        sku,
                        except == null ? "" : except.store(),
                        except == null ? "" : except.id())
                .query(Long.class)
                .single();
        return Optional.of(new Free(
                Math.max(0, held.stream().mapToLong(Held::available).sum() - owed),
                held.stream().mapToLong(Held::incoming).sum()));
    }

    /** What the provider owes to these fulfilments of one order. */
    long owedBy(OrderRef order, Set<String> fulfilmentIds, String provider, String sku) {
        return database
                .sql(
                        "SELECT fulfilment_id, quantity FROM owed_stock WHERE store = ? AND order_id = ? AND provider = ? AND sku = ?",
                        order.store(),
                        order.id(),
                        provider,
                        sku)
                .query((row, n) -> fulfilmentIds.contains(row.getString(1)) ? row.getLong(2) : 0L)
                .list()
                .stream()
                .reduce(0L, Long::sum);
    }

    /** A SKU that was never reported in this case has the levels of its only other spelling. */
    List<Held> levels(String provider, String sku) {
        Map<String, List<Held>> bySpelling = database
                .sql(
                        "SELECT * FROM stock WHERE provider = ? AND ltrim(lower(sku), '0') = ltrim(lower(?), '0') ORDER BY location",
                        provider,
                        sku)
                .query(StockTable::held)
                .list()
                .stream()
                .filter(held -> held.sku.equalsIgnoreCase(sku))
                .collect(groupingBy(Held::sku));
        return bySpelling.size() == 1 ? bySpelling.values().iterator().next() : bySpelling.getOrDefault(sku, List.of());
    }

    /** A page of SKUs, each with all its locations. */
    public List<Held> after(String provider, String sku, int mostSkus) {
        return database.sql(
                        "SELECT * FROM stock WHERE provider = ? AND sku IN (SELECT DISTINCT sku FROM stock WHERE provider = ? AND sku > ? ORDER BY sku LIMIT ?) ORDER BY sku, location",
                        provider,
                        provider,
                        sku,
                        mostSkus)
                .query(StockTable::held)
                .list();
    }

    /** Returns whether its figures have changed. */
    boolean record(String provider, StockReport.Level level, Instant asOf, Instant unlessSeenAfter) {
        String location = requireNonNullElse(level.location(), "");
        if (database.sql(
                                "UPDATE stock SET seen_at = ? WHERE provider = ? AND sku = ? AND location = ? AND available = ? AND reserved = ? AND incoming = ? AND seen_at <= ?",
                                asOf.toEpochMilli(),
                                provider,
                                level.sku(),
                                location,
                                level.available(),
                                level.reserved(),
                                level.incoming(),
                                unlessSeenAfter.toEpochMilli())
                        .update()
                == 1) {
            return false;
        }
        return database.sql(
                                """
                INSERT INTO stock (provider, sku, location, available, reserved, incoming, seen_at) VALUES (?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (provider, sku, location) DO UPDATE SET available = excluded.available,
                  reserved = excluded.reserved, incoming = excluded.incoming, seen_at = excluded.seen_at WHERE stock.seen_at <= ?""",
                                provider,
                                level.sku(),
                                location,
                                level.available(),
                                level.reserved(),
                                level.incoming(),
                                asOf.toEpochMilli(),
                                unlessSeenAfter.toEpochMilli())
                        .update()
                == 1;
    }

    /** Returns whether the SKU was at any. */
    boolean dropOtherLocations(String provider, String sku, List<StockReport.Level> kept, Instant unlessSeenAfter) {
        return database.sql(
                                "DELETE FROM stock WHERE provider = :provider AND sku = :sku AND location NOT IN (:kept) AND seen_at <= :seen")
                        .param("provider", provider)
                        .param("sku", sku)
                        .param(
                                "kept",
                                kept.stream()
                                        .map(level -> requireNonNullElse(level.location(), ""))
                                        .toList())
                        .param("seen", unlessSeenAfter.toEpochMilli())
                        .update()
                > 0;
    }

    /** A page of the SKUs that have some, at a location that no report has mentioned since then. */
    List<String> stockedAndUnseenSince(String provider, Instant start, String afterSku) {
        return database.sql(
                        "SELECT DISTINCT sku FROM stock WHERE provider = ? AND sku > ? AND seen_at < ? AND (available > 0 OR incoming > 0) ORDER BY sku LIMIT 5000",
                        provider,
                        afterSku,
                        start.toEpochMilli())
                .query(String.class)
                .list();
    }

    /** After a complete report, what it left out has none. */
    void zeroUnseenSince(String provider, Instant start) {
        database.sql(
                        "UPDATE stock SET available = 0, reserved = 0, incoming = 0, seen_at = ? WHERE provider = ? AND seen_at < ?",
                        start.toEpochMilli(),
                        provider,
                        start.toEpochMilli())
                .run();
    }

    /** Stops deducting the units that the provider's figures now show. Returns their SKUs. */
    List<String> settle(String provider, Instant reported) {
        return database.sql("""
                DELETE FROM owed_stock WHERE provider = ? AND shown_from <= coalesce(
                  (SELECT max(seen_at) FROM stock s WHERE s.provider = owed_stock.provider AND s.sku = owed_stock.sku), ?)
                RETURNING sku""", provider, reported.toEpochMilli())
                .query((row, n) -> row.getString(1))
                .list();
    }

    private static Held held(ResultSet row, int number) throws SQLException {
        String location = row.getString("location");
        return new Held(
                row.getString("provider"),
                row.getString("sku"),
                location.isEmpty() ? null : location,
                row.getInt("available"),
                row.getInt("reserved"),
                row.getInt("incoming"),
                Columns.instant(row, "seen_at"));
    }
}
