package dev.waybill.provider.shipbob;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.carrier.CodeTable;
import dev.waybill.carrier.Meaning;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.Scan;
import dev.waybill.carrier.Scans;
import dev.waybill.carrier.Scans.Stamp;
import dev.waybill.carrier.Trace;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads one item of ShipBob's tracking, under the field names of its 2026-01 OpenAPI file or those of the live API. */
final class ShipBobTraces {
    /** In lower case and without spaces, which the two forms differ in. */
    private static final CodeTable STATUSES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "pretransit")
            .is(ShipmentStatus.IN_TRANSIT, "intransit")
            .is(ShipmentStatus.OUT_FOR_DELIVERY, "outfordelivery")
            .is(ShipmentStatus.READY_FOR_PICKUP, "availableforpickup")
            .is(ShipmentStatus.DELIVERY_FAILED, "deliveryattemptfailed")
            .is(ShipmentStatus.EXCEPTION, "deliveryexception exception failed")
            .is(ShipmentStatus.RETURNED, "returntosender")
            .is(ShipmentStatus.DELIVERED, "delivered")
            .is(ShipmentStatus.CANCELLED, "cancelled");

    private ShipBobTraces() {}

    /** Empty unless the item is about the parcel's label: a reshipment keeps its id and gets a new number. */
    static Optional<Trace> of(JsonNode item, ParcelDetails parcel) {
        if (!isAbout(item, parcel)) {
            return Optional.empty();
        }
        Meaning headline =
                meaning(first(item, "current_status", "status"), first(item, "current_substatus", "substatus"));
        List<Scan> history = history(item);
        List<Scan> own = underThisLabel(history, parcel, headline);
        // With nothing new in the history, the summary is still about the earlier label.
        boolean stale = own.isEmpty() && !history.isEmpty() && headline.status() != ShipmentStatus.PRE_TRANSIT;
        if (stale || (own.isEmpty() && headline.status() == null)) {
            return Optional.empty();
        }
        LocalDate due = Stamp.parse(first(item, "edd", "eta")).map(Stamp::day).orElse(null);
        return Optional.of(new Trace(parcel.number(), own, headline, null, due));
    }

    private static boolean isAbout(JsonNode item, ParcelDetails parcel) {
        String id = text(item, "shipment_id");
        List<String> numbers = Stream.of(
                        "/carrier_tracking_number",
                        "/tracking_number",
                        "/tracking_id",
                        "/last_mile_carrier/tracking_number")
                .map(field -> Tracking.bare(item.at(field).asString("")))
                .filter(number -> !number.isEmpty())
                .toList();
        return numbers.isEmpty()
                ? id.equals(parcel.shipmentId()) && !parcel.replacesLabel()
                : numbers.stream().anyMatch(parcel::hasNumber) && (id.isEmpty() || id.equals(parcel.shipmentId()));
    }

    private static List<Scan> history(JsonNode item) {
        List<JsonNode> events = new ArrayList<>(item.path("history")
                .valueStream()
                .filter(event -> stamp(event).isPresent())
                .toList());
        // ShipBob's reference says oldest first, and its replies have come newest first.
        if (events.size() > 1 && timeOf(events.get(0)).isBefore(timeOf(events.get(events.size() - 1)))) {
            Collections.reverse(events);
        }
        // With no history, the summary's time is all that shows the parcel to be moving.
        if (events.isEmpty()) {
            events.add(item);
        }
        Scans scans = new Scans();
        for (JsonNode event : events) {
            String status = first(event, "current_status", "status");
            String substatus = first(event, "current_substatus", "substatus");
            Meaning meaning = meaning(status, substatus);
            stamp(event)
                    .filter(any -> !status.isEmpty() || event.has("timestamp"))
                    .ifPresent(stamp -> scans.add(
                            (status + " " + first(event, "current_substatus_code", "substatus_code", "substatus"))
                                    .strip(),
                            first(
                                    event,
                                    "substatus_message",
                                    "message",
                                    "carrier_message",
                                    "current_substatus",
                                    "substatus"),
                            place(event),
                            stamp,
                            meaning));
        }
        return scans.inOrder();
    }

    /**
     * The history is the shipment's, so it can hold an earlier label's journey. That ends at its last known scan, or
     * where a label is made again.
     */
    private static List<Scan> underThisLabel(List<Scan> history, ParcelDetails parcel, Meaning headline) {
        int start = 0;
        boolean mayBeOver = false;
        for (int index = 0; index < history.size(); index++) {
            Scan scan = history.get(index);
            ShipmentStatus status = scan.status();
            if (parcel.earlierScanAt() != null && !scan.at().isAfter(parcel.earlierScanAt())) {
                start = index + 1;
            } else if (status == ShipmentStatus.PRE_TRANSIT) {
                start = mayBeOver ? index : start;
                mayBeOver = false;
            } else if (status != null) {
                mayBeOver |= parcel.replacesLabel() || status.hasArrived() || status == ShipmentStatus.CANCELLED;
            }
        }
        boolean newLabelHasNoScan = mayBeOver && headline.status() == ShipmentStatus.PRE_TRANSIT;
        return newLabelHasNoScan ? List.of() : history.subList(start, history.size());
    }

    /** A substatus can say more of a parcel that is with its carrier, and can never end its journey. */
    private static Meaning meaning(String status, String substatus) {
        ShipmentStatus coarse = STATUSES.meaningOf(letters(status)).status();
        String detail = letters(substatus);
        if (coarse == ShipmentStatus.IN_TRANSIT && detail.equals("outfordelivery")) {
            return new Meaning(ShipmentStatus.OUT_FOR_DELIVERY, false);
        } else if ((coarse == ShipmentStatus.IN_TRANSIT || coarse == ShipmentStatus.EXCEPTION)
                && detail.equals("failedattempt")) {
            return new Meaning(ShipmentStatus.DELIVERY_FAILED, false);
        }
        return new Meaning(coarse, detail.equals("delayed"));
    }

    private static Stream<JsonNode> place(JsonNode event) {
        JsonNode address = event.path("address");
        return text(address, "city").isEmpty()
                ? Stream.of(event.path("location"), address.path("location"))
                : Stream.of("city", "state", "country").map(address::path);
    }

    private static Optional<Stamp> stamp(JsonNode event) {
        return Stamp.parse(first(event, "timestamp", "current_timestamp", "last_updated"));
    }

    private static Instant timeOf(JsonNode event) {
        Stamp stamp = stamp(event).orElseThrow();
        return stamp.local().toInstant(requireNonNullElse(stamp.offset(), ZoneOffset.UTC));
    }

    private static String first(JsonNode parent, String... fields) {
        return Arrays.stream(fields)
                .map(field -> text(parent, field))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
