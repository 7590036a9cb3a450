package dev.waybill.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A ShipBob account's settings and webhook subscriptions, and what its token may not do. Subscriptions come two to a page. */
public final class ShipBobAccount {
    private static final int PAGE = 2;
    private static final Map<String, String> LISTS = Map.of(
            "GET /2026-01/shipping-method",
            """
            [{"id": 1, "name": "Standard", "active": true, "default": true},
             {"id": 2, "name": "2-Day", "active": true, "default": true},
             {"id": 3, "name": "Overnight", "active": false, "default": false}]""",
            "GET /2026-01/fulfillment-center",
            """
            [{"id": 10, "name": "Cicero (IL)"}, {"id": 20, "name": "Moreno Valley (CA)"}]""",
            "GET /2026-01/packaging-requirement",
            """
            [{"id": 1, "name": "No requirements", "applicable_packaging_material_types": [{"id": 1, "name": "Box"}, {"id": 2, "name": "Mailer"}]},
             {"id": 2, "name": "Fragile", "applicable_packaging_material_types": [{"id": 1, "name": "Box"}]}]""");

    private final List<ObjectNode> subscriptions = new ArrayList<>();
    private final Set<String> withheld = new HashSet<>();
    private final Map<String, Integer> refusals = new HashMap<>();
    private int nextId = 1;

    /** The token's channel no longer lists the scope, and calls whose path holds the text get a 401 with no body. */
    public synchronized void withhold(String scope, String inPath) {
        withheld.add(scope);
        refuse(inPath, 401);
    }

    /** Calls whose path holds the text get this status, with no body. */
    public synchronized void refuse(String inPath, int status) {
        refusals.put(inPath, status);
    }

    public synchronized void allowEverything() {
        withheld.clear();
        refusals.clear();
    }

    /** With their secrets, which the API never lists. */
    public synchronized List<JsonNode> subscriptions() {
        return subscriptions.stream().<JsonNode>map(ObjectNode::deepCopy).toList();
    }

    /** As after five days of failures. */
    public synchronized void disableSubscriptions() {
        subscriptions.forEach(subscription -> subscription.put("enabled", false));
    }

    /** Empty for a call that it allows, and that is not about the account. */
    synchronized Optional<Reply> handle(Request request) {
        String line = request.line();
        Optional<Reply> refusal = refusals.entrySet().stream()
                .filter(refused -> request.path().contains(refused.getKey()))
                .map(refused -> Reply.empty(refused.getValue()))
                .findFirst();
        if (refusal.isPresent()) {
            return refusal;
        } else if (line.startsWith("DELETE /2026-01/webhook/")) {
            subscriptions.removeIf(each -> line.endsWith("/" + Json.text(each.path("id"))));
            return Optional.of(Reply.empty(204));
        }
        return switch (line) {
            case "GET /2026-01/channel" -> Optional.of(Reply.json(200, ShipBobJson.channels(withheld)));
            case "GET /2026-01/webhook" ->
                Optional.of(list(Integer.parseInt(request.parameters().getOrDefault("Cursor", "0"))));
            case "POST /2026-01/webhook" -> Optional.of(subscribe(request.json()));
            default -> Optional.ofNullable(LISTS.get(line)).map(list -> Reply.json(200, Json.parse(list)));
        };
    }

    private Reply list(int from) {
        ObjectNode page = Json.object()
                .put("next", from + PAGE < subscriptions.size() ? "/2026-01/webhook?Cursor=" + (from + PAGE) : null);
        ArrayNode items = page.putArray("items");
        subscriptions.stream()
                .skip(from)
                .limit(PAGE)
                .forEach(each -> items.add(each.deepCopy().without("secret")));
        return Reply.json(200, page);
    }

    private Reply subscribe(JsonNode sent) {
        if (!Json.text(sent.path("url")).startsWith("https://")) {
            return ShipBobErrors.invalid(422, "url", "The URL must use HTTPS.");
        } else if (!Json.text(sent.path("secret")).matches("whsec_[a-zA-Z0-9+/]{32}")) {
            return ShipBobErrors.invalid(422, "secret", "The secret is not valid.");
        }
        ObjectNode made = ((ObjectNode) sent).put("id", "ep_" + nextId++);
        subscriptions.add(made.deepCopy().put("enabled", true));
        return Reply.json(200, made);
    }
}
