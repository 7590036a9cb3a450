package dev.waybill.order.steps;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.PolledFulfilments;
import dev.waybill.order.PolledFulfilments.Polled;
import dev.waybill.order.Polls;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.Thrown;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Looks at what a batch of reads has and has not said, which is how an order that a provider drops is noticed. */
@Component
public class PollReviews {

    private static final Set<Finding.Kind> ENDED_BY_A_READ =
            Set.of(Finding.Kind.MISSING_AT_PROVIDER, Finding.Kind.UNREADABLE_AT_PROVIDER);

    private final OrderRepository orders;
    private final Providers providers;
    private final LookUps lookUps;
    private final Findings findings;
    private final AuditSettings settings;

    PollReviews(
            OrderRepository orders, Providers providers, LookUps lookUps, Findings findings, AuditSettings settings) {
        this.orders = orders;
        this.providers = providers;
        this.lookUps = lookUps;
        this.findings = findings;
        this.settings = settings;
    }

    /** Returns how many of them are to be looked up. */
    public int review(Polls.Batch batch) {
        Provider provider = providers.find(batch.provider()).orElseThrow();
        PolledFulfilments asked = batch.fulfilments();
        int doubtful = 0;
        for (Polled polled : asked.all()) {
            try {
                Optional<String> failure = asked.failureOf(polled);
                if (failure.isPresent()) {
                    noteUnreadable(provider.name(), polled, failure.get());
                } else if (review(provider, polled, asked.askedAt())) {
                    doubtful++;
                }
            } catch (RuntimeException e) {
                // If it is the database that is down, this throws too, and fails the batch.
                noteUnreadable(provider.name(), polled, Thrown.describe(e));
            }
        }
        return doubtful;
    }

    public void noteUnreadable(String provider, Polled polled, String why) {
        findings.note(
                unreadable(provider, polled),
                "Waybill cannot take news of its order %s from %s, so look at it there, and record by hand whatever has shipped. The cause: %s"
                        .formatted(polled.providerReference(), provider, why),
                settings.graceFor(providers.find(provider).orElseThrow().pollInterval()));
    }

    boolean isKnownUnreadable(String provider, Polled polled) {
        return findings.isRaised(unreadable(provider, polled));
    }

    private static Finding unreadable(String provider, Polled polled) {
        return new Finding(Finding.Kind.UNREADABLE_AT_PROVIDER, Provider.laneOf(provider), polled.order(), polled.id());
    }

    private boolean review(Provider provider, Polled polled, Instant askedAt) {
        Fulfilment fulfilment =
                orders.get(polled.order()).fulfilment(polled.id()).orElseThrow();
        if (!(fulfilment.state() instanceof FulfilmentState.Accepted accepted)) {
            return false;
        }
        boolean wasShown = fulfilment.reports().wasReadSince(askedAt);
        if (provider.can(Capability.LOOK_UP) && fulfilment.isUnaccountedFor(askedAt)) {
            boolean isNew = accepted.at()
                    .plus(settings.listingTimeFor(provider.pollInterval()))
                    .isAfter(askedAt);
            return !isNew && lookUps.request(polled.order(), fulfilment);
        }
        findings.of(polled.order()).stream()
                .filter(finding -> finding.subject().equals(polled.id()))
                .filter(finding -> finding.kind() == Finding.Kind.LIVE_AT_PROVIDER
                        ? !fulfilment.reports().isCancelled()
                        : ENDED_BY_A_READ.contains(finding.kind()))
                .forEach(findings::clear);
        lookUps.withdraw(polled.order(), fulfilment);
        if (!wasShown && fulfilment.shippedLongAgo(askedAt)) {
            orders.change(
                    polled.order(),
                    order -> order.fulfilment(polled.id())
                            .orElseThrow()
                            .reports()
                            .unfollow());
        }
        return false;
    }
}
