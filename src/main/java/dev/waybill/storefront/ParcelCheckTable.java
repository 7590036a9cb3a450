package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of whose parcels are to be checked, and when each order last had its turn. */
@Component
class ParcelCheckTable {

    private static final int MOST_FAULTS = 10;

    private final Database database;
    private final Clock clock;

    ParcelCheckTable(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Counts the order as lately shipped. The caller brings the transaction, as for the next two. */
    void keep(OrderRef order) {
        database.sql("""
                        INSERT INTO parcel_checks (store, order_id, shipped_at, checked_at) VALUES (?, ?, ?, 0)
                        ON CONFLICT (store, order_id) DO UPDATE SET shipped_at = excluded.shipped_at""", order.store(), order.id(), clock.millis()).run();
    }

    void noteChecked(OrderRef order, @Nullable String fault) {
        database.sql(
                        "UPDATE parcel_checks SET checked_at = ?, fault = ? WHERE store = ? AND order_id = ?",
                        clock.millis(),
                        fault,
                        order.store(),
                        order.id())
                .run();
    }

    void forget(OrderRef order) {
        database.sql("DELETE FROM parcel_checks WHERE store = ? AND order_id = ?", order.store(), order.id())
                .run();
    }

    void forgetBefore(String store, Instant time) {
        database.write(() -> database.sql(
                        "DELETE FROM parcel_checks WHERE store = ? AND shipped_at < ?", store, time.toEpochMilli())
                .run());
    }

    /** One that has been checked before need not wait for the store to settle. */
    List<OrderRef> nextInTurn(String store, Instant shippedBefore, int most) {
        return database.sql("""
                        SELECT store, order_id FROM parcel_checks WHERE store = ? AND (shipped_at < ? OR checked_at > 0)
                        ORDER BY checked_at, shipped_at LIMIT ?""", store, shippedBefore.toEpochMilli(), most)
                .query((row, n) -> requireNonNull(OrderRef.from(row)))
                .list();
    }

    long countUncheckedSince(String store, Instant time) {
        return database.sql(
                        "SELECT count(*) FROM parcel_checks WHERE store = ? AND checked_at < ?",
                        store,
                        time.toEpochMilli())
                .query(Long.class)
                .single();
    }

    List<String> faultsSince(String store, Instant time) {
        return database.sql(
                        "SELECT order_id, fault FROM parcel_checks WHERE store = ? AND checked_at >= ? AND fault IS NOT NULL LIMIT ?",
                        store,
                        time.toEpochMilli(),
                        MOST_FAULTS)
                .query((row, n) -> "The parcels of order " + row.getString(1) + ": " + row.getString(2))
                .list();
    }
}
