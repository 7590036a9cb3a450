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
    private static final Set<String> WORTH_RETRYING = Set.of(
            "CHANGE_FROM_QUANTITY_STALE", "IDEMPOTENCY_CONCURRENT_REQUEST", "IDEMPOTENCY_PREVIOUS_ATTEMPT_FAILED");
    private static final Map<String, String> DEFINITIONS = Pattern.compile(
                    "(?ms)^(?:query|mutation|fragment) (\\w+).*?^}")
            .matcher(Text.resource("shopify.graphql"))
            .results()
            .collect(Collectors.toMap(found -> found.group(1), found -> found.group()));

    /** A query is safe to repeat. */
    static Call call(String operation, Map<String, ?> variables) {
        String text = requireNonNull(DEFINITIONS.get(operation));
        Call call = Call.post(
                        PATH,
                        Map.of(),
                        new Request(
                                text.contains("...Lines") ? text + "\n" + DEFINITIONS.get("Lines") : text,
                                operation,
                                variables))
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
        JsonNode json = reply.json();
        JsonNode error = json.at("/errors/0");
        switch (text(error.path("extensions"), "code")) {
            case "THROTTLED" ->
                throw Failure.throttled("Shopify's query budget is spent", wait(json.at("/extensions/cost")));
            case "ACCESS_DENIED" -> throw Failure.forbidden("Shopify: " + text(error, "message"));
            default -> {
                if (json.has("errors") || !json.path("data").isObject()) {
                    throw Failure.of(
                            Failure.Kind.UNKNOWN_OUTCOME,
                            "Shopify: " + (error.isObject() ? text(error, "message") : reply.message()));
                }
            }
        }
        List<JsonNode> refusals = json.path("data")
                .valueStream()
                .flatMap(result -> result.path("userErrors").valueStream())
                .toList();
        if (!refusals.isEmpty()) {
            throw Failure.of(
                    WORTH_RETRYING.contains(text(refusals.get(0), "code"))
                            ? Failure.Kind.TRANSIENT
                            : Failure.Kind.REFUSED,
                    "Shopify refused: "
                            + refusals.stream()
                                    .map(refusal -> text(refusal, "message"))
                                    .collect(joining("; ")));
        }
        return reply;
    }

    private static Duration wait(JsonNode cost) {
        double missing = cost.path("requestedQueryCost").asDouble(0)
                - cost.at("/throttleStatus/currentlyAvailable").asDouble(0);
        return Duration.ofSeconds(Math.max(1, (long) Math.ceil(
                missing / Math.max(1, cost.at("/throttleStatus/restoreRate").asDouble(50)))));
    }
}
