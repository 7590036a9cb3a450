package dev.waybill.outbox;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.springframework.stereotype.Component;

/**
 * Lets a route take work from the outbox: {@code from: outbox:<lane>/<task>?workers=4}. The body is the work's
 * subject. The work is done when the route ends without an exception or, with {@code outcomeRequired=true}, only when
 * a step has committed its outcome; a stray {@code stop} then cannot lose an order. With {@code yields=true} the task
 * goes after the lane's other work, and leaves part of the rate limit to it.
 */
@Component("outbox")
class OutboxComponent extends DefaultComponent {
    private record Address(Lane lane, String task) {}

    private final Map<Address, TaskConsumer> consumers = new ConcurrentHashMap<>();
    private final Map<Lane, Integer> workers = new ConcurrentHashMap<>();
    private final Map<Lane, Set<String>> yielding = new ConcurrentHashMap<>();

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        String[] path = remaining.split("/");
        if (path.length != 2) {
            throw new IllegalArgumentException("Expected outbox:<lane>/<task>");
        }
        Address address = new Address(new Lane(path[0]), path[1]);
        workers.merge(address.lane, getAndRemoveParameter(parameters, "workers", Integer.class, 1), Math::max);
        boolean outcomeRequired = getAndRemoveParameter(parameters, "outcomeRequired", Boolean.class, false);
        boolean yields = getAndRemoveParameter(parameters, "yields", Boolean.class, false);
        return new DefaultEndpoint(uri, this) {
            @Override
            public Producer createProducer() {
                throw new UnsupportedOperationException("Work is added through the Outbox bean, inside a transaction");
            }

            @Override
            public org.apache.camel.Consumer createConsumer(Processor route) {
                TaskConsumer consumer = new TaskConsumer(this, route, outcomeRequired, yields);
                consumers.put(address, consumer);
                if (yields) {
                    yieldingTasks(address.lane).add(address.task);
                } else {
                    yieldingTasks(address.lane).remove(address.task);
                }
                return consumer;
            }
        };
    }

    /** The lanes that have a route, each with the most workers that any of its routes asks for. */
    Map<Lane, Integer> lanes() {
        return Map.copyOf(workers);
    }

    /** It follows routes that are added later. */
    Set<String> yieldingTasks(Lane lane) {
        return yielding.computeIfAbsent(lane, any -> ConcurrentHashMap.newKeySet());
    }

    void deliver(Attempt attempt) {
        Work work = attempt.work();
        TaskConsumer consumer = consumers.get(new Address(work.lane(), work.task()));
        if (consumer == null) {
            throw Failure.refused("No route takes outbox:" + work.lane() + "/" + work.task());
        }
        if (!consumer.isStarted()) {
            throw Failure.notYet(IdleWork.routeIsStopped(consumer.getRouteId()), Duration.ofSeconds(10));
        }
        consumer.process(attempt);
    }

    private static final class TaskConsumer extends DefaultConsumer {
        private final boolean outcomeRequired;
        private final boolean yields;

        TaskConsumer(Endpoint endpoint, Processor route, boolean outcomeRequired, boolean yields) {
            super(endpoint, route);
            this.outcomeRequired = outcomeRequired;
            this.yields = yields;
        }

        void process(Attempt attempt) {
            Exchange exchange = createExchange(true);
            exchange.setVariable(Attempt.VARIABLE, attempt);
            if (yields) {
                exchange.setVariable(Attempt.YIELDS, true);
            }
            exchange.getMessage().setBody(attempt.work().subject());
            try {
                getProcessor().process(exchange);
            } catch (Exception e) {
                exchange.setException(e);
            }
            if (exchange.getException() != null) {
                throw RuntimeCamelException.wrapRuntimeException(exchange.getException());
            }
            if (outcomeRequired && !attempt.isSettled() && attempt.failure() == null) {
                throw Failure.refused("Route " + getRouteId() + " ended without recording an outcome");
            }
        }
    }
}
