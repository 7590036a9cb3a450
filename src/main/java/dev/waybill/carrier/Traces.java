package dev.waybill.carrier;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a carrier's route answers. A number that it does not know has no trace, and a reused one has several.
 *
 * @param refusal why the carrier would not answer the call at all
 * @param errors why it gave no answer about a number. That is no evidence that the parcel has not moved
 * @param notFound the numbers that it says it does not know; null if it says so by leaving them out
 * @param unavailable it cannot be asked about any parcel for now, and that is no fault
 */
public record Traces(
        List<Trace> found,
        @Nullable String refusal,
        Map<String, String> errors,
        @Nullable Set<String> notFound,
        boolean unavailable) {
    public static final Traces UNAVAILABLE = new Traces(List.of(), null, Map.of(), Set.of(), true);

    public Traces(List<Trace> found, @Nullable String refusal) {
        this(found, refusal, Map.of(), null, false);
    }

    public static Traces of(List<Trace> found) {
        return new Traces(found, null);
    }

    public static Traces error(String number, String reason) {
        return of(List.of()).withErrors(Map.of(number, reason));
    }

    public static Traces refused(Reply reply) {
        return new Traces(List.of(), reply.status() + " " + reply.message());
    }

    /** For a 200 that is not the carrier's answer, such as a proxy's page. */
    public static Failure unreadable(String carrier, Reply reply) {
        return Failure.of(
                Failure.Kind.TRANSIENT, carrier + " did not answer with tracking results: " + reply.message());
    }

    /** An error with a code and a message, for a person. Without either, the result had nothing that could be read. */
    public static String describe(JsonNode error) {
        String said = Text.oneLine(Json.text(error, "code") + " " + Json.text(error, "message"), 200);
        return said.isBlank() ? "Its result has neither a status nor a scan that can be read" : said;
    }

    public Traces withErrors(Map<String, String> byNumber) {
        return new Traces(found, refusal, byNumber, notFound, unavailable);
    }

    /** For a carrier that names the numbers which it does not know. Leaving one out then says nothing about it. */
    public Traces withNotFound(Set<String> numbers) {
        return new Traces(found, refusal, errors, numbers, unavailable);
    }

    /** Why nothing can be told from there being no trace of this number. Empty if the carrier does not know it. */
    Optional<String> errorAbout(String number) {
        Predicate<String> isNumber = sameAs(number);
        boolean leftOut = notFound != null
                && notFound.stream().noneMatch(isNumber)
                && found.stream().map(Trace::number).noneMatch(isNumber);
        return errors.keySet().stream()
                .filter(isNumber)
                .findFirst()
                .map(errors::get)
                .or(() -> leftOut ? Optional.of("It was left out of the answer") : Optional.empty());
    }

    private static Predicate<String> sameAs(String number) {
        String own = CarrierDirectory.ownNumber(number);
        return other -> CarrierDirectory.ownNumber(other).equals(own);
    }

    /** Of the journeys made under this number since then, the one with the newest scan. */
    Optional<Trace> latest(String number, Instant notBefore) {
        Predicate<String> isNumber = sameAs(number);
        return found.stream()
                .filter(trace -> isNumber.test(trace.number()))
                .flatMap(trace -> trace.since(notBefore).stream())
                .max(Comparator.comparing(trace -> trace.lastScanAt().orElse(Instant.MIN)));
    }
}
