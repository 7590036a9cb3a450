package dev.waybill.proof.model;

import dev.waybill.event.Event;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.ledger.CommandRefused;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderFormat;
import dev.waybill.order.planning.OrderEvents;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.ProviderTerms;
import dev.waybill.order.planning.PublishedState;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Work;
import dev.waybill.testing.TestCatalogue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The ledger and the planner, with an outbox in memory. The order goes through its stored form at every change. */
final class Core implements ProviderTerms {
    /** @param reason null unless it is a dead letter */
    record Task(Work work, String reason) {}

    final Map<String, Task> outbox = new LinkedHashMap<>();
    final List<Event> toldToStore = new ArrayList<>();

    /** The fulfilments about which staff have had a dead letter. */
    final Set<String> raised = new HashSet<>();

    final boolean hooked;
    private final Planner planner = new Planner(Goods.RULES, this, Goods.CATALOGUE, new TestCatalogue());
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private String stored;
    private OrderState order;

    Core(boolean hooked) {
        this.hooked = hooked;
    }

    /** Every reading is later than the last. */
    Instant now() {
        now = now.plusSeconds(1);
        return now;
    }

    /** For reading only. */
    OrderState order() {
        return order;
    }

    void put(Order version, LineReport report) {
        if (stored == null) {
            commit(OrderState.open(new OrderRef("shop", "1"), version, report, hooked), null, Map.of());
        } else {
            change(state -> state.revise(version, report, Goods.CATALOGUE, hooked));
        }
    }

    /** Returns false if the order refused it, which changes nothing. */
    boolean change(Consumer<OrderState> change) {
        OrderState state = OrderFormat.read(stored, outbox::containsKey);
        PublishedState before = PublishedState.of(state);
        Map<String, RequiredWork> work = RequiredWork.of(state);
        try {
            change.accept(state);
        } catch (CommandRefused refused) {
            return false;
        }
        commit(state, before, work);
        return true;
    }

    boolean change(String fulfilmentId, Consumer<Fulfilment> change) {
        return change(state -> change.accept(state.fulfilment(fulfilmentId).orElseThrow()));
    }

    private void commit(OrderState state, PublishedState before, Map<String, RequiredWork> workBefore) {
        planner.plan(state, now());
        OrderEvents.between(before, PublishedState.of(state), state, this, now).stream()
                .filter(event -> event.type().reachesStore())
                .forEach(toldToStore::add);
        Map<String, RequiredWork> work = RequiredWork.of(state);
        outbox.keySet().retainAll(work.keySet());
        work.forEach((key, required) -> {
            RequiredWork earlier = workBefore.get(key);
            if (earlier == null || (required.urgent() && !earlier.urgent())) {
                outbox.put(key, new Task(required.work(), required.forStaff()));
                if (required.forStaff() != null) {
                    raised.add(required.work().subject());
                }
            }
        });
        stored = OrderFormat.write(state);
        order = state;
    }

    List<Task> deadLetters() {
        return outbox.values().stream().filter(task -> task.reason != null).toList();
    }

    List<Task> due() {
        return outbox.values().stream().filter(task -> task.reason == null).toList();
    }

    @Override
    public Optional<Terms> of(String provider) {
        return Optional.of(provider)
                .filter(Set.of(Goods.WAREHOUSE, Goods.SUPPLIER)::contains)
                .map(name -> new Terms(false, name.equals(Goods.WAREHOUSE), false, false, false, null));
    }

    @Override
    public boolean wouldNotice(String provider, Order sent, Order changed) {
        return false;
    }
}
