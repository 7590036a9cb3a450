package dev.waybill.sandbox;

import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** ShipBob's error replies. */
final class ShipBobErrors {
    private ShipBobErrors() {}

    static Reply invalid(int status, String field, String message) {
        return invalid(status, Map.of(field, message));
    }

    static Reply invalid(int status, Map<String, String> messageByField) {
        ObjectNode body = Json.object();
        messageByField.forEach((field, message) -> body.putArray(field).add(message));
        return Reply.json(status, body);
    }

    static Reply throttled(long seconds) {
        ObjectNode body = Json.object()
                .put("statusCode", 429)
                .put("message", "Rate limit is exceeded. Try again in " + seconds + " seconds.");
        return Reply.json(429, body).with("x-retry-after", seconds).with("x-remaining-calls", 0);
    }

    /** The page that ShipBob's CDN serves when the API behind it is slow. */
    static Reply cdnTimeout() {
        return Reply.of(524, "text/html", "<!DOCTYPE html><html><body><h1>A timeout occurred</h1></body></html>");
    }
}
