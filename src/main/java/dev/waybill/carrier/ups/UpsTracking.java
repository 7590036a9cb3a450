package dev.waybill.carrier.ups;

import static dev.waybill.json.Json.text;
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
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

public final class UpsTracking implements TrackingApi {
    private static final CodeTable NUMBERS = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "3 80 157 166 44 45 79 65 77 131 135")
            .is(ShipmentStatus.IN_TRANSIT, "5 10 25 38 39 47 57 70-75 87 137 138 158-160 164 165 167-169")
            .is(ShipmentStatus.IN_TRANSIT, "12 14 84 92 123 126 134")
            .isLate(ShipmentStatus.IN_TRANSIT, "32 46 48 51-53 86 90 132")
            .is(ShipmentStatus.OUT_FOR_DELIVERY, "6 21 37 78 89 91 146 162")
            .is(ShipmentStatus.READY_FOR_PICKUP, "17 40 144 161")
            .is(ShipmentStatus.DELIVERED, "11 26")
            .is(ShipmentStatus.DELIVERY_FAILED, "22-24 60-62 66 145 64 69")
            .is(ShipmentStatus.EXCEPTION, "13 29 30 49 50 76 83 85 139 58 124 125 59 68 129 130 147 149")
            .is(ShipmentStatus.RETURNED, "35 36 118 34 67 81")
            .is(ShipmentStatus.CANCELLED, "7 43");

    /**
     * Only for an activity with no status number. X is left out, because routine customs steps have it too, and so is D,
     * which is also a parcel on the van or at a collection point.
     */
    private static final CodeTable TYPES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "M")
            .is(ShipmentStatus.IN_TRANSIT, "I P")
            .is(ShipmentStatus.CANCELLED, "MV");

    private static final String NOT_FOUND = "TW0001";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

    @Override
    public Call ask(Enquiry enquiry) {
        return Call.get("/api/track/v1/details/" + enquiry.numbers().get(0), Ups.headers())
                .expecting(400, 404);
    }

    /** A number that UPS does not know is its own 404, or a 200 with one particular warning and no package. */
    @Override
    public Traces read(Reply reply) {
        JsonNode shipments = reply.json().at("/trackResponse/shipment");
        if (reply.status() == 404) {
            if (!reply.json().at("/response/errors").isArray()) {
                throw reply.outage("UPS");
            }
            return Traces.of(List.of());
        } else if (reply.status() >= 400) {
            return Traces.refused(reply);
        } else if (!shipments.isArray()) {
            throw Traces.unreadable("UPS", reply);
        }
        List<Trace> found = shipments
                .valueStream()
                .flatMap(shipment -> shipment.path("package").valueStream().map(parcel -> trace(shipment, parcel)))
                .toList();
        boolean notFound = false;
        Map<String, String> errors = new HashMap<>();
        for (JsonNode shipment : shipments) {
            String number = Tracking.bare(text(shipment, "inquiryNumber"));
            for (JsonNode warning : shipment.path("warnings")) {
                if (text(warning, "code").equals(NOT_FOUND)) {
                    notFound = true;
                } else {
                    errors.put(number, Traces.describe(warning));
                }
            }
            if (!shipment.at("/package/0/activity").isEmpty()
                    && found.stream().allMatch(trace -> trace.scans().isEmpty())) {
                errors.put(number, "None of its activities has a time that can be read");
            }
        }
        // UPS is asked about one number, so "not found" is about that one even if it does not say which.
        Traces traces = Traces.of(found).withErrors(errors);
        return notFound ? traces : traces.withNotFound(Set.of());
    }

    private static Trace trace(JsonNode shipment, JsonNode parcel) {
        // At this level the three-digit number is in "code", which in an activity is something else.
        JsonNode current = parcel.path("currentStatus");
        String headline = text(current, "code").matches("\\d{3}") ? text(current, "code") : text(current, "statusCode");
        Scans scans = new Scans();
        boolean newest = true;
        for (JsonNode activity : parcel.path("activity")) {
            JsonNode status = activity.path("status");
            String number = text(status, "statusCode");
            Meaning meaning;
            if (!number.isEmpty()) {
                meaning = meaningOf(number);
            } else if (newest && text(status, "type").equals("D")) {
                meaning = headline.isEmpty() ? deliveryStep(parcel, status) : meaningOf(headline);
            } else {
                meaning = TYPES.meaningOf(text(status, "type"));
            }
            newest = false;
            stamp(activity)
                    .ifPresent(stamp -> scans.add(
                            Stream.of(text(status, "type"), number, text(status, "code"))
                                    .filter(part -> !part.isEmpty())
                                    .collect(joining(" ")),
                            text(status, "description"),
                            Stream.of("city", "stateProvince", "countryCode")
                                    .map(activity.at("/location/address")::path),
                            stamp,
                            meaning));
        }
        // One package is the answer to the enquiry, even if UPS knows it by another number.
        boolean only = shipment.path("package").size() == 1
                && !text(shipment, "inquiryNumber").isEmpty();
        return new Trace(
                only ? text(shipment, "inquiryNumber") : text(parcel, "trackingNumber"),
                scans.inOrder(),
                meaningOf(headline),
                null,
                day(parcel, "RDD").or(() -> day(parcel, "SDD")).orElse(null));
    }

    /** With no status number anywhere, a delivery needs its date or the plain word. */
    private static Meaning deliveryStep(JsonNode parcel, JsonNode status) {
        boolean delivered =
                day(parcel, "DEL").isPresent() || text(status, "description").equalsIgnoreCase("delivered");
        return new Meaning(delivered ? ShipmentStatus.DELIVERED : ShipmentStatus.IN_TRANSIT, false);
    }

    private static Meaning meaningOf(String number) {
        return NUMBERS.meaningOf(number.replaceFirst("^0+", ""));
    }

    /** The GMT pair is already UTC; the offset belongs to the local pair. Any of them can be absent. */
    private static Optional<Stamp> stamp(JsonNode activity) {
        Optional<LocalDateTime> utc = time(text(activity, "gmtDate"), text(activity, "gmtTime"))
                .filter(any -> !text(activity, "gmtTime").isEmpty());
        return time(text(activity, "date"), text(activity, "time"))
                .map(local -> new Stamp(local, offset(local, utc, text(activity, "gmtOffset"))))
                .or(() -> utc.map(time -> new Stamp(time, ZoneOffset.UTC)));
    }

    private static @Nullable ZoneOffset offset(LocalDateTime local, Optional<LocalDateTime> utc, String stated) {
        try {
            return utc.map(time -> ZoneOffset.ofTotalSeconds(
                            (int) Duration.between(time, local).toSeconds()))
                    .orElseGet(() -> ZoneOffset.of(stated));
        } catch (DateTimeException unusable) {
            return null;
        }
    }

    /** The time is HHMMSS, HH:MM:SS, or HMMSS. */
    private static Optional<LocalDateTime> time(String date, String time) {
        String digits = "000000" + time.replace(":", "");
        try {
            return Optional.of(LocalDateTime.parse(date + digits.substring(digits.length() - 6), TIME));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static Optional<LocalDate> day(JsonNode parcel, String type) {
        return parcel.path("deliveryDate")
                .valueStream()
                .filter(entry -> text(entry, "type").equals(type))
                .flatMap(entry -> time(text(entry, "date"), "").stream())
                .map(LocalDateTime::toLocalDate)
                .findFirst();
    }
}
