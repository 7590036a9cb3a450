package dev.waybill.storefront;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.waybill.json.Json;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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

        @Nullable
        Instant heldSince;

        /** By parcel: the store's ids for it. */
        Map<String, Set<String>> records = new TreeMap<>();
        /** By what was about to be created: the ids that were there before. */
        Map<String, Set<String>> begun = new TreeMap<>();
    }

    private final Database database;

    StoreOrders(Database database) {
        this.database = database;
    }

    void change(OrderRef order, Consumer<Memory> change) {
        order.lock(database);
        Memory memory = get(order);
        change.accept(memory);
        database.sql("""
                INSERT INTO store_orders (store, order_id, watched, memory) VALUES (?, ?, ?, ?)
                ON CONFLICT (store, order_id) DO UPDATE SET watched = excluded.watched, memory = excluded.memory""", order.store(), order.id(), memory.watched ? 1 : 0, Json.write(memory))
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

    List<String> watched(String store) {
        return database.sql("SELECT order_id FROM store_orders WHERE store = ? AND watched = 1", store)
                .query((row, n) -> row.getString(1))
                .list();
    }
}
