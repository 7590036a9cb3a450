package dev.waybill.partner;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.spring.boot.CamelContextConfiguration;
import org.springframework.stereotype.Component;

/** Gives every configured partner its routes before Camel starts. */
@Component
public class Partners implements CamelContextConfiguration, AutoCloseable {
    public record Verdict(String subject, boolean ok, String detail) {}

    private final List<Partner.Group> groups;
    private final RouteFiles files;
    private final Calls calls;
    private final Database database;
    private final Clock clock;
    private final Map<Partner, Wiring> installed = new LinkedHashMap<>();

    Partners(List<Partner.Group> groups, RouteFiles files, Calls calls, Database database, Clock clock) {
        this.groups = groups;
        this.files = files;
        this.calls = calls;
        this.database = database;
        this.clock = clock;
    }

    @Override
    public void beforeApplicationStart(CamelContext camel) {
        files.loadInto(camel);
        for (Partner.Group group : groups) {
            for (Partner partner : group.all()) {
                Wiring wiring = new Wiring(partner.lane(), camel, calls, database, clock);
                installed.put(partner, wiring);
                partner.install(wiring);
            }
        }
    }

    @Override
    public void afterApplicationStart(CamelContext camel) {
        // Nothing more to wire.
    }

    public List<Partner> all() {
        return installed.keySet().stream()
                .filter(partner -> partner.lane().partner() != null)
                .toList();
    }

    public List<Verdict> check() {
        return all().stream().map(this::check).toList();
    }

    public Verdict check(Partner partner) {
        try {
            return new Verdict(
                    partner.lane().name(), true, partner.connector().check(requireNonNull(installed.get(partner))));
        } catch (Failure fault) {
            return new Verdict(partner.lane().name(), false, fault.reason());
        }
    }

    public Optional<RateLimit.Budget> budget(Partner partner) {
        return requireNonNull(installed.get(partner)).budget();
    }

    @Override
    public void close() throws Exception {
        for (Wiring wiring : installed.values()) {
            for (AutoCloseable resource : wiring.resources()) {
                resource.close();
            }
        }
    }
}
