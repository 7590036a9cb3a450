package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** An order, by its store and the store's own id for it. */
public record OrderRef(String store, String id) {
    public static @Nullable OrderRef from(ResultSet row) throws SQLException {
        String store = row.getString("store");
        return store == null ? null : new OrderRef(store, row.getString("order_id"));
    }

    /** Every transaction about an order or its work starts here, so they take turns and cannot deadlock. */
    public void lock(Database database) {
        database.lock("order " + this);
    }

    /** A transaction that will lock several orders starts here, so that two such cannot deadlock either. */
    public static void lockForMany(Database database) {
        database.lock("many orders");
    }

    @Override
    public String toString() {
        return store + "/" + id;
    }
}
