package dev.waybill.sandbox;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** DHL's unified tracking. It answers five shipments a page whatever the limit. */
public final class DhlSandbox extends StandIn {
    public static final String KEY = "dhl-sandbox-key";
    private static final int PAGE = 5;

    private final Map<String, List<ObjectNode>> shipments = new HashMap<>();

    public DhlSandbox(Clock clock) {
        super(clock);
    }

    /** A scan made now of the shipment with this number that is going to this postcode. */
    public synchronized void scan(String number, String postalCode, String statusCode, String status) {
        List<ObjectNode> all = shipments.computeIfAbsent(number, any -> new ArrayList<>());
        ObjectNode shipment = all.stream()
                .filter(known ->
                        Json.text(known.at("/destination/address/postalCode")).equals(postalCode))
                .findFirst()
                .orElseGet(() -> {
                    all.add(json(
                            "{'id': '%s', 'service': 'express', 'destination': {'address': {'countryCode': 'US', 'postalCode': '%s'}}}"
                                    .formatted(number, postalCode)));
                    return all.get(all.size() - 1);
                });
        ObjectNode event = json(
                "{'timestamp': '%s', 'statusCode': '%s', 'status': '%s', 'location': {'address': {'addressLocality': 'CINCINNATI HUB'}}}"
                        .formatted(clock.instant().truncatedTo(ChronoUnit.SECONDS), statusCode, status));
        shipment.set("status", event);
        shipment.withArray("events").insert(0, event);
    }

    @Override
    Reply answer(Request request) {
        Map<String, String> query = request.parameters();
        if (!request.header("dhl-api-key").equals(KEY)) {
            return problem(401, "Unauthorized");
        } else if (!request.line().equals("GET /track/shipments") || !query.containsKey("trackingNumber")) {
            return problem(400, "Invalid input");
        }
        List<ObjectNode> all = shipments.getOrDefault(query.get("trackingNumber"), List.of());
        int offset = Integer.parseInt(query.getOrDefault("offset", "0"));
        if (offset >= all.size()) {
            return problem(404, "No result found");
        }
        ObjectNode reply = Json.object();
        reply.putArray("shipments").addAll(all.subList(offset, Math.min(all.size(), offset + PAGE)));
        if (offset + PAGE < all.size()) {
            reply.put(
                    "nextUrl",
                    "/shipments?trackingNumber=%s?offset=%d&limit=5"
                            .formatted(query.get("trackingNumber"), offset + PAGE));
        }
        return Reply.json(200, reply);
    }

    private static Reply problem(int status, String title) {
        return Reply.of(
                status,
                "application/problem+json",
                Json.object().put("status", status).put("title", title).toString());
    }
}
