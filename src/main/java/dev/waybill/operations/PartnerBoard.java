package dev.waybill.operations;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.carrier.Carrier;
import dev.waybill.carrier.Rounds;
import dev.waybill.config.ConfigFile;
import dev.waybill.config.Field;
import dev.waybill.credential.ConnectionApi;
import dev.waybill.json.Worded;
import dev.waybill.outbox.LaneBoard;
import dev.waybill.partner.Calls;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Partners;
import dev.waybill.partner.RateLimit;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.store.Store;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.Storefront;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Every configured partner, with how it is doing. */
@Component
public class PartnerBoard {
    public enum Health implements Worded {
        OK,
        RETRYING,
        THROTTLED,
        PAUSED,
        BLOCKED
    }

    /** @param id its lane, such as {@code providers.acme} */
    public record PartnerView(
            String id,
            String role,
            String name,
            String type,
            Health health,
            LaneBoard.LaneView work,
            RateLimit.@Nullable Budget budget,
            Set<Capability> capabilities,
            boolean polled,
            List<JobBoard.JobView> jobs) {

        public PartnerView(
                String id,
                String role,
                String name,
                String type,
                Health health,
                LaneBoard.LaneView work,
                RateLimit.@Nullable Budget budget,
                Set<Capability> capabilities,
                boolean polled) {
            this(id, role, name, type, health, work, budget, capabilities, polled, List.of());
        }

        public List<JobBoard.JobView> overdueJobs() {
            return jobs.stream().filter(JobBoard.JobView::overdue).toList();
        }
    }

    private final Partners partners;
    private final LaneBoard lanes;
    private final ConfigFile configuration;
    private final CatchUps catchUps;
    private final Rounds rounds;
    private final ConnectionApi connections;
    private final Calls routes;
    private final JobBoard jobs;
    private final Clock clock;

    PartnerBoard(
            Partners partners,
            LaneBoard lanes,
            ConfigFile configuration,
            CatchUps catchUps,
            Rounds rounds,
            ConnectionApi connections,
            Calls routes,
            JobBoard jobs,
            Clock clock) {
        this.jobs = jobs;
        this.connections = connections;
        this.partners = partners;
        this.lanes = lanes;
        this.configuration = configuration;
        this.catchUps = catchUps;
        this.rounds = rounds;
        this.routes = routes;
        this.clock = clock;
    }

    public List<PartnerView> all() {
        List<String> roles = List.of("store", "provider", "carrier", "subscriber", "kafka", "connection");
        return partners.all().stream()
                .map(this::view)
                .sorted(Comparator.comparing(view -> roles.indexOf(view.role)))
                .toList();
    }

    public PartnerView view(String id) {
        return view(find(id));
    }

    public List<Field> settings(String id) {
        return configuration.fields("waybill." + find(id).lane());
    }

    public Partners.Verdict test(String id) {
        return partners.check(find(id));
    }

    public void pause(String id, String by) {
        lanes.pause(find(id).lane(), by);
    }

    public void resume(String id) {
        lanes.resume(find(id).lane());
    }

    public void poll(String id) {
        Partner partner = find(id);
        if (!isPolled(partner)) {
            throw ApiException.conflict(id + " is not polled.");
        } else if (partner instanceof Provider provider) {
            routes.send("direct:request-poll", provider.name());
        } else if (partner instanceof Carrier carrier) {
            rounds.requestAll(carrier.name());
        } else if (partner instanceof Store store) {
            catchUps.request(store.name());
        }
    }

    private static boolean isPolled(Partner partner) {
        return partner instanceof Provider provider
                ? provider.isPolled()
                : partner instanceof Carrier || partner.connector() instanceof Storefront;
    }

    private Partner find(String id) {
        return partners.all().stream()
                .filter(partner -> partner.lane().name().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        ApiException.notFound("There is no partner '" + id + "'. An id looks like providers.acme."));
    }

    private PartnerView view(Partner partner) {
        String id = partner.lane().name();
        LaneBoard.LaneView work = lanes.view(partner.lane());
        String type = settings(id).stream()
                .filter(field -> field.path().equals("waybill." + id + ".type")
                        || field.path().endsWith(".preset"))
                .map(Field::value)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        return new PartnerView(
                id,
                id.replaceFirst("s?\\..*", ""),
                requireNonNull(partner.lane().partner()),
                type,
                health(work),
                work,
                partners.budget(partner).orElse(null),
                partner instanceof Provider provider
                        ? new TreeSet<>(provider.metadata().capabilities())
                        : Set.of(),
                isPolled(partner),
                jobs.of(partner.lane()));
    }

    private Health health(LaneBoard.LaneView work) {
        if (work.lane().name().startsWith("connections.")
                && connections.list().items().stream()
                        .anyMatch(one -> one.name().equals(work.partner())
                                && one.state() == ConnectionApi.State.NEEDS_CONNECTING)) {
            return Health.BLOCKED;
        } else if (work.fault() != null) {
            return work.pausedByHand() ? Health.PAUSED : Health.BLOCKED;
        }
        return work.pausedUntil() != null && work.pausedUntil().isAfter(clock.instant())
                ? Health.THROTTLED
                : work.retrying() > 0 ? Health.RETRYING : Health.OK;
    }
}
