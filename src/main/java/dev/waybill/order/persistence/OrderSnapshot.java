package dev.waybill.order.persistence;

import dev.waybill.order.StockDemand;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.planning.PublishedState;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Item;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What follows from an order as it is stored. A change is carried out by comparing the one before with the one after.
 *
 * @param stored null for an order that is new, and so is {@code published}
 */
record OrderSnapshot(
        @Nullable String stored,
        @Nullable PublishedState published,
        Map<String, RequiredWork> work,
        Set<OrderTable.Listing> listings,
        Set<String> terms,
        StockDemand demand) {

    static OrderSnapshot ofNothing(OrderRef ref) {
        return new OrderSnapshot(null, null, Map.of(), Set.of(), Set.of(), new StockDemand(ref, Set.of()));
    }

    static OrderSnapshot of(OrderState order, String stored, PublishedState published) {
        return new OrderSnapshot(
                stored,
                published,
                RequiredWork.of(order),
                OrderTable.listings(order),
                OrderSearch.terms(order),
                demandOf(order));
    }

    private static StockDemand demandOf(OrderState order) {
        Set<StockDemand.Units> units = new HashSet<>();
        for (Fulfilment fulfilment : order.fulfilments()) {
            if ((order.stated().paid() || fulfilment.isOut())
                    && !(fulfilment.state() instanceof FulfilmentState.Closed)) {
                StockDemand.Stage stage = !fulfilment.isAccepted()
                        ? StockDemand.Stage.UNSENT
                        : fulfilment.units().held() == 0 ? StockDemand.Stage.SHIPPED : StockDemand.Stage.ACCEPTED;
                fulfilment.units().items(count -> count.shipped() + count.held()).stream()
                        .collect(Collectors.groupingBy(Item::sku, Collectors.summingInt(Item::quantity)))
                        .forEach((sku, quantity) -> units.add(
                                new StockDemand.Units(fulfilment.id, fulfilment.provider, sku, quantity, stage)));
            }
        }
        return new StockDemand(order.ref, units);
    }
}
