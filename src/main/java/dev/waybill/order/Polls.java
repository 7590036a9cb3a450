package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.Page;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.order.steps.PollReviews;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Walks a provider's open fulfilments a batch at a time. Each batch queues behind new orders in the provider's lane. */
@Component("polls")
public class Polls {
    /** @param next where the following batch starts; null for the last */
    public record Batch(
            String provider,
            List<String> providerReferences,
            @Nullable String next,
            PolledFulfilments fulfilments) {

        public static final String VARIABLE = "batch";

        public Batch(String provider, List<String> providerReferences, @Nullable String next) {
            this(provider, providerReferences, next, new PolledFulfilments(List.of(), Instant.EPOCH));
        }

        public Batch(String provider, @Nullable String next, PolledFulfilments fulfilments) {
            this(
                    provider,
                    fulfilments.all().stream()
                            .map(PolledFulfilments.Polled::providerReference)
                            .filter(Objects::nonNull)
                            .toList(),
                    next,
                    fulfilments);
        }

        /** @param rows one more than the size, if another batch follows */
        public static Batch of(String provider, List<PolledFulfilments.Polled> rows, int size, Instant now) {
            Page<PolledFulfilments.Polled> page = new Page.Request(null, size).page(rows, PolledFulfilments.Polled::id);
            return new Batch(provider, page.next(), new PolledFulfilments(page.items(), now));
        }

        public boolean hasOrders() {
            return !providerReferences.isEmpty();
        }
    }

    /** A provider can take some seconds to list an order that it has only just accepted. */
    private static final Duration LISTING_TIME = Duration.ofMinutes(1);

    private final OrderRepository orders;
    private final Clock clock;
    private final OrderTable table;
    private final Providers providers;
    private final Outbox outbox;
    private final PartnerLog log;
    private final PollReviews reviews;
    private final PartnerJobs jobs;

    Polls(
            OrderRepository orders,
            OrderTable table,
            Providers providers,
            Outbox outbox,
            PartnerLog log,
            PollReviews reviews,
            PartnerJobs jobs,
            Clock clock) {
        this.reviews = reviews;
        this.jobs = jobs;
        this.orders = orders;
        this.clock = clock;
        this.providers = providers;
        this.table = table;
        this.outbox = outbox;
        this.log = log;
    }

    /** Starts a round, or prods the one under way. Nodes that ask together get one round between them. */
    public void request(@Body String provider) {
        if (providers.can(provider, Capability.RETURN_FILES)) {
            outbox.hurry(Provider.collection(provider));
        }
        if (!providers.can(provider, Capability.POLLING)) {
            return;
        }
        if (table.open(provider, "", 1).isEmpty()) {
            jobs.succeeded(Provider.laneOf(provider), PartnerJobs.Job.POLL);
        } else {
            outbox.restart(PollRound.START.work(provider));
        }
    }

    /** A poll that is about one order, because a notice called for it, is a batch of one. */
    public Batch nextBatch(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String provider = attempt.partner();
        if (attempt.work().order() != null) {
            return new Batch(
                    provider, List.of(requireNonNull(fulfilmentOf(attempt).providerReference())), null);
        }
        PollRound round = PollRound.of(attempt);
        int size =
                round.goesSingly() ? 1 : providers.find(provider).orElseThrow().pollBatchSize();
        return Batch.of(provider, table.open(provider, round.after(), size + 1), size, clock.instant());
    }

    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Batch.VARIABLE) Batch batch) {
        if (attempt.work().order() != null) {
            requireRead(attempt);
            return;
        }
        PollRound round = PollRound.of(attempt);
        round.failed().forEach(failed -> reviews.noteUnreadable(batch.provider, failed.fulfilment(), failed.reason()));
        reviews.review(batch);
        outbox.finish(attempt, () -> {
            log.add(
                    PartnerLog.Kind.SYNC,
                    attempt.work().lane(),
                    "Polled " + batch.providerReferences.size() + " open fulfilments");
            if (batch.next != null) {
                outbox.add(new PollRound(batch.next, round.singlyUpTo(), List.of(), true).work(batch.provider));
            } else {
                jobs.succeeded(attempt.work().lane(), PartnerJobs.Job.POLL);
            }
        });
    }

    /** A read that showed the order has withdrawn this work. */
    private void requireRead(Attempt attempt) {
        if (outbox.has(attempt.work().key())) {
            boolean isNew = fulfilmentOf(attempt).state() instanceof FulfilmentState.Accepted accepted
                    && accepted.at().plus(LISTING_TIME).isAfter(clock.instant());
            String reason = attempt.partner() + " sent news of the order, but does not list it";
            throw isNew ? Failure.notYet(reason, Duration.ofSeconds(1)) : Failure.of(Failure.Kind.TRANSIENT, reason);
        }
    }

    private Fulfilment fulfilmentOf(Attempt attempt) {
        return orders.get(attempt.order()).fulfilment(attempt.work().subject()).orElseThrow();
    }
}
