package dev.waybill.carrier.fedex;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.CodeTable;
import dev.waybill.carrier.Enquiry;
import dev.waybill.carrier.Meaning;
import dev.waybill.carrier.Scan;
import dev.waybill.carrier.Scans;
import dev.waybill.carrier.Scans.Stamp;
import dev.waybill.carrier.Trace;
import dev.waybill.carrier.Traces;
import dev.waybill.carrier.TrackingApi;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

public final class FedExTracking implements TrackingApi {
    record Request(boolean includeDetailedScans, List<Wanted> trackingInfo) {}

    /** Without ship dates: FedEx lists errors for a range that is long or ends in the future, and a label can need both. */
    record Wanted(Identity trackingNumberInfo) {}

    record Identity(String trackingNumber) {}

    /** Any other error is about FedEx, and not about the parcel. */
    private static final Set<String> NOT_FOUND =
            Set.of("TRACKING.TRACKINGNUMBER.NOTFOUND", "TRACKING.DATA.NOTFOUND", "TRACKING.TRACKINGNUMBER.INVALID");

    private static final CodeTable CODES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "OC OX EP AP PD")
            .is(ShipmentStatus.IN_TRANSIT, "PU PX IT IX AR DP AF OF FD SF LO AA EA EO PF PL PM TR AC AX OW CC CP")
            .isLate(ShipmentStatus.IN_TRANSIT, "DY DD")
            .is(ShipmentStatus.OUT_FOR_DELIVERY, "OD ED AD")
            .is(ShipmentStatus.READY_FOR_PICKUP, "HL HP")
            .is(ShipmentStatus.DELIVERED, "DL")
            .is(ShipmentStatus.EXCEPTION, "DE SE CD")
            .is(ShipmentStatus.RETURNED, "RS")
            .is(ShipmentStatus.CANCELLED, "CA");

    @Override
    public Call ask(Enquiry enquiry) {
        List<Wanted> wanted = enquiry.numbers().stream()
                .map(number -> new Wanted(new Identity(number)))
                .toList();
        return Call.post("/track/v1/trackingnumbers", Map.of(), new Request(true, wanted))
                .repeatable()
                .expecting(400, 422);
    }

    /** A number that FedEx does not know is a result with an error in it, inside a 200. */
    @Override
    public Traces read(Reply reply) {
        JsonNode parcels = reply.json().at("/output/completeTrackResults");
        if (reply.status() >= 400) {
            return Traces.refused(reply);
        } else if (!parcels.isArray()) {
            throw Traces.unreadable("FedEx", reply);
        }
        List<Trace> found = new ArrayList<>();
        Set<String> notFound = new HashSet<>();
        Map<String, String> errors = new HashMap<>();
        for (JsonNode parcel : parcels) {
            String number = Tracking.bare(text(parcel, "trackingNumber"));
            for (JsonNode result : parcel.path("trackResults")) {
                Trace trace = trace(number, result);
                JsonNode error = result.path("error");
                if (!trace.scans().isEmpty()
                        || !text(result.path("latestStatusDetail"), "code").isEmpty()) {
                    found.add(trace);
                } else if (NOT_FOUND.contains(text(error, "code"))) {
                    notFound.add(number);
                } else {
                    errors.put(number, Traces.describe(error));
                }
            }
        }
        return Traces.of(found).withNotFound(notFound).withErrors(errors);
    }

    private static Trace trace(String number, JsonNode result) {
        Scans scans = new Scans();
        for (JsonNode event : result.path("scanEvents")) {
            String code = event.path("eventType").asString("");
            String problem = event.path("exceptionDescription").asString("");
            Stamp.parse(event.path("date").asString(""))
                    .ifPresent(stamp -> scans.add(
                            code,
                            event.path("eventDescription").asString("") + (problem.isBlank() ? "" : ": " + problem),
                            Stream.of("city", "stateOrProvinceCode", "countryCode")
                                    .map(event.path("scanLocation")::path),
                            stamp,
                            meaning(code, Stream.of(event.path("exceptionCode")))));
        }
        List<Scan> inOrder = scans.inOrder();
        JsonNode latest = result.path("latestStatusDetail");
        String code = latest.path("code").asString("");
        // The summary says "in transit" where the scan says "out for delivery", and "exception" without saying which.
        boolean scansSayMore = Set.of("IT", "DE").contains(code)
                && inOrder.stream()
                        .anyMatch(scan -> code.equals("DE")
                                ? scan.code().equals("DE")
                                : scan.status() != null && ShipmentStatus.PRE_TRANSIT.isBehind(scan.status()));
        return new Trace(
                number,
                inOrder,
                scansSayMore
                        ? Meaning.NONE
                        : meaning(
                                code,
                                latest.path("ancillaryDetails").valueStream().map(detail -> detail.path("reason"))),
                day(result, "SHIP").orElse(null),
                day(result, "ESTIMATED_DELIVERY")
                        .or(() -> Stamp.parse(result.at("/estimatedDeliveryTimeWindow/window/ends")
                                        .asString(""))
                                .map(Stamp::day))
                        .orElse(null));
    }

    /** Exception codes 7 and 8, padded with any number of zeros, are a delivery that was tried. */
    private static Meaning meaning(String code, Stream<JsonNode> exceptionCodes) {
        return code.equals("DE")
                        && exceptionCodes.anyMatch(
                                exception -> exception.asString("").matches("0*[78]"))
                ? new Meaning(ShipmentStatus.DELIVERY_FAILED, false)
                : CODES.meaningOf(code.toUpperCase(Locale.ROOT));
    }

    /** The day as written: FedEx puts its own offset on dates in other zones. */
    private static Optional<LocalDate> day(JsonNode result, String type) {
        return result.path("dateAndTimes")
                .valueStream()
                .filter(entry -> entry.path("type").asString("").equals(type))
                .flatMap(entry -> Stamp.parse(entry.path("dateTime").asString("")).stream())
                .map(Stamp::day)
                .findFirst();
    }
}
