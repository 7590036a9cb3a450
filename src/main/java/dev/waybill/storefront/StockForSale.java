package dev.waybill.storefront;

import dev.waybill.order.OpenOrders;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Status;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Item;
import dev.waybill.store.StockUpdate;
import java.util.Map;
import org.springframework.stereotype.Component;

/**
 * What a store may offer of a SKU. Waybill's figure allows for the paid orders that it has taken, but a store also
 * promises units to orders that are unpaid, not read yet, or not Waybill's. Ask after reading those from the store.
 */
@Component
public class StockForSale {
    private final OrderQueries orders;
    private final OpenOrders openOrders;

    StockForSale(OrderQueries orders, OpenOrders openOrders) {
        this.orders = orders;
        this.openOrders = openOrders;
    }

    /** @param promised all the units that the store's unshipped orders hold, whether or not Waybill has those orders */
    public long after(StockUpdate update, long promised) {
        long allowedFor = openOrders.ofStore(update.store()).stream()
                .mapToLong(order -> allowedFor(order, update.sku()))
                .sum();
        return Math.max(0, update.available() - Math.max(0, promised - allowedFor));
    }

    /** @param promised by order id: the units that each unshipped order holds, whether or not Waybill has it */
    public long after(StockUpdate update, Map<String, Integer> promised) {
        long further = promised.entrySet().stream()
                .mapToLong(order -> Math.max(
                        0, order.getValue() - allowedFor(new OrderRef(update.store(), order.getKey()), update.sku())))
                .sum();
        return Math.max(0, update.available() - further);
    }

    private long allowedFor(OrderRef order, String sku) {
        return orders.standing(order).stream()
                .flatMap(standing -> standing.fulfilments().stream())
                .filter(fulfilment -> fulfilment.status() != Status.CANCELLED && fulfilment.status() != Status.FAILED)
                .flatMap(fulfilment -> fulfilment.lines().stream())
                .filter(item -> item.sku().equals(sku))
                .mapToLong(Item::quantity)
                .sum();
    }
}
