package dev.waybill.operations;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.NamedNode;
import org.apache.camel.Route;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Counts each route's exchanges on this node, since it started. */
@Component
public class RouteCounts implements RoutePolicyFactory {
    public record RouteView(String id, String description, String from, String status, long completed, long failed) {}

    private static final class Counter extends RoutePolicySupport {
        final LongAdder completed = new LongAdder();
        final LongAdder failed = new LongAdder();

        /** The dead letter channel takes an exception off its exchange, and leaves it as a property. */
        @Override
        public void onExchangeDone(Route route, Exchange exchange) {
            (exchange.isFailed() || exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) != null
                            ? failed
                            : completed)
                    .increment();
        }
    }

    private final Map<String, Counter> counters = new ConcurrentHashMap<>();
    private final ObjectProvider<CamelContext> camel;

    RouteCounts(ObjectProvider<CamelContext> camel) {
        this.camel = camel;
    }

    @Override
    public RoutePolicy createRoutePolicy(CamelContext context, String routeId, NamedNode route) {
        return counter(routeId);
    }

    /** A team's own endpoint can hold a secret in its options, so those are left out. */
    public List<RouteView> all() {
        CamelContext context = camel.getObject();
        return context.getRoutes().stream()
                .sorted(Comparator.comparing(Route::getId))
                .map(route -> new RouteView(
                        route.getId(),
                        description(context, route),
                        route.getEndpoint().getEndpointBaseUri().replaceFirst("://([^/]*@)?", ":"),
                        context.getRouteController()
                                .getRouteStatus(route.getId())
                                .name()
                                .toLowerCase(Locale.ROOT),
                        counter(route.getId()).completed.sum(),
                        counter(route.getId()).failed.sum()))
                .toList();
    }

    private static String description(CamelContext context, Route route) {
        var template = ((ModelCamelContext) context)
                .getRouteTemplateDefinition(route.getId().replaceFirst("\\..*", ""));
        return requireNonNullElse(
                route.getDescription() == null && template != null ? template.getDescription() : route.getDescription(),
                "");
    }

    private Counter counter(String routeId) {
        return counters.computeIfAbsent(routeId, any -> new Counter());
    }
}
