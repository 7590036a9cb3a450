package dev.waybill.order;

import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.OrderRef;
import org.springframework.stereotype.Component;

/** The units of a store's SKU that Waybill's stock figures already allow for, because they are paid for or a provider has them. */
@Component
public class StockClaims {
    private final OrderRepository orders;
    private final OpenOrders openOrders;

    StockClaims(OrderRepository orders, OpenOrders openOrders) {
        this.orders = orders;
        this.openOrders = openOrders;
    }

    /** Those that have shipped count too. */
    public long of(OrderRef order, String sku) {
        return claimed(order, sku, true);
    }

    /** Over all of a store's orders. */
    public long unshipped(String store, String sku) {
        return openOrders.mentioning(store, sku).stream()
                .mapToLong(order -> claimed(order, sku, false))
                .sum();
    }

    /** A unit that a provider will not give back is not among them: the store no longer promises it to this order. */
    private long claimed(OrderRef ref, String sku, boolean withShipped) {
        OrderState order = orders.find(ref).orElse(null);
        if (order == null) {
            return 0;
        }
        Balance balance = order.balance();
        return order.ledger().lines().stream()
                .filter(line -> !line.isExtra() && line.stated().sku().equals(sku))
                .map(balance::of)
                .mapToLong(count -> (long) count.wantedAtProvider()
                        + (order.stated().paid() ? count.waiting() : 0)
                        + (withShipped ? count.shipped() : 0))
                .sum();
    }
}
