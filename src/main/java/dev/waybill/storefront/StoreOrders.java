package dev.waybill.storefront;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.json.Json;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What Waybill remembers of each store's orders. Callers bring the transaction and the order's lock. */
@Component
public class StoreOrders {
    /** Its fields are its stored form. */
    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    static final class Memory {
        /** The latest work to read it. */
        String workKey = "";
        /** What the store's list last said of it. */
        String stamp = "";

        boolean watched;
        boolean cancelledByStore;

        /** Further units will fall due by themselves. */
        boolean awaitsMore;

        /** A read has shown it, and Waybill has taken it or has had reason not to. */
        boolean settled;

        /** The last read did not show it. */
        boolean missing;

        /** The store has said that it has this order, so it must show it. */
        boolean expected;

        boolean deletionAnnounced;

        /** A digest of why the last read could not be taken. */
        @Nullable
        String refusal;

        /** The refusal whose dead letter staff have resolved, and which is not raised again. */
        @Nullable
        String resolvedRefusal;

        /** The parcels that the last check did not find in the store. */
        Set<String> unrecorded = new TreeSet<>();

        @Nullable
        Instant heldSince;

        @Nullable
        Instant partPaidSince;

        /** What the order held of the store's stock at the last read. */
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        Map<String, Integer> unitsBySku = Map.of();

        /** By parcel: the store's ids for it. */
        Map<String, Set<String>> records = new TreeMap<>();
        /** By what was about to be created: the ids that were there before. */
        Map<String, Set<String>> begun = new TreeMap<>();

        /** By parcel: every tracking number that it has had. */
        Map<String, Set<String>> numbers = new TreeMap<>();
        /** The store's ids of the shipments whose cancellation is no news. */
        Set<String> knownCancelled = new TreeSet<>();

        void noteListed(String newStamp) {
            stamp = newStamp;
            expected |= missing;
        }

        void forgetUnrecorded() {
            records.keySet().removeAll(unrecorded);
            begun.keySet().removeAll(unrecorded);
            unrecorded.clear();
        }
    }

    private static final int IDS_IN_A_QUERY = 500;

    private final Database database;

    StoreOrders(Database database) {
        this.database = database;
    }

    void change(OrderRef order, Consumer<Memory> change) {
        order.lock(database);
        Memory memory = get(order);
        change.accept(memory);
        Long partPaidSince = memory.partPaidSince == null ? null : memory.partPaidSince.toEpochMilli();
        database.sql("""
                INSERT INTO store_orders (store, order_id, watched, part_paid_since, memory) VALUES (?, ?, ?, ?, ?)
                ON CONFLICT (store, order_id) DO UPDATE
                SET watched = excluded.watched, part_paid_since = excluded.part_paid_since, memory = excluded.memory""", order.store(), order.id(), memory.watched ? 1 : 0, partPaidSince, Json.write(memory))
                .run();
    }

    Memory get(OrderRef order) {
        return database.sql(
                        "SELECT memory FROM store_orders WHERE store = ? AND order_id = ?", order.store(), order.id())
                .query((row, n) -> Json.read(row.getString(1), Memory.class))
                .optional()
                .orElseGet(Memory::new);
    }

    /** Notes whether something that must not be repeated blindly may be under way. Returns whether it already was. */
    public boolean markBegun(OrderRef order, String what, boolean begun) {
        boolean was = get(order).begun.containsKey(what);
        change(order, memory -> memory.begun.compute(what, (same, old) -> begun ? Set.of() : null));
        return was;
    }

    public boolean isBegun(OrderRef order, String what) {
        return get(order).begun.containsKey(what);
    }

    List<String> watched(String store) {
        return database.sql("SELECT order_id FROM store_orders WHERE store = ? AND watched = 1", store)
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** Those that have been authorised or partly paid since this time or longer. */
    List<String> partPaidSince(String store, Instant time) {
        return database.sql(
                        "SELECT order_id FROM store_orders WHERE store = ? AND part_paid_since <= ?",
                        store,
                        time.toEpochMilli())
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** Returns how many of them this audit had not met before. It brings its own transaction. */
    int markListed(String store, List<String> ids, Instant auditStart) {
        return ids.isEmpty()
                ? 0
                : database.writeAndGet(() -> {
                    OrderRef.lockForMany(database);
                    return database.sql(
                                    "UPDATE store_orders SET listed_at = :at WHERE store = :store AND order_id IN (:ids) AND coalesce(listed_at, 0) < :at")
                            .param("at", auditStart.toEpochMilli())
                            .param("store", store)
                            .param("ids", ids)
                            .update();
                });
    }

    /** The first of these ids that the audit has not met, in the order given. */
    List<String> notListedSince(String store, List<String> ids, Instant auditStart, int most) {
        List<String> unlisted = new ArrayList<>();
        for (int from = 0; from < ids.size() && unlisted.size() < most; from += IDS_IN_A_QUERY) {
            List<String> some = ids.subList(from, Math.min(ids.size(), from + IDS_IN_A_QUERY));
            Set<String> found = Set.copyOf(database.sql(
                            "SELECT order_id FROM store_orders WHERE store = :store AND order_id IN (:ids) AND coalesce(listed_at, 0) < :at")
                    .param("store", store)
                    .param("ids", some)
                    .param("at", auditStart.toEpochMilli())
                    .query(String.class)
                    .list());
            some.stream().filter(found::contains).forEachOrdered(unlisted::add);
        }
        return unlisted.subList(0, Math.min(most, unlisted.size()));
    }
}
