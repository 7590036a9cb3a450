package dev.waybill.sandbox;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** ShipBob's tracking call. It leaves out a shipment that has no scan, and keeps a shipment's history when it is relabelled. */
public final class ShipBobTrackingSandbox {
    /** The field names of the 2026-01 OpenAPI file, or those that the live API has been seen to use. */
    public enum Form {
        SPEC,
        LIVE
    }

    private record Scan(Instant at, String number, String status, String substatus) {}

    private final Clock clock;
    private final Map<Long, List<Scan>> newestFirst = new HashMap<>();
    private Form form = Form.SPEC;
    private int status = 200;

    ShipBobTrackingSandbox(Clock clock) {
        this.clock = clock;
    }

    /** A scan made now, with its status as the OpenAPI file spells it. */
    public synchronized void scan(long shipmentId, String number, String scanStatus, String substatus) {
        newestFirst
                .computeIfAbsent(shipmentId, any -> new ArrayList<>())
                .add(0, new Scan(clock.instant().truncatedTo(ChronoUnit.SECONDS), number, scanStatus, substatus));
    }

    public synchronized void answerIn(Form next) {
        form = next;
    }

    /** Such as the 401 with no body that a token without the scope gets. 200 puts it right. */
    public synchronized void answerWith(int next) {
        status = next;
    }

    synchronized Reply handle(Request request) {
        if (status != 200) {
            return Reply.empty(status);
        }
        List<String> ids =
                List.of(request.parameters().getOrDefault("ShipmentIds", "").split(",", -1));
        if (ids.size() > 25 || request.query().contains(",") || !ids.stream().allMatch(id -> id.matches("\\d{1,18}"))) {
            return Reply.json(400, StringNode.valueOf("Between 1 and 25 shipment ids are required."));
        }
        ArrayNode items = Json.array();
        for (String id : ids) {
            List<Scan> scans = newestFirst.get(Long.valueOf(id));
            if (scans != null) {
                ObjectNode item = items.addObject().put("shipment_id", Long.parseLong(id));
                if (form == Form.SPEC) {
                    describeAsSpecified(item, scans);
                } else {
                    describeAsLive(item, scans);
                }
            }
        }
        return Reply.json(200, items);
    }

    private static void describeAsSpecified(ObjectNode item, List<Scan> scans) {
        Scan latest = scans.get(0);
        item.put("carrier_tracking_number", latest.number)
                .put("status", latest.status)
                .put("substatus", latest.substatus)
                .put("last_updated", latest.at.toString())
                .put("eta", due(scans))
                .putNull("location");
        ArrayNode history = item.putArray("history");
        scans.forEach(scan -> history.addObject()
                .put("timestamp", scan.at.toString())
                .put("status", scan.status)
                .put("substatus", scan.substatus)
                .put("location", "Cicero, IL")
                .putNull("message"));
    }

    private static void describeAsLive(ObjectNode item, List<Scan> scans) {
        Scan latest = scans.get(0);
        item.put("tracking_number", latest.number)
                .put("current_status", unspaced(latest.status))
                .put("current_substatus", latest.substatus)
                .put("current_timestamp", latest.at.toString())
                .put("edd", due(scans))
                .putObject("last_mile_carrier")
                .putNull("tracking_number");
        ArrayNode history = item.putArray("history");
        scans.forEach(scan -> history.addObject()
                .put("timestamp", scan.at.toString())
                .put("status", unspaced(scan.status))
                .put("substatus", scan.substatus)
                .put("substatus_code", unspaced(scan.status) + "_001")
                .putObject("address")
                .put("city", "Cicero")
                .put("state", "IL")
                .put("country", "US"));
    }

    private static String due(List<Scan> scans) {
        return scans.get(scans.size() - 1).at.plus(Duration.ofDays(3)).toString();
    }

    private static String unspaced(String words) {
        return Pattern.compile(" (.)")
                .matcher(words)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }
}
