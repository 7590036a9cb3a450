package dev.waybill.sandbox;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** InPost's token and tracking calls. An unknown number is left out of the answer. */
public final class InPostSandbox extends StandIn {
    private final AccessTokens tokens;
    private final Map<String, ArrayNode> events = new HashMap<>();

    public InPostSandbox(Clock clock) {
        super(clock);
        tokens = new AccessTokens(clock);
    }

    public synchronized void scan(String number, String code) {
        events.computeIfAbsent(number, any -> Json.array())
                .addObject()
                .put("eventCode", code)
                .put("eventTimestamp", clock.instant().toString())
                .putNull("location");
    }

    @Override
    Reply answer(Request request) {
        if (request.line().equals("POST /oauth2/token")) {
            boolean known = AccessTokens.CLIENT_SECRET.equals(request.form().get("client_secret"))
                    && "openid api:tracking:read".equals(request.form().get("scope"));
            return known
                    ? Reply.json(
                            200,
                            Json.object().put("access_token", tokens.issue(599)).put("expires_in", 599))
                    : Reply.empty(401);
        } else if (!tokens.accepts(request.bearer())) {
            return Reply.empty(401);
        }
        List<String> numbers =
                List.of(request.parameters().getOrDefault("trackingNumbers", "").split(","));
        if (!request.line().equals("GET /tracking/v1/parcels")
                || numbers.size() > 10
                || request.query().contains(",")) {
            return Reply.empty(400);
        }
        ObjectNode reply = Json.object();
        ArrayNode parcels = reply.putArray("parcels");
        numbers.stream()
                .filter(events::containsKey)
                .forEach(number -> parcels.addObject()
                        .put("trackingNumber", number)
                        .putNull("status")
                        .set("events", events.get(number).deepCopy()));
        return Reply.json(200, reply);
    }
}
