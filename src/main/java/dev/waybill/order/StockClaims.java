package dev.waybill.order;

import dev.waybill.order.ledger.LineViews;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.OrderRef;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The units of a store's SKU that Waybill's stock figures already allow for, because it has their paid orders. */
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
        return units(order, sku)
                .mapToLong(units -> (long) units.waiting() + units.atProvider() + units.shipped())
                .sum();
    }

    /** Over all of a store's orders. */
    public long unshipped(String store, String sku) {
        return openOrders.mentioning(store, sku).stream()
                .flatMap(order -> units(order, sku))
                .mapToLong(units -> (long) units.waiting() + units.atProvider())
                .sum();
    }

    private Stream<Units> units(OrderRef ref, String sku) {
        return orders.find(ref).filter(order -> order.stated().paid()).stream()
                .flatMap(order -> LineViews.of(order).stream())
                .filter(line -> line.sku().equals(sku))
                .map(LineView::units);
    }
}
