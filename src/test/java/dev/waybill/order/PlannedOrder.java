package dev.waybill.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.config.ConfigFile;
import dev.waybill.event.Event;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderFormat;
import dev.waybill.order.planning.OrderEvents;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.ProviderTerms;
import dev.waybill.order.planning.PublishedState;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Facts;
import dev.waybill.testing.TestCatalogue;
import dev.waybill.testing.TestOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One order in a planner with no service around it. The providers are a, b, c and strict, and by default none can cancel. */
final class PlannedOrder implements ProviderTerms {
    final TestCatalogue catalogue = new TestCatalogue();

    /** The summaries of the last change's events. */
    final List<String> timeline = new ArrayList<>();

    OrderState state;

    /** The providers can cancel, hold and readdress an order. */
    boolean warehouses;

    Instant now = Instant.EPOCH;
    private RoutingRules rules;

    PlannedOrder(String... rules) {
        use(rules);
    }

    /** Each rule is the inside of a YAML mapping. */
    void use(String... written) {
        ConfigFile file = ConfigFile.of(
                "waybill: {providers: {a: , b: , c: , strict: }, routing: [{%s}]}"
                        .formatted(String.join("}, {", written)),
                Map.of());
        rules = RoutingRules.read(file.waybill());
        file.waybill().has("providers");
        file.verify();
    }

    /** Returns {@link #split}. */
    String put(TestOrder order) {
        return put(order, true);
    }

    /** @param withFacts false for what a version that read no tags, weights or gift message made of it */
    String put(TestOrder order, boolean withFacts) {
        Fields json = Bodies.fields(order.json().getBytes(UTF_8));
        Order read = withFacts ? OrderReader.read(json) : OrderReader.read(json).withGiftMessage(null);
        if (state == null) {
            state = OrderState.open(new OrderRef("shop", order.id), read, LineReport.WITH_IDS, false);
        }
        return change(known -> {
            if (withFacts) {
                known.takeFacts(OrderReader.facts(json, read), read);
            }
            known.revise(read, LineReport.WITH_IDS, catalogue, false);
        });
    }

    /** As a connector hands it over, with every unit still to be shipped. */
    String read(Order order) {
        Order checked = Intake.check(order);
        LineReport report = new LineReport.Read(checked.lines().stream()
                .collect(toMap(Line::id, line -> new StoreCount.Needed(0, 0, line.quantity()))));
        if (state == null) {
            state = OrderState.open(new OrderRef("shop", order.number()), checked, report, false);
        }
        return change(known -> known.revise(checked, report, catalogue, false));
    }

    void send() {
        change(known -> known.ledger().unsent().forEach(part -> part.learn(Facts.accepted("theirs"), Instant.EPOCH)));
    }

    /** The order goes through its stored form, as in a real change. */
    String change(Consumer<OrderState> change) {
        state = OrderFormat.read(OrderFormat.write(state), key -> false);
        PublishedState before = PublishedState.of(state);
        change.accept(state);
        new Planner(rules, this, catalogue, catalogue).plan(state, now);
        timeline.clear();
        OrderEvents.between(before, PublishedState.of(state), state, this, now).stream()
                .map(Event::summary)
                .forEach(timeline::add);
        return split();
    }

    /** Such as {@code a: MUG PAN, b: LID}. */
    String split() {
        return state.fulfilments().stream()
                .map(part -> part.provider + ": "
                        + part.contents().lines().stream()
                                .map(Line::sku)
                                .sorted()
                                .collect(joining(" ")))
                .sorted()
                .collect(joining(", "));
    }

    String routedBy() {
        return FulfilmentViews.routedBy(state.fulfilments().get(0));
    }

    @Override
    public Optional<Terms> of(String provider) {
        return Optional.of(new Terms(provider.equals("strict"), warehouses, false, false, false, null));
    }

    @Override
    public boolean wouldNotice(String provider, Order sent, Order changed) {
        return provider.equals("a");
    }

    @Override
    public boolean isSentCosts(String provider) {
        return provider.equals("a");
    }

    @Override
    public boolean canChangeAddress(String provider) {
        return warehouses;
    }

    @Override
    public boolean canHold(String provider) {
        return warehouses;
    }
}
