package dev.waybill.storefront;

import dev.waybill.catalog.stock.StockPublisher;
import dev.waybill.order.Line;
import dev.waybill.outbox.OrderRef;
import dev.waybill.store.Stores;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Component;

/**
 * A store puts units back on sale by itself when their order is cancelled or refunded, even units that the warehouse
 * turned out not to have. Waybill's figure need not change then, so the store is given it again.
 */
@Component
class Restocks {
    private final Stores stores;
    private final StockPublisher publisher;

    Restocks(Stores stores, StockPublisher publisher) {
        this.stores = stores;
        this.publisher = publisher;
    }

    void note(OrderRef ref, Snapshot snapshot, StoreOrders.Memory memory) {
        if (snapshot instanceof Snapshot.Refused || !stores.get(ref.store()).hearsOfStock()) {
            return;
        }
        Map<String, Integer> held = new TreeMap<>();
        if (snapshot instanceof Snapshot.Live live) {
            for (Line line : live.order().physicalLines()) {
                held.merge(line.sku(), line.quantity() - live.refunded().getOrDefault(line.id(), 0), Integer::sum);
            }
        }
        memory.unitsBySku.forEach((sku, before) -> {
            if (held.getOrDefault(sku, 0) < before) {
                publisher.repeatNow(ref.store(), sku);
            }
        });
        memory.unitsBySku = held;
    }
}
