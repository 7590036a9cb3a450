package dev.waybill.sandbox;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Shippo's tracking, and its list of carrier accounts. An unknown number has no status and an empty history. */
public final class ShippoSandbox extends StandIn {
    public static final String KEY = "shippo_live_sandbox";
    private static final Pattern TRACK = Pattern.compile("GET /tracks/([a-z_0-9]+)/(\\w+)");

    private final Map<String, ArrayNode> oldestFirst = new HashMap<>();
    private final Set<String> forbidden = new HashSet<>();

    public ShippoSandbox(Clock clock) {
        super(clock);
    }

    public synchronized void scan(String carrier, String number, String status, String substatus) {
        String now = clock.instant().truncatedTo(ChronoUnit.SECONDS).toString();
        oldestFirst
                .computeIfAbsent(carrier + "/" + number, any -> Json.array())
                .addObject()
                .put("object_id", UUID.randomUUID().toString())
                .put("object_created", now)
                .put("object_updated", now)
                .put("status_date", now)
                .put("status", status)
                .put("status_details", "Scanned.")
                .putObject("substatus")
                .put("code", substatus)
                .put("text", "Scanned.")
                .put("action_required", false);
    }

    /** As USPS does with a label that is not the caller's. */
    public synchronized void forbid(String number) {
        forbidden.add(number);
    }

    @Override
    Reply answer(Request request) {
        Matcher track = TRACK.matcher(request.line());
        if (!request.header("authorization").equals("ShippoToken " + KEY)) {
            return Reply.json(401, json("{'detail': 'Invalid token.'}"));
        } else if (request.line().equals("GET /carrier_accounts")) {
            return Reply.json(200, json("{'results': []}"));
        } else if (!track.matches()) {
            return Reply.of(404, "text/html", "<h1>Not Found</h1>");
        } else if (forbidden.contains(track.group(2))) {
            return Reply.json(403, json("{'detail': 'No access to this number.'}"));
        }
        ArrayNode history = oldestFirst.getOrDefault(track.group(1) + "/" + track.group(2), Json.array());
        ObjectNode reply = Json.object().put("carrier", track.group(1)).put("tracking_number", track.group(2));
        reply.putArray("messages");
        reply.set("tracking_history", history.deepCopy());
        if (!history.isEmpty()) {
            reply.set("tracking_status", history.get(history.size() - 1).deepCopy());
        }
        return Reply.json(200, reply);
    }
}
