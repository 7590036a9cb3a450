package dev.waybill.order;

import dev.waybill.outbox.OrderRef;
import java.util.Set;

/** What an order asks of its providers' stock. It is published as a Spring event whenever it changes. */
public record StockDemand(OrderRef order, Set<Units> units) {
    public enum Stage {
        UNSENT,
        ACCEPTED,
        SHIPPED
    }

    /** @param sku the provider's */
    public record Units(String fulfilmentId, String provider, String sku, int quantity, Stage stage) {}
}
