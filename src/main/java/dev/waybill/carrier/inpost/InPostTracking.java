package dev.waybill.carrier.inpost;

import static java.util.stream.Collectors.joining;

import dev.waybill.carrier.CodeTable;
import dev.waybill.carrier.Enquiry;
import dev.waybill.carrier.Meaning;
import dev.waybill.carrier.Scans;
import dev.waybill.carrier.Scans.Stamp;
import dev.waybill.carrier.Trace;
import dev.waybill.carrier.Traces;
import dev.waybill.carrier.TrackingApi;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

public final class InPostTracking implements TrackingApi {
    private static final CodeTable CODES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "CRE.1001 CRE.1002 FMD.1001 FUL.1001-1003")
            .is(ShipmentStatus.IN_TRANSIT, "FMD.1002-1005 HAN.1001 MMD.1001-1005 CC.001 CC.002")
            .is(ShipmentStatus.IN_TRANSIT, "LMD.1002 LMD.3001-3006 LMD.3012-3017")
            .isLate(null, "INF.9001")
            .is(ShipmentStatus.OUT_FOR_DELIVERY, "LMD.1001")
            .is(ShipmentStatus.READY_FOR_PICKUP, "LMD.1003-1006 LMD.9001 LMD.9012 LMD.9013")
            .is(ShipmentStatus.DELIVERED, "EOL.1001-1008")
            .is(ShipmentStatus.DELIVERY_FAILED, "LMD.9002 LMD.9004-9011 LMD.9015-9019")
            .is(ShipmentStatus.EXCEPTION, "EOL.9001-9003 EOL.9006 CC.003 LMD.9003 FMD.9001 FMD.9002 MMD.9001")
            .is(ShipmentStatus.EXCEPTION, "LMD.9020-9030")
            .is(ShipmentStatus.RETURNED, "LMD.9014 RTS.1001 RTS.1002")
            .is(ShipmentStatus.CANCELLED, "EOL.9004 EOL.9005");

    @Override
    public Call ask(Enquiry enquiry) {
        String query = enquiry.numbers().stream()
                .map(number -> "trackingNumbers=" + number)
                .collect(joining("&"));
        return Call.get(
                        "/tracking/v1/parcels?" + query,
                        Map.of(
                                "x-inpost-event-version",
                                "V1",
                                "X-Request-Id",
                                UUID.randomUUID().toString()))
                .expecting(400, 404);
    }

    /** InPost's schema wraps the reply in a list, and its example does not. A 404 may be about just one of the numbers. */
    @Override
    public Traces read(Reply reply) {
        JsonNode json = reply.json();
        if (reply.status() == 404 && !json.isObject() && !reply.body().isBlank()) {
            throw reply.outage("InPost");
        } else if (reply.status() >= 400) {
            return Traces.refused(reply);
        }
        List<JsonNode> pages = json.isArray() ? json.valueStream().toList() : List.of(json);
        if (!pages.stream().allMatch(page -> page.path("parcels").isArray())) {
            throw Traces.unreadable("InPost", reply);
        }
        List<Trace> found = new ArrayList<>();
        Map<String, String> errors = new HashMap<>();
        pages.stream().flatMap(page -> page.path("parcels").valueStream()).forEach(parcel -> {
            Trace trace = trace(parcel);
            if (trace.scans().isEmpty() && !parcel.path("events").isEmpty()) {
                errors.put(Tracking.bare(trace.number()), "None of its events has a time that can be read");
            } else {
                found.add(trace);
            }
        });
        return Traces.of(found).withErrors(errors);
    }

    /** The parcel's own status is filled only in the UK, so the events decide. */
    private static Trace trace(JsonNode parcel) {
        Scans scans = new Scans();
        for (JsonNode event : parcel.path("events")) {
            String code = event.path("eventCode").asString("");
            Stamp.parse(event.path("eventTimestamp").asString(""))
                    .or(() -> Stamp.parse(event.path("timestamp").asString("")))
                    .ifPresent(stamp -> scans.add(
                            code,
                            "",
                            Stream.of("name", "city", "country").map(event.path("location")::path),
                            stamp,
                            CODES.meaningOf(code)));
        }
        return new Trace(parcel.path("trackingNumber").asString(""), scans.inOrder(), Meaning.NONE, null, null);
    }
}
