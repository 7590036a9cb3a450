package dev.waybill.carrier.shippo;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.CodeTable;
import dev.waybill.carrier.Enquiry;
import dev.waybill.carrier.Meaning;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.Scans;
import dev.waybill.carrier.Scans.Stamp;
import dev.waybill.carrier.Trace;
import dev.waybill.carrier.Traces;
import dev.waybill.config.Secret;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** The steps of the route that asks Shippo about one parcel. It registers nothing: that is only for webhooks. */
public final class ShippoTracking {
    /** Without it, replies take the form of whichever version the account is set to. */
    static final Map<String, String> VERSION = Map.of("SHIPPO-API-VERSION", "2018-02-08");

    private static final CodeTable STATUSES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "PRE_TRANSIT")
            .is(ShipmentStatus.IN_TRANSIT, "TRANSIT")
            .is(ShipmentStatus.DELIVERED, "DELIVERED")
            .is(ShipmentStatus.RETURNED, "RETURNED")
            .is(ShipmentStatus.EXCEPTION, "FAILURE");

    private static final CodeTable IN_TRANSIT = new CodeTable()
            .is(ShipmentStatus.OUT_FOR_DELIVERY, "out_for_delivery")
            .is(ShipmentStatus.READY_FOR_PICKUP, "pickup_available")
            .is(ShipmentStatus.DELIVERY_FAILED, "delivery_attempted notice_left location_inaccessible")
            .is(ShipmentStatus.EXCEPTION, "address_issue contact_carrier package_damaged package_held")
            .isLate(ShipmentStatus.IN_TRANSIT, "delayed");

    private final List<Secret> keys;

    public ShippoTracking(List<Secret> keys) {
        this.keys = keys;
    }

    public Call ask(@Body Enquiry enquiry) {
        ParcelDetails parcel = enquiry.parcels().get(0);
        String token = ShippoCarriers.tokenFor(parcel).orElseThrow();
        return Call.get("/tracks/" + token + "/" + Call.encode(parcel.ownNumber()), VERSION)
                .expecting(400, 403, 404)
                .carrying(keys);
    }

    /**
     * A 400 or 403 is about this parcel or its carrier, as when USPS keeps other senders' labels from Shippo, so the
     * account goes on. A bad number has been seen to get a 404 in HTML, which looks the same as a proxy's.
     */
    public Traces read(@Body Reply reply, @Variable(Enquiry.VARIABLE) Enquiry enquiry) {
        ParcelDetails parcel = enquiry.parcels().get(0);
        JsonNode track = reply.json();
        if (reply.status() == 404) {
            return Traces.refused(reply);
        } else if (reply.status() >= 400) {
            return Traces.error(parcel.number(), reply.status() + " " + reply.message());
        } else if (!track.has("tracking_history") && !track.has("tracking_status")) {
            throw Traces.unreadable("Shippo", reply);
        }
        String answered = text(track, "tracking_number");
        if (!answered.isBlank() && !parcel.hasNumber(answered)) {
            return Traces.error(parcel.number(), "Shippo answered about another number");
        }
        Trace trace = trace(parcel.number(), track);
        boolean saysNothing = trace.scans().isEmpty() && trace.headline().status() == null;
        List<String> messages = track.path("messages")
                .valueStream()
                .map(message -> message.asString(""))
                .toList();
        return saysNothing && !messages.isEmpty()
                ? Traces.error(parcel.number(), Text.oneLine(String.join("; ", messages), 200))
                : Traces.of(List.of(trace));
    }

    /** Events are placed by when they were scanned. Their other times say only when Shippo read them. */
    private static Trace trace(String number, JsonNode track) {
        JsonNode latest = track.path("tracking_status");
        Scans scans = new Scans();
        add(latest, scans);
        JsonNode oldestFirst = track.path("tracking_history");
        for (int index = oldestFirst.size() - 1; index >= 0; index--) {
            add(oldestFirst.path(index), scans);
        }
        return new Trace(
                number,
                scans.inOrder(),
                Stamp.parse(text(latest, "status_date")).isEmpty() ? meaning(latest) : Meaning.NONE,
                null,
                Stamp.parse(text(track, "eta")).map(Stamp::day).orElse(null));
    }

    private static void add(JsonNode event, Scans scans) {
        String id = Text.oneLine(text(event, "object_id"), 100);
        Stamp.parse(text(event, "status_date"))
                .ifPresent(stamp -> scans.add(
                        (text(event, "status") + " " + text(event.path("substatus"), "code")).strip(),
                        text(event, "status_details"),
                        Stream.of("city", "state", "country").map(event.path("location")::path),
                        stamp,
                        meaning(event),
                        id.isEmpty() ? null : id));
    }

    private static Meaning meaning(JsonNode event) {
        Meaning coarse = STATUSES.meaningOf(text(event, "status"));
        Meaning fine = IN_TRANSIT.meaningOf(text(event.path("substatus"), "code"));
        return coarse.status() == ShipmentStatus.IN_TRANSIT && fine.status() != null ? fine : coarse;
    }
}
