package dev.waybill.order.planning;

import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Shortfall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the world has been told of an order. Events are the difference between two of these.
 *
 * @param shortfalls by fulfilment id
 */
public record PublishedState(Status status, List<FulfilmentView> fulfilments, Map<String, Shortfall> shortfalls) {

    public static PublishedState of(OrderState order) {
        Map<String, Shortfall> shortfalls = new HashMap<>();
        for (Fulfilment fulfilment : order.fulfilments()) {
            if (fulfilment.shortfall != null) {
                shortfalls.put(fulfilment.id, fulfilment.shortfall);
            }
        }
        return new PublishedState(order.status(), FulfilmentViews.of(order.ledger()), shortfalls);
    }

    public PublishedState withStatus(Status other) {
        return new PublishedState(other, fulfilments, shortfalls);
    }
}
