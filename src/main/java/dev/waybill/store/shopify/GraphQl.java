package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Builds calls from {@code shopify.graphql}, and finds the failures that come under HTTP 200. */
public final class GraphQl {
    record Request(String query, String operationName, Map<String, ?> variables) {}

    private static final String PATH = "/admin/api/2026-07/graphql.json";
    private static final String STALE = "CHANGE_FROM_QUANTITY_STALE";
    private static final Set<String> WORTH_RETRYING =
            Set.of("IDEMPOTENCY_CONCURRENT_REQUEST", "IDEMPOTENCY_PREVIOUS_ATTEMPT_FAILED");

    /** The alias of an answer that Waybill can do without. */
    private static final String OPTIONAL = "optional";

    private static final Pattern SPREAD = Pattern.compile("\\.\\.\\.(\\w+)");
    private static final Map<String, String> DEFINITIONS = Pattern.compile(
                    "(?ms)^(?:query|mutation|fragment) (\\w+).*?^}")
            .matcher(Text.resource("shopify.graphql"))
            .results()
            .collect(Collectors.toMap(found -> found.group(1), found -> found.group()));

    /** A query is safe to repeat. */
    static Call call(String operation, Map<String, ?> variables) {
        String text = requireNonNull(DEFINITIONS.get(operation));
        String fragments = SPREAD.matcher(text)
                .results()
                .map(spread -> "\n" + DEFINITIONS.get(spread.group(1)))
                .distinct()
                .collect(joining());
        Call call = Call.post(PATH, Map.of(), new Request(text + fragments, operation, variables))
                .expecting(402, 423);
        return text.startsWith("query") ? call.repeatable() : call;
    }

    /** Shopify's ids are too long for a double, and are only ever text here. */
    static String idIn(String gid) {
        return gid.substring(gid.lastIndexOf('/') + 1);
    }

    static String gid(String type, String id) {
        return "gid://shopify/" + type + "/" + id;
    }

    public Reply check(Reply reply) {
        if (reply.status() >= 400) {
            throw Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "Shopify says that the shop is " + (reply.status() == 402 ? "unpaid" : "locked"));
        }
        checkErrors(reply);
        checkUserErrors(reply.json().path("data"));
        return reply;
    }

    /** Missing or null if Shopify would not give it. */
    static JsonNode optionalIn(Reply reply) {
        return reply.json().path("data").path(OPTIONAL);
    }

    private static void checkErrors(Reply reply) {
        JsonNode json = reply.json();
        JsonNode listed = json.path("errors");
        List<JsonNode> errors =
                listed.valueStream().filter(error -> !isDispensable(error)).toList();
        for (JsonNode error : errors) {
            String message = "Shopify: " + text(error, "message");
            switch (codeOf(error)) {
                case "THROTTLED" ->
                    throw Failure.throttled("Shopify's query budget is spent", wait(json.at("/extensions/cost")));
                case "ACCESS_DENIED" -> throw Failure.forbidden(message);
                case "SHOP_INACTIVE" -> throw Failure.of(Failure.Kind.CREDENTIALS, message);
                case "MAX_COST_EXCEEDED", "INVALID_VARIABLE" -> throw Failure.refused(message);
                default -> {
                    // A later error may say more.
                }
            }
        }
        boolean isAllDispensable = listed.isArray() && !listed.isEmpty() && errors.isEmpty();
        if (!errors.isEmpty()
                || listed.isString()
                || !(isAllDispensable || json.path("data").isObject())) {
            String message = errors.isEmpty() ? "" : text(errors.get(0), "message");
            throw Failure.of(
                    Failure.Kind.UNKNOWN_OUTCOME, "Shopify: " + (message.isEmpty() ? reply.message() : message));
        }
    }

    /** Shopify will not give an optional answer. A fault that may pass is retried like any other. */
    private static boolean isDispensable(JsonNode error) {
        String code = codeOf(error);
        return (code.isEmpty() || code.equals("ACCESS_DENIED"))
                && error.at("/path/0").asString("").equals(OPTIONAL);
    }

    private static String codeOf(JsonNode error) {
        return text(error.path("extensions"), "code");
    }

    private static void checkUserErrors(JsonNode data) {
        List<JsonNode> refusals = data.valueStream()
                .flatMap(result -> result.path("userErrors").valueStream())
                .toList();
        if (refusals.isEmpty()) {
            return;
        }
        List<String> codes =
                refusals.stream().map(refusal -> text(refusal, "code")).toList();
        if (codes.stream().allMatch(STALE::equals)) {
            throw Failure.notYet("Shopify's stock changed while it was being set", Duration.ofSeconds(1));
        }
        String reason = "Shopify refused: "
                + refusals.stream().map(refusal -> text(refusal, "message")).collect(joining("; "));
        // The same call would have the same key, so the work starts again.
        throw codes.stream().anyMatch(WORTH_RETRYING::contains)
                ? Failure.of(Failure.Kind.TRANSIENT, reason).withoutRedelivery()
                : Failure.refused(reason);
    }

    private static Duration wait(JsonNode cost) {
        double missing = cost.path("requestedQueryCost").asDouble(0)
                - cost.at("/throttleStatus/currentlyAvailable").asDouble(0);
        return Duration.ofSeconds(Math.max(1, (long) Math.ceil(
                missing / Math.max(1, cost.at("/throttleStatus/restoreRate").asDouble(50)))));
    }
}
