package dev.waybill.operations;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.carrier.Carriers;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import dev.waybill.storefront.Storefront;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** When each partner's polls, syncs and audits last succeeded, and the alert for one that has stopped succeeding. */
@Component("jobBoard")
public class JobBoard {

    /** @param intervalSeconds null for a job that runs only on demand, and so is never overdue */
    public record JobView(
            PartnerJobs.Job job,
            @Nullable Long intervalSeconds,
            @Nullable Instant lastSuccessAt,
            boolean overdue) {}

    private record Scheduled(
            Lane lane, PartnerJobs.Job job, @Nullable Duration interval) {}

    private static final int INTERVALS_ALLOWED = 3;

    /** Also the time that a node gets after it starts, when its jobs run at once. */
    private static final Duration LEAST_ALLOWED = Duration.ofMinutes(1);

    private final List<Scheduled> schedule = new ArrayList<>();
    private final PartnerJobs jobs;
    private final Timeline timeline;
    private final Database database;
    private final MeterRegistry meters;
    private final Clock clock;
    private final Instant startedAt;

    JobBoard(
            Stores stores,
            Providers providers,
            Carriers carriers,
            AuditParts audits,
            PartnerJobs jobs,
            Timeline timeline,
            Database database,
            MeterRegistry meters,
            Clock clock) {
        this.jobs = jobs;
        this.timeline = timeline;
        this.database = database;
        this.meters = meters;
        this.clock = clock;
        startedAt = clock.instant();
        for (Store store : stores.all()) {
            if (store.connector() instanceof Storefront storefront) {
                schedule.add(new Scheduled(
                        store.lane(),
                        PartnerJobs.Job.POLL,
                        storefront.settings().pollInterval()));
            }
        }
        providers.all().forEach(this::addJobsOf);
        carriers.all()
                .forEach(carrier ->
                        schedule.add(new Scheduled(carrier.lane(), PartnerJobs.Job.POLL, carrier.pollInterval())));
        audits.runnable()
                .forEach(part -> schedule.add(new Scheduled(part.lane(), PartnerJobs.Job.AUDIT, part.interval())));
    }

    private void addJobsOf(Provider provider) {
        if (provider.isPolled()) {
            schedule.add(new Scheduled(provider.lane(), PartnerJobs.Job.POLL, provider.pollInterval()));
        }
        if (provider.can(Capability.PRODUCT_SYNC)) {
            schedule.add(new Scheduled(
                    provider.lane(), PartnerJobs.Job.PRODUCTS, provider.sync().productInterval()));
        }
        if (provider.can(Capability.INVENTORY_SYNC)) {
            schedule.add(new Scheduled(
                    provider.lane(), PartnerJobs.Job.STOCK, provider.sync().stockInterval()));
        }
    }

    public List<JobView> of(Lane lane) {
        return schedule.stream()
                .filter(job -> job.lane.equals(lane))
                .map(this::view)
                .toList();
    }

    /** Tells staff once when a job becomes overdue, and once when it has caught up. */
    public void alertOverdue() {
        for (Scheduled job : schedule) {
            PartnerJobs.History history = jobs.of(job.lane, job.job).orElse(null);
            if (history == null) {
                jobs.expect(job.lane, job.job);
            } else if (history.alerted() && job.interval == null) {
                // Its schedule was taken away, which is no success.
                database.write(() -> jobs.setAlerted(job.lane, job.job, false));
            } else if (history.alerted() && !isOverdue(job, history)) {
                announce(job, false, "The " + describe(job) + " is succeeding again");
            } else if (!history.alerted() && isOverdue(job, history) && hasHadTimeToRun()) {
                announce(
                        job,
                        true,
                        "The %s has not succeeded since %s"
                                .formatted(describe(job), since(history).truncatedTo(ChronoUnit.SECONDS)));
            }
        }
    }

    @EventListener(ApplicationStartedEvent.class)
    void registerGauges() {
        for (Scheduled job : schedule) {
            gauge(
                    "waybill.job.last.success.timestamp.seconds",
                    job,
                    view -> view.lastSuccessAt == null ? 0 : view.lastSuccessAt.getEpochSecond());
            gauge("waybill.job.overdue", job, view -> view.overdue ? 1 : 0);
        }
    }

    private void gauge(String name, Scheduled job, ToLongFunction<JobView> figure) {
        Gauge.builder(name, () -> figure.applyAsLong(view(job)))
                .tags("partner", job.lane.name(), "task", job.job.word())
                .register(meters);
    }

    private void announce(Scheduled job, boolean overdue, String summary) {
        database.write(() -> {
            if (jobs.setAlerted(job.lane, job.job, overdue)) {
                EventType type = overdue ? EventType.PARTNER_OVERDUE : EventType.PARTNER_CAUGHT_UP;
                timeline.record(Event.notice(type, clock.instant(), null, job.lane, summary));
            }
        });
    }

    private JobView view(Scheduled job) {
        Optional<PartnerJobs.History> history = jobs.of(job.lane, job.job);
        return new JobView(
                job.job,
                job.interval == null ? null : job.interval.toSeconds(),
                history.map(PartnerJobs.History::succeededAt).orElse(null),
                history.filter(known -> isOverdue(job, known)).isPresent());
    }

    private boolean isOverdue(Scheduled job, PartnerJobs.History history) {
        return job.interval != null
                && since(history)
                        .plus(Collections.max(List.of(job.interval.multipliedBy(INTERVALS_ALLOWED), LEAST_ALLOWED)))
                        .isBefore(clock.instant());
    }

    private boolean hasHadTimeToRun() {
        return startedAt.plus(LEAST_ALLOWED).isBefore(clock.instant());
    }

    private static Instant since(PartnerJobs.History history) {
        return requireNonNullElse(history.succeededAt(), history.firstSeenAt());
    }

    private static String describe(Scheduled job) {
        return job.job.title().toLowerCase(Locale.ROOT) + " of "
                + requireNonNullElse(job.lane.partner(), "Waybill's own orders");
    }
}
