package dev.waybill.order;

import dev.waybill.outbox.OrderRef;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** What an order asks of its providers' stock. It is published as a Spring event whenever it changes. */
public record Demand(OrderRef order, Set<Units> units) {
    public enum Stage {
        UNSENT,
        ACCEPTED,
        SHIPPED
    }

    /** @param sku the provider's */
    public record Units(String fulfilmentId, String provider, String sku, int quantity, Stage stage) {}

    static Demand of(Docket docket) {
        Set<Units> units = new HashSet<>();
        for (Fulfilment fulfilment : docket.fulfilments) {
            Status status = fulfilment.status();
            if (docket.placed().paid() && status != Status.CANCELLED && !fulfilment.isClosed()) {
                Stage stage =
                        status.hasShipped() ? Stage.SHIPPED : fulfilment.isAccepted() ? Stage.ACCEPTED : Stage.UNSENT;
                fulfilment.contents().lines().stream()
                        .collect(Collectors.groupingBy(Line::sku, Collectors.summingInt(Line::quantity)))
                        .forEach((sku, quantity) ->
                                units.add(new Units(fulfilment.id, fulfilment.provider, sku, quantity, stage)));
            }
        }
        return new Demand(docket.ref, units);
    }
}
