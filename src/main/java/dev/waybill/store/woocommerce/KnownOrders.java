package dev.waybill.store.woocommerce;

import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.OrderRef;
import java.util.Optional;
import org.springframework.util.function.SingletonSupplier;

/** What Waybill already has of one store's orders. */
public record KnownOrders(String store, OrderQueries orders) {
    Optional<KnownOrder> find(String id) {
        return orders.standing(ref(id))
                .map(standing -> new KnownOrder(standing, SingletonSupplier.of(() -> orders.get(ref(id)))));
    }

    OrderRef ref(String id) {
        return new OrderRef(store, id);
    }
}
