package dev.waybill.operations;

import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.AuditSettings;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import dev.waybill.storefront.Storefront;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What the audit is made of: each store, each provider and Waybill itself. It also installs the audit's schedule. */
@Component
class AuditParts implements Partner.Group, Partner, Connector {

    /** @param whyNot set for a partner that cannot be asked anything */
    record Part(Lane lane, Duration interval, @Nullable String whyNot) {}

    private static final Duration LONGEST_TICK = Duration.ofMinutes(1);
    private static final Duration SHORTEST_TICK = Duration.ofMillis(100);

    private final List<Part> parts = new ArrayList<>();

    AuditParts(Stores stores, Providers providers, AuditSettings settings) {
        Duration slowest = settings.intervalFor(Duration.ofDays(1));
        for (Store store : stores.all()) {
            parts.add(
                    store.connector() instanceof Storefront storefront
                            ? new Part(
                                    store.lane(),
                                    settings.intervalFor(storefront.settings().pollInterval()),
                                    null)
                            : new Part(
                                    store.lane(),
                                    slowest,
                                    "Its orders, because it sends them to Waybill and cannot be asked for them."));
        }
        for (Provider provider : providers.all()) {
            parts.add(
                    new Part(
                            provider.lane(),
                            settings.intervalFor(provider.pollInterval()),
                            provider.can(Capability.POLLING)
                                    ? null
                                    : "What it holds, because it cannot be asked. Its orders are checked against time limits alone."));
        }
        Duration quickest = parts.stream()
                .map(Part::interval)
                .min(Comparator.naturalOrder())
                .orElse(slowest);
        parts.add(new Part(AuditRuns.OWN_LANE, quickest, null));
    }

    List<Part> parts() {
        return parts;
    }

    List<Part> runnable() {
        return parts.stream().filter(part -> part.whyNot == null).toList();
    }

    /** Each part's own times are in the database, so the schedule only has to look often enough. */
    @Override
    public void install(Wiring wiring) {
        Duration tick =
                Collections.min(List.of(parts.get(parts.size() - 1).interval.dividedBy(6), LONGEST_TICK));
        wiring.parameter(
                        "tickMillis",
                        Collections.max(List.of(tick, SHORTEST_TICK)).toMillis())
                .routes("audit-schedule");
    }

    @Override
    public String check(Wiring wiring) {
        return "it calls nobody of its own";
    }

    @Override
    public Collection<? extends Partner> all() {
        return List.of(this);
    }

    @Override
    public Lane lane() {
        return AuditRuns.OWN_LANE;
    }

    @Override
    public Connector connector() {
        return this;
    }
}
