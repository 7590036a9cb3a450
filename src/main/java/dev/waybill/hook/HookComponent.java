package dev.waybill.hook;

import dev.waybill.event.EventFilter;
import dev.waybill.event.EventType;
import dev.waybill.order.Proposal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.springframework.stereotype.Component;

/**
 * Makes a route a hook: {@code from: hook:before-routing?priority=100}, {@code hook:before-submitting}, {@code
 * hook:before-cancelling} or {@code hook:after?events=shipment.*}. The body is the proposal or the happening.
 */
@Component("hook")
class HookComponent extends DefaultComponent {
    private record BeforeRoute(DefaultConsumer route, int priority, Proposal.Stage stage) implements Hook.Before {
        @Override
        public String name() {
            return route.getRouteId();
        }

        @Override
        public void consider(Proposal proposal) {
            run(route, proposal);
        }
    }

    private record AfterRoute(DefaultConsumer route, int priority, EventFilter events) implements Hook.After {
        @Override
        public String name() {
            return route.getRouteId();
        }

        @Override
        public boolean wants(EventType type) {
            return events.passes(type);
        }

        @Override
        public void notice(Happening happening) {
            run(route, happening);
        }
    }

    private final List<Hook> hooks = new CopyOnWriteArrayList<>();

    List<Hook> hooks() {
        return hooks;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String point, Map<String, Object> parameters) {
        int priority = getAndRemoveParameter(parameters, "priority", Integer.class, Hook.DEFAULT_PRIORITY);
        Function<DefaultConsumer, Hook> hookFor;
        if (point.equals("after")) {
            EventFilter events = EventFilter.parse(getAndRemoveParameter(parameters, "events", String.class, "*"));
            hookFor = route -> new AfterRoute(route, priority, events);
        } else {
            Proposal.Stage stage = Arrays.stream(Proposal.Stage.values())
                    .filter(candidate -> point.equals("before-" + candidate.word()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "Expected hook:before-routing, before-submitting, before-cancelling or after"));
            hookFor = route -> new BeforeRoute(route, priority, stage);
        }
        return new HookPoint(uri, hookFor);
    }

    private final class HookPoint extends DefaultEndpoint implements MultipleConsumersSupport {
        private final Function<DefaultConsumer, Hook> hookFor;

        HookPoint(String uri, Function<DefaultConsumer, Hook> hookFor) {
            super(uri, HookComponent.this);
            this.hookFor = hookFor;
        }

        @Override
        public Producer createProducer() {
            throw new UnsupportedOperationException("A hook can only start a route");
        }

        @Override
        public DefaultConsumer createConsumer(Processor route) {
            DefaultConsumer consumer = new DefaultConsumer(this, route) {};
            hooks.add(hookFor.apply(consumer));
            return consumer;
        }

        @Override
        public boolean isMultipleConsumersSupported() {
            return true;
        }
    }

    private static void run(DefaultConsumer route, Object body) {
        if (!route.isStarted()) {
            throw new IllegalStateException("its route is stopped");
        }
        Exchange exchange = route.createExchange(true);
        exchange.getMessage().setBody(body);
        try {
            route.getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            throw RuntimeCamelException.wrapRuntimeException(exchange.getException());
        }
    }
}
