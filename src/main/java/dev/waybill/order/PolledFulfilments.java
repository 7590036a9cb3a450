package dev.waybill.order;

import dev.waybill.outbox.OrderRef;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The fulfilments that one batch asks a provider about, and those whose reports could not be stored. */
public final class PolledFulfilments {

    public record Polled(
            OrderRef order, String id, @Nullable String providerReference) {}

    private final List<Polled> all;
    private final Instant askedAt;
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    public PolledFulfilments(List<Polled> all, Instant askedAt) {
        this.all = all;
        this.askedAt = askedAt;
    }

    public List<Polled> all() {
        return all;
    }

    public Instant askedAt() {
        return askedAt;
    }

    public Optional<String> failureOf(Polled fulfilment) {
        return Optional.ofNullable(failures.get(fulfilment.id));
    }

    /** Returns false if the report is about none of them. */
    boolean noteFailure(StatusReport report, String reason) {
        Optional<Polled> about = all.stream()
                .filter(polled -> polled.id.equals(report.reference())
                        || Objects.equals(
                                polled.providerReference, report.facts().providerReference()))
                .findFirst();
        about.ifPresent(polled -> failures.put(polled.id, reason));
        return about.isPresent();
    }
}
