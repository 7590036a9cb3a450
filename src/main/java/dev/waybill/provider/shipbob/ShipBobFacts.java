package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Piece;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.shipment.WarehouseStep;
import dev.waybill.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns ShipBob's orders and shipments into facts. Unknown fields, unknown values and nulls are all expected. */
final class ShipBobFacts {
    /** Inactive SKU, out of stock and unknown SKU: none of them clears by itself. */
    private static final Set<Integer> LASTING = Set.of(302, 303, 304);

    /** A shipment in any other status, such as ImportReview, is waiting for someone. */
    private static final Set<String> MOVING = Set.of("", "Processing", "LabeledCreated", "Completed", "Cancelled");

    private final Duration exceptionGrace;

    /** By id: when this node first saw a shipment or an order waiting that ShipBob gives no date for. */
    private final Map<String, Instant> undatedSince = new ConcurrentHashMap<>();

    ShipBobFacts(Duration exceptionGrace) {
        this.exceptionGrace = exceptionGrace;
    }

    /** What a read says was true when it was asked, even if ShipBob did not move the update time. */
    Facts ofPolledOrder(JsonNode order, Instant askedAt) {
        Facts facts = ofOrder(
                order,
                askedAt,
                shipment -> updatedAt(shipment).filter(askedAt::isBefore).orElse(askedAt));
        // An order in review may have no shipment yet to carry its problem.
        String inReview =
                facts.shipments().isEmpty() && order.path("status").asString("").equals("ImportReview")
                        ? problem(order, askedAt)
                        : "";
        if (inReview != null && !inReview.isEmpty()) {
            facts = facts.with(Shipment.seen(Shipment.PLACEHOLDER, askedAt, ShipmentStatus.PREPARING, null, List.of())
                    .withProblem(inReview, askedAt));
        }
        return new Facts(
                facts.providerReference(),
                facts.verdict(),
                facts.shipments(),
                facts.kits(),
                new Seen<>(facts.shipments().stream().map(Shipment::id).toList(), askedAt));
    }

    /** A webhook is signed anew for each retry, so its own time says little about its contents. */
    Facts ofAnnouncedOrder(JsonNode order, Instant signedAt) {
        return ofOrder(order, signedAt, shipment -> updatedAt(shipment).orElse(signedAt));
    }

    Facts ofShipment(JsonNode shipment, Instant signedAt, boolean announcedAsDelivered) {
        Facts facts = new Facts(id(shipment.path("order_id")), Facts.Verdict.OPEN, List.of());
        if (id(shipment.path("id")) == null) {
            return facts;
        }
        ShipmentStatus status = ShipBobStatuses.status(shipment);
        // Without its order, pieces cannot be counted as units: the box may hold half a kit.
        return facts.with(shipment(
                shipment,
                announcedAsDelivered && status.hasLeft() ? ShipmentStatus.DELIVERED : status,
                List.of(),
                updatedAt(shipment).orElse(signedAt),
                signedAt));
    }

    private Facts ofOrder(JsonNode order, Instant now, Function<JsonNode, Instant> asOf) {
        ShipBobContents contents = new ShipBobContents(order);
        List<Shipment> shipments = order.path("shipments")
                .valueStream()
                .filter(shipment -> id(shipment.path("id")) != null)
                .map(shipment -> {
                    Instant at = asOf.apply(shipment);
                    return shipment(shipment, ShipBobStatuses.status(shipment), contents.in(shipment), at, now);
                })
                .toList();
        // ShipBob calls an order fulfilled even when a part of it was cancelled or taken off. A label that
        // can still be voided does not count here, because the verdict is final.
        List<ShipmentStatus> statuses =
                shipments.stream().map(shipment -> shipment.status().value()).toList();
        boolean noneToCome =
                statuses.stream().anyMatch(ShipmentStatus::hasLeft) && !statuses.contains(ShipmentStatus.PREPARING);
        Facts.Verdict verdict = switch (order.path("status").asString("")) {
            case "Fulfilled" -> noneToCome ? Facts.Verdict.COMPLETE : Facts.Verdict.OPEN;
            case "Cancelled" -> Facts.Verdict.CANCELLED;
            default -> Facts.Verdict.OPEN;
        };
        return new Facts(id(order.path("id")), verdict, shipments, contents.kits(), null);
    }

    private Shipment shipment(JsonNode shipment, ShipmentStatus status, List<Piece> pieces, Instant at, Instant now) {
        WarehouseStep step = ShipBobStatuses.step(shipment);
        // A shipment that has gone back from labelling can still show the label that it will not leave under.
        boolean hasLabel = step == null || step == WarehouseStep.LABELLED;
        Tracking tracking = hasLabel ? tracking(shipment.path("tracking")) : null;
        String problem = problem(shipment, now);
        return new Shipment(
                requireNonNull(id(shipment.path("id"))),
                new Seen<>(status, at),
                tracking == null ? null : new Seen<>(tracking, at),
                null,
                problem == null ? null : new Seen<>(problem, at),
                status.hasLeft() || tracking != null ? shippedOn(shipment) : null,
                null,
                pieces.isEmpty() ? null : new Seen<>(pieces, at),
                step == null ? null : new Seen<>(step, at));
    }

    /** Freight has a PRO number and a SCAC code where a parcel has a tracking number and a carrier. */
    private static @Nullable Tracking tracking(JsonNode label) {
        String number = firstText(label, "tracking_number", "pro_number");
        return number == null
                ? null
                : new Tracking(firstText(label, "carrier", "scac"), number, text(label.path("tracking_url")));
    }

    private static @Nullable LocalDate shippedOn(JsonNode shipment) {
        return stamp(shipment.path("actual_fulfillment_date"))
                .or(() -> stamp(shipment.at("/tracking/shipping_date")))
                .map(OffsetDateTime::toLocalDate)
                .orElse(null);
    }

    /**
     * Nearly every order is briefly in exception while stock is allocated, which is no problem.
     *
     * @return empty if nothing is wrong; null if it is too early to say, which leaves what was known
     */
    private @Nullable String problem(JsonNode shipment, Instant now) {
        String status = ShipBobStatuses.word(shipment);
        String id = shipment.path("id").asString("");
        if (MOVING.contains(status)) {
            undatedSince.remove(id);
            return "";
        } else if (status.equals("OnHold") || !Collections.disjoint(ShipBobStatuses.detailIds(shipment), LASTING)) {
            return ShipBobStatuses.describe(shipment);
        }
        Optional<Instant> dated = status.equals("ImportReview")
                // An exception can come later, but a review starts with the order.
                ? time(shipment.path("created_date")).or(() -> updatedAt(shipment))
                : updatedAt(shipment).or(() -> time(shipment.path("created_date")));
        Instant since = dated.orElseGet(() -> undatedSince.computeIfAbsent(id, any -> now));
        if (since.plus(exceptionGrace).isBefore(now)) {
            return ShipBobStatuses.describe(shipment);
        }
        return dated.isPresent() ? "" : null;
    }

    /** A new label moves only the tracking time. */
    private static Optional<Instant> updatedAt(JsonNode shipment) {
        return Stream.of("last_update_at", "last_tracking_update_at")
                .flatMap(field -> time(shipment.path(field)).stream())
                .max(Comparator.naturalOrder());
    }

    static Optional<Instant> time(JsonNode value) {
        return stamp(value).map(OffsetDateTime::toInstant);
    }

    /** One with no offset is in UTC. The year 1 is how ShipBob's platform writes a date that was never set. */
    private static Optional<OffsetDateTime> stamp(JsonNode value) {
        String text = value.asString("");
        try {
            return text.isEmpty() || text.startsWith("0001")
                    ? Optional.empty()
                    : Optional.of(OffsetDateTime.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Digits only, because ids go back to ShipBob in URLs. */
    static @Nullable String id(JsonNode value) {
        String id = value.asString("");
        return id.matches("\\d{1,19}") ? id : null;
    }

    static @Nullable String firstText(JsonNode object, String field, String otherwise) {
        String text = text(object.path(field));
        return text != null ? text : text(object.path(otherwise));
    }

    static @Nullable String text(JsonNode value) {
        String text = Text.oneLine(value.asString(""), 2000);
        return text.isEmpty() ? null : text;
    }
}
