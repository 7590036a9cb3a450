package dev.waybill.hook;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.json.Json;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Proposal;
import dev.waybill.order.Screener;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.camel.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Runs the hooks, beans and routes alike, by priority. */
@Component("hooks")
public class Hooks implements Screener {
    private static final Logger log = LoggerFactory.getLogger(Hooks.class);
    private static final Lane LANE = new Lane("hooks");

    private final SingletonSupplier<List<Hook>> beans;
    private final HookComponent routes;
    private final HookRunner runner;
    private final Outbox outbox;
    private final OrderQueries orders;

    /** The beans are fetched late, because a hook may itself use the parts that call hooks. */
    Hooks(ObjectProvider<Hook> beans, HookComponent routes, HookRunner runner, Outbox outbox, OrderQueries orders) {
        this.beans = SingletonSupplier.of(() -> beans.stream().toList());
        this.routes = routes;
        this.runner = runner;
        this.outbox = outbox;
        this.orders = orders;
    }

    @Override
    public boolean screensOrders() {
        return !before(Proposal.Stage.ROUTING).isEmpty();
    }

    /** What has been handed over once cannot change, so hooks are not asked again. */
    public boolean screenSubmission(@Variable(Submission.VARIABLE) Submission submission) {
        return !submission.inDoubt() && screensSubmissions();
    }

    @Override
    public boolean screensSubmissions() {
        return !before(Proposal.Stage.SUBMITTING).isEmpty();
    }

    /** The first veto ends it. A fault fails the attempt, so nothing that a late hook does to the proposal is committed. */
    public void consider(Proposal proposal) {
        List<Hook.Before> hooks = before(proposal.stage());
        runner.requireRoom(hooks);
        for (Hook.Before hook : hooks) {
            runner.run(hook, () -> hook.consider(proposal)).ifPresent(fault -> {
                log.warn("{}", fault.reason(), fault.thrown());
                throw Failure.of(Failure.Kind.TRANSIENT, fault.reason()).withoutRedelivery();
            });
            if (proposal.isVetoed()) {
                return;
            }
        }
    }

    @EventListener
    void on(Event event) {
        if (!LANE.equals(event.lane()) && !after(event.type()).isEmpty()) {
            Happening happening = new Happening(
                    event.type(),
                    event.at(),
                    event.order(),
                    event.summary(),
                    Json.MAPPER.valueToTree(event.data()),
                    Map.of());
            outbox.add(new Work(
                    "hook_" + Text.newId(),
                    LANE,
                    "after",
                    event.order(),
                    Json.write(happening),
                    Work.Sequencing.IN_ORDER));
        }
    }

    public Happening read(String stored) {
        Happening was = Json.read(stored, Happening.class);
        return new Happening(
                was.type(),
                was.at(),
                was.order(),
                was.summary(),
                was.data(),
                was.order() == null ? new TreeMap<>() : orders.hookState(was.order()));
    }

    /** Each hook gets a copy, so that one which is still running cannot change what the next one sees. */
    public void announce(Happening happening) {
        List<Hook.After> hooks = after(happening.type());
        runner.requireRoom(hooks);
        Happening latest = happening;
        for (Hook.After hook : hooks) {
            Happening own = latest.copy();
            HookRunner.Fault fault = runner.run(hook, () -> hook.notice(own)).orElse(null);
            if (fault != null) {
                log.warn("On {}: {}", happening.type().word(), fault.reason(), fault.thrown());
            }
            if (fault == null || fault.thrown() != null) {
                latest = own;
            }
        }
    }

    private List<Hook.Before> before(Proposal.Stage stage) {
        return all(Hook.Before.class).filter(hook -> hook.stage() == stage).toList();
    }

    private List<Hook.After> after(EventType type) {
        return all(Hook.After.class).filter(hook -> hook.wants(type)).toList();
    }

    private <T extends Hook> Stream<T> all(Class<T> kind) {
        return Stream.concat(beans.obtain().stream(), routes.hooks().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .sorted(Comparator.comparingInt(Hook::priority));
    }
}
