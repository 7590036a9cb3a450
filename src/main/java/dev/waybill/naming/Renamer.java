package dev.waybill.naming;

import dev.waybill.order.OpenOrders;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Moves what is stored under a former name to the current one. Both can have data, as when a partner ran under its new
 * name for a while. Sentences, such as a dead letter's reason, keep their wording. Callers bring the transaction.
 */
@Component
class Renamer {
    /** The tables whose {@code store} is in no key that the new name could hold too. */
    private static final List<String> WITH_STORE = List.of(
            "orders",
            "fulfilments",
            "events",
            "work",
            "dead_letters",
            "findings",
            "calls",
            "digest_entries",
            "supplier_file_members",
            "followed_parcels",
            "owed_stock");

    private final Database database;
    private final NameColumns columns;
    private final WorkRenamer work;
    private final MappingRenamer mappings;
    private final OpenOrders open;

    Renamer(Database database, NameColumns columns, WorkRenamer work, MappingRenamer mappings, OpenOrders open) {
        this.database = database;
        this.columns = columns;
        this.work = work;
        this.mappings = mappings;
        this.open = open;
    }

    /** One look into an index. */
    boolean hasOrdersToMove(Rename rename) {
        return (rename.isOfStore() ? open.stores() : open.providers()).contains(rename.from());
    }

    void apply(Rename rename) {
        refuseSharedOrders(rename);
        mappings.apply(rename);
        work.apply(rename);
        if (rename.isOfStore()) {
            renameStore(rename.from(), rename.to());
        } else {
            renameProvider(rename.from(), rename.to());
        }
        renameEvents(rename);
        JsonNames names = new JsonNames(rename);
        columns.editJson("orders", "id", "state", rename.from(), names::renameIn);
        columns.editJson("followed_parcels", "id", "journey", rename.from(), names::renameIn);
        columns.editJson("mapping_exports", "id", "export", rename.from(), names::renameIn);
        columns.editJson("audits", "lane", "result", rename.from(), names::renameIn);
    }

    private void refuseSharedOrders(Rename rename) {
        if (rename.isOfStore()) {
            List<String> ids = database.sql("""
                    SELECT order_id FROM orders o WHERE store = ?
                    AND EXISTS (SELECT 1 FROM orders other WHERE other.store = ? AND other.order_id = o.order_id)""", rename.to(), rename.from())
                    .query(String.class)
                    .list();
            if (!ids.isEmpty()) {
                throw rename.refused(
                        "both names have " + Examples.of("order", ids)
                                + ". If they are two stores, take `formerly` out. If they are one, check whether those orders have shipped twice, and keep the old name as a store of its own until its orders are finished");
            }
        } else {
            List<OrderRef> shared = open.sharedBy(rename.from(), rename.to());
            if (!shared.isEmpty()) {
                throw rename.refused("both names have a fulfilment of " + Examples.of("open order", shared)
                        + ". Keep both providers in the configuration until those orders are finished");
            }
        }
    }

    private void renameStore(String from, String to) {
        // What is remembered of an order, such as which parcels the store has been told of, goes with the order.
        database.sql("""
                DELETE FROM store_orders WHERE store = ? AND EXISTS (
                    SELECT 1 FROM orders o WHERE o.store = ? AND o.order_id = store_orders.order_id)""", to, from).run();
        List.of("store_orders", "parcel_checks").forEach(table -> columns.merge(table, "store", from, to, "order_id"));
        // The earlier poll stands, so that no change falls between the two.
        database.sql(
                        "DELETE FROM store_polls WHERE store = ? AND started_at > (SELECT started_at FROM store_polls WHERE store = ?)",
                        to,
                        from)
                .run();
        columns.merge("store_polls", "store", from, to);
        // A store drops a figure whose sequence is not above the last that it saw.
        database.sql("""
                UPDATE published_stock SET sequence = (
                    SELECT max(either.sequence) FROM published_stock either WHERE either.store IN (?, ?) AND either.sku = published_stock.sku)
                WHERE store = ?""", from, to, to).run();
        columns.merge("published_stock", "store", from, to, "sku");
        WITH_STORE.forEach(table -> columns.replace(table, "store", from, to));
    }

    private void renameProvider(String from, String to) {
        columns.merge("order_terms", "term", OpenOrders.termOf(from), OpenOrders.termOf(to), "order_row");
        columns.merge("supplier_sightings", "provider", from, to, "kind", "name");
        columns.merge("pushed_products", "provider", from, to, "sku");
        // Whatever the location: older figures beside newer ones would count the same units twice.
        columns.merge("stock", "provider", from, to, "sku");
        List.of("fulfilments", "supplier_files", "owed_stock")
                .forEach(table -> columns.replace(table, "provider", from, to));
    }

    private void renameEvents(Rename rename) {
        rename.partners().forEach((from, to) -> columns.replace("events", "partner", from, to));
        if (!rename.partners().containsKey(rename.from())) {
            // A partner of another kind has the same name, so only an event's type can say which is meant.
            String ours = rename.isOfStore()
                    ? "type = 'inventory.updated'"
                    : "type LIKE 'fulfilment.%' OR type LIKE 'shipment.%' OR type LIKE 'supplier.%' OR type LIKE 'sync.%'";
            database.sql(
                            "UPDATE events SET partner = ? WHERE partner = ? AND (" + ours + ")",
                            rename.to(),
                            rename.from())
                    .run();
        }
    }
}
