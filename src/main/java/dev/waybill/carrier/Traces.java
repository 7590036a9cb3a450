package dev.waybill.carrier;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Tracking;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a carrier's route answers. A number that it does not know has no trace, and a reused one has several.
 *
 * @param refusal why the carrier would not answer the call at all
 */
public record Traces(List<Trace> found, @Nullable String refusal) {
    public static Traces of(List<Trace> found) {
        return new Traces(found, null);
    }

    public static Traces refused(Reply reply) {
        return new Traces(List.of(), reply.status() + " " + reply.message());
    }

    /** For a 200 that is not the carrier's answer, such as a proxy's page. */
    public static Failure unreadable(String carrier, Reply reply) {
        return Failure.of(
                Failure.Kind.TRANSIENT, carrier + " did not answer with tracking results: " + reply.message());
    }

    /** Of the journeys made under this number since then, the one with the newest scan. */
    Optional<Trace> latest(String number, Instant notBefore) {
        return found.stream()
                .filter(trace -> Tracking.bare(trace.number()).equals(number))
                .flatMap(trace -> trace.since(notBefore).stream())
                .max(Comparator.comparing(trace -> trace.lastScanAt().orElse(Instant.MIN)));
    }
}
