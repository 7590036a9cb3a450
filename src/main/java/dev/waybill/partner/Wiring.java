package dev.waybill.partner;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.outbox.Lane;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.TemplatedRouteBuilder;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;

/**
 * Turns route templates into one partner's routes. Every template gets the parameters {@code partner} and {@code
 * lane}, and one for each bean and value given here. Its route's id is {@code <template>.<partner>}.
 */
public final class Wiring {
    private final Lane lane;
    private final CamelContext camel;
    private final Calls calls;
    private final Database database;
    private final Clock clock;
    private final Map<String, Object> parameters = new HashMap<>();
    private final List<AutoCloseable> resources = new ArrayList<>();

    Wiring(Lane lane, CamelContext camel, Calls calls, Database database, Clock clock) {
        this.lane = lane;
        this.camel = camel;
        this.calls = calls;
        this.database = database;
        this.clock = clock;
        parameters.put("lane", lane.name());
        parameters.put("partner", partner());
        parameters.put("workers", 1);
    }

    /** The bean is closed with the service. Outside templates its name is {@code providers-acme-<role>}. */
    public Wiring bean(String role, Object bean) {
        String name = lane.name().replace('.', '-') + "-" + role;
        camel.getRegistry().bind(name, bean);
        if (bean instanceof AutoCloseable resource) {
            resources.add(resource);
        }
        return parameter(role, name);
    }

    /** Parameters end up in endpoint URIs, so secrets belong in beans instead. */
    public Wiring parameter(String name, Object value) {
        parameters.put(name, value);
        return this;
    }

    /** Makes the route {@code direct:<lane>.http}, with a connection of its own for each worker. */
    public Wiring http(HttpLink.Target target, int workers) {
        return http(target, workers, SystemDefaultDnsResolver.INSTANCE);
    }

    public Wiring http(HttpLink.Target target, int workers, DnsResolver resolver) {
        return parameter("workers", workers)
                .bean("link", new HttpLink(partner(), target, clock))
                .bean("httpClient", HttpLink.client(target.timeout(), workers, resolver))
                .sharedRoutes("http");
    }

    /** Makes {@code direct:<lane>.paced}, which is {@code .http} within a limit. Those that name one account share it. */
    public Wiring rateLimit(String account, int perMinute, Duration timeout) {
        return quota("rateLimit", account, new RateLimit.Quota(perMinute, RateLimit.Window.MINUTE), timeout)
                .sharedRoutes("paced");
    }

    /** Binds a {@link RateLimit} for the partner's own routes to draw on. */
    public Wiring quota(String role, String account, RateLimit.Quota quota, Duration timeout) {
        // A call can spend its timeout twice: once connecting and once waiting.
        return bean(
                role,
                new RateLimit(Text.digest(account + quota.window()), quota, timeout.multipliedBy(2), database, clock));
    }

    public Wiring routes(String... templates) {
        return routes(partner(), List.of(templates));
    }

    /** For templates that every sort of partner uses. The id ends in the lane, since a store and a provider can share a name. */
    public Wiring sharedRoutes(String... templates) {
        return routes(lane.name(), List.of(templates));
    }

    private Wiring routes(String owner, List<String> templates) {
        for (String template : templates) {
            String id = template + "." + owner;
            // A team's own route of this id takes the template's place.
            if (!RouteFiles.defines(camel, id)) {
                TemplatedRouteBuilder.builder(camel, template)
                        .routeId(id)
                        .parameters(parameters)
                        .add();
            }
        }
        return this;
    }

    /** Runs the partner's route {@code direct:<lane>.<name>}. */
    public <T> T call(String name, Object body, Class<T> result) {
        return calls.request("direct:" + lane + "." + name, body, result);
    }

    /** Whether the service is only being checked, and will take no orders. */
    public boolean isRehearsal() {
        return !camel.isAutoStartup();
    }

    /** One of the service's own components. */
    public <T> T service(Class<T> type) {
        return camel.getRegistry().mandatoryFindSingleByType(type);
    }

    public CamelContext camel() {
        return camel;
    }

    public Clock clock() {
        return clock;
    }

    public Lane lane() {
        return lane;
    }

    Optional<RateLimit.Budget> budget() {
        return Optional.ofNullable(parameters.get("rateLimit"))
                .map(name -> camel.getRegistry().lookupByNameAndType(name.toString(), RateLimit.class))
                .flatMap(RateLimit::budget);
    }

    List<AutoCloseable> resources() {
        return resources;
    }

    private String partner() {
        return requireNonNullElse(lane.partner(), lane.name());
    }
}
