package dev.waybill.carrier;

import static java.util.stream.Collectors.joining;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import java.util.List;
import java.util.function.Predicate;

/** One of a carrier's reasons for giving no prices. */
public record RateError(String code, String message) {
    /** The basket is to blame only if every error says so. One that we do not know may be the account's, or ours. */
    public static RuntimeException toThrow(Reply reply, List<RateError> errors, Predicate<RateError> isBasketsFault) {
        String said = errors.stream()
                .map(error -> (error.message + " (" + error.code + ")").strip())
                .collect(joining("; "));
        if (!errors.isEmpty() && errors.stream().allMatch(isBasketsFault)) {
            return new Declined(said);
        }
        // A success's body can hold the shopper's address.
        String detail = errors.isEmpty() && reply.status() != 200 ? reply.message() : said;
        return Failure.refused(
                "it answered " + reply.status() + " with no prices" + (detail.isEmpty() ? "" : ": " + detail));
    }
}
