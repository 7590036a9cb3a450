package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.Fields;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.planning.Planner;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Item;
import java.time.Clock;
import java.util.List;
import org.springframework.stereotype.Component;

/** Splits an order as intake would, and stores nothing. Hooks are not asked, because they can have effects. */
@Component
public class Previews {
    /** @param routedBy the rules that chose the provider */
    public record Part(Provider provider, String reference, String poNumber, Order contents, String routedBy) {}

    /** @param obstacles what keeps the unroutable lines back */
    public record Split(List<Part> parts, List<Item> unroutable, String obstacles) {}

    private final Planner planner;
    private final Providers providers;
    private final Clock clock;

    Previews(Planner planner, Providers providers, Clock clock) {
        this.planner = planner;
        this.providers = providers;
        this.clock = clock;
    }

    public Split split(String store, Fields json) {
        Order order = OrderReader.read(json);
        return split(store, order, OrderReader.facts(json, order));
    }

    public Split split(String store, Order order, StoreFacts facts) {
        OrderState state = OrderState.open(new OrderRef(store, "preview"), order, LineReport.WITH_IDS, false);
        state.takeFacts(facts, order);
        planner.plan(state, clock.instant());
        return new Split(
                state.fulfilments().stream()
                        .map(part -> new Part(
                                providers.find(part.provider).orElseThrow(),
                                part.id,
                                PoNumber.of(order.number(), state.fulfilments().indexOf(part) + 1)
                                        .toString(),
                                part.contents(),
                                requireNonNull(FulfilmentViews.routedBy(part))))
                        .toList(),
                state.ledger().items(state.ledger().unroutable()),
                state.obstacles);
    }
}
