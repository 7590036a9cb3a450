package dev.waybill.carrier.dhl;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.CodeTable;
import dev.waybill.carrier.Meaning;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.Scan;
import dev.waybill.carrier.Scans;
import dev.waybill.carrier.Scans.Stamp;
import dev.waybill.carrier.Trace;
import dev.waybill.shipment.ShipmentStatus;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One shipment in DHL's answer about a parcel. It may be somebody else's. */
record DhlShipment(JsonNode json, ParcelDetails parcel) {
    /** Divisions give out numbers of up to this length without regard to each other, and use them again. */
    private static final int LONGEST_SHARED = 12;

    /** A customer's own reference is not among them: anyone can choose those. */
    private static final Set<String> TRACKING_REFERENCES =
            Set.of("local-tracking-number", "ecommerce-number", "shipment-id", "domestic-consignment-id", "housebill");

    private static final CodeTable CODES = new CodeTable()
            .is(ShipmentStatus.PRE_TRANSIT, "pre-transit")
            .is(ShipmentStatus.IN_TRANSIT, "transit")
            .is(ShipmentStatus.DELIVERED, "delivered")
            .is(ShipmentStatus.EXCEPTION, "failure");

    private static final Pattern WAITING = Pattern.compile(
            "AWAITING COLLECTION BY THE (CONSIGNEE|RECIPIENT)|(READY|AVAILABLE) FOR (PICK ?UP|COLLECTION)");

    private static final String TO_SENDER = " (BACK )?(TO|AT) (THE )?(ORIGINAL )?(SENDER|SHIPPER|CONSIGNOR)";

    /** A delivery "at the sender's request" is none of these. */
    private static final Pattern BACK_AT_SENDER = Pattern.compile(
            "(RETURN|RETURNED|DELIVERY|DELIVERED|BACK)" + TO_SENDER + "\\b(?!( S)? (REQUEST|INSTRUCTION))");

    /** This must be the whole text, because a longer one may only warn of what happens to a parcel that is not collected. */
    private static final Pattern GOING_BACK = Pattern.compile(
            "((THE )?(SHIPMENT|PARCEL|PACKAGE) )?((HAS BEEN|WAS|IS BEING|WILL BE) )?RETURN(ED|ING)?" + TO_SENDER);

    boolean couldBeTheParcel() {
        String country = text(destination(), "countryCode");
        boolean goesElsewhere = (!country.isEmpty()
                        && !parcel.countryCode().isEmpty()
                        && !Destinations.sameCountry(country, parcel.countryCode()))
                || (bothHavePostcodes() && !postcodesAgree());
        return hasTheNumber() && !(numberIsShared() && goesElsewhere);
    }

    boolean isCertain() {
        return !numberIsShared() || (bothHavePostcodes() && postcodesAgree());
    }

    Trace trace() {
        JsonNode summary = json.path("status");
        Scans scans = new Scans();
        List<JsonNode> events = json.path("events").valueStream().toList();
        // The summary can say "transit" above a newest event that says more, so it counts only if it is news.
        boolean summaryIsNews = stamp(summary).map(Stamp::local).stream()
                .anyMatch(time -> events.stream()
                        .flatMap(event -> stamp(event).stream())
                        .allMatch(event -> event.local().isBefore(time)));
        if (summaryIsNews && (events.isEmpty() || meaning(summary).status() != ShipmentStatus.IN_TRANSIT)) {
            add(summary, scans);
        }
        events.forEach(event -> add(event, scans));
        List<Scan> inOrder = scans.inOrder();
        return new Trace(
                parcel.number(),
                inOrder,
                headline(summary, inOrder),
                // A shipment that began before the order is another's, however recent its last scan.
                numberIsShared() && !inOrder.isEmpty()
                        ? inOrder.get(0).localTime().toLocalDate()
                        : null,
                Stream.of(json.path("estimatedTimeOfDelivery"), json.at("/estimatedDeliveryTimeFrame/estimatedThrough"))
                        .flatMap(time -> Stamp.parse(time.asString("")).stream())
                        .map(Stamp::day)
                        .findFirst()
                        .orElse(null));
    }

    private Meaning headline(JsonNode summary, List<Scan> scans) {
        Meaning meaning = meaning(summary);
        if (json.path("returnFlag").asBoolean(false) || meaning.status() == ShipmentStatus.RETURNED) {
            return new Meaning(ShipmentStatus.RETURNED, false);
        }
        ShipmentStatus status = meaning.status();
        boolean isAhead = status != null
                && scans.stream()
                        .allMatch(scan -> scan.status() == null || scan.status().isBehind(status));
        return isAhead ? meaning : Meaning.NONE;
    }

    private void add(JsonNode event, Scans scans) {
        String status = text(event, "status");
        String description = text(event, "description");
        stamp(event)
                .ifPresent(stamp -> scans.add(
                        (text(event, "statusCode") + " " + status).strip(),
                        description.isEmpty() ? status : description,
                        Stream.of("addressLocality", "countryCode").map(event.at("/location/address")::path),
                        stamp,
                        meaning(event)));
    }

    /** {@code status} is a code in one division and a sentence in another. */
    private Meaning meaning(JsonNode event) {
        ShipmentStatus coarse = CODES.meaningOf(text(event, "statusCode")).status();
        String status = words(text(event, "status"));
        String description = words(text(event, "description"));
        ShipmentStatus fine = coarse;
        if (Stream.of(status, description).anyMatch(text -> tellsOfReturn(coarse, text))) {
            fine = ShipmentStatus.RETURNED;
        } else if (coarse == ShipmentStatus.EXCEPTION && status.startsWith("NOT HOME")) {
            fine = ShipmentStatus.DELIVERY_FAILED;
        } else if (coarse == ShipmentStatus.DELIVERED && isAboutOtherPieces(event)) {
            fine = ShipmentStatus.IN_TRANSIT;
        } else if (coarse == ShipmentStatus.IN_TRANSIT && status.equals("OUT FOR DELIVERY")) {
            fine = ShipmentStatus.OUT_FOR_DELIVERY;
        } else if (coarse == ShipmentStatus.IN_TRANSIT
                && WAITING.matcher(status + " " + description).find()) {
            fine = ShipmentStatus.READY_FOR_PICKUP;
        }
        return new Meaning(fine, false);
    }

    private static boolean tellsOfReturn(@Nullable ShipmentStatus coarse, String text) {
        return text.equals("DELIVERED AT SHIPPER")
                || GOING_BACK.matcher(text).matches()
                || (coarse == ShipmentStatus.DELIVERED
                        && BACK_AT_SENDER.matcher(text).find());
    }

    /** One box of several has arrived, and the summary says that the shipment has not. */
    private boolean isAboutOtherPieces(JsonNode event) {
        JsonNode pieces = event.path("pieceIds");
        return !pieces.isEmpty()
                && pieces.size() < json.at("/details/totalNumberOfPieces").asInt(0)
                && pieces.valueStream().noneMatch(this::isTheNumber)
                && !text(json.path("status"), "statusCode").equals("delivered");
    }

    private boolean hasTheNumber() {
        return isTheNumber(json.path("id"))
                || json.at("/details/pieceIds").valueStream().anyMatch(this::isTheNumber)
                || json.at("/details/references")
                        .valueStream()
                        .filter(reference -> TRACKING_REFERENCES.contains(text(reference, "type")))
                        .anyMatch(reference -> isTheNumber(reference.path("number")));
    }

    /** An id can be a JSON number, which has lost its leading zeros. */
    private boolean isTheNumber(JsonNode id) {
        return id.isNumber()
                ? id.asString("").equals(parcel.ownNumber().replaceFirst("^0+", ""))
                : parcel.hasNumber(id.asString(""));
    }

    private boolean numberIsShared() {
        return parcel.ownNumber().length() <= LONGEST_SHARED;
    }

    private boolean bothHavePostcodes() {
        return !text(destination(), "postalCode").isEmpty()
                && !parcel.postalCode().isEmpty();
    }

    private boolean postcodesAgree() {
        return Destinations.samePostcode(parcel.countryCode(), text(destination(), "postalCode"), parcel.postalCode());
    }

    private JsonNode destination() {
        return json.at("/destination/address");
    }

    private static Optional<Stamp> stamp(JsonNode event) {
        return Stamp.parse(text(event, "timestamp"));
    }

    private static String words(String text) {
        return text.toUpperCase(Locale.ROOT).replaceAll("[^A-Z]+", " ").strip();
    }
}
