package dev.waybill.release;

import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the partners held when the release stopped.
 *
 * @param supplierFolder what is on the supplier's server, by path, staged uploads included
 * @param supplierReceived every file that the supplier has been given, collected or not
 * @param storeHeard the events that the webhook store has accepted
 */
record PartnerState(
        Instant stoppedAt,
        List<ShipBobJournal.Entry> shipBob,
        Map<String, String> supplierFolder,
        List<String> supplierReceived,
        List<Sale> sales,
        List<JsonNode> storeHeard) {

    /** An order in a connected store. */
    record Sale(
            String store,
            String id,
            Instant created,
            Instant updated,
            Map<String, Integer> lines,
            Map<String, Integer> refunded,
            List<String> notes,
            List<ObjectNode> shipments,
            boolean completed) {

        static Sale of(String store, ShopSandbox.Sale sale) {
            return new Sale(
                    store,
                    sale.id,
                    sale.created,
                    sale.updated,
                    sale.lines,
                    sale.refunded,
                    sale.notes,
                    sale.shipments,
                    sale.completed);
        }

        void copyTo(ShopSandbox.Sale sale) {
            sale.created = created;
            sale.updated = updated;
            sale.lines.putAll(lines);
            sale.refunded.putAll(refunded);
            sale.notes.addAll(notes);
            shipments.forEach(shipment -> sale.shipments.add(shipment.deepCopy()));
            sale.completed = completed;
        }
    }

    static PartnerState of(Installation site, ShipBobJournal journal, Collection<RecordedOrder> orders)
            throws IOException {
        Rig rig = site.rig;
        Path root = rig.sandbox.folder().resolve("supplier");
        Map<String, String> folder = new TreeMap<>();
        for (Path file : Release.filesIn(root)) {
            folder.put("/" + root.relativize(file), Files.readString(file));
        }
        return new PartnerState(
                rig.clock.instant(),
                journal.entries(),
                folder,
                rig.supplier.deliveries().stream()
                        .map(SupplierSandbox.Delivery::text)
                        .toList(),
                orders.stream()
                        .filter(RecordedOrder::isConnected)
                        .map(order ->
                                Sale.of(order.store(), site.shop(order.store()).sale(order.id())))
                        .toList(),
                rig.store.events().stream().map(StoreSandbox.Received::body).toList());
    }

    /** Also puts the clock back, so that no hold, retry or retention period runs out as the data ages. */
    void restore(Installation site) {
        ShipBobJournal.replay(shipBob, site);
        supplierFolder.forEach(site.rig.supplier::leave);
        sales.forEach(sale -> site.shop(sale.store).change(sale.id, sale::copyTo));
        site.setClock(stoppedAt);
    }
}
