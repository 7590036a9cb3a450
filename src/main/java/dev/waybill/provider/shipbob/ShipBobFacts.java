package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Piece;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns ShipBob's orders and shipments into facts. Unknown fields, unknown values and nulls are all expected. */
record ShipBobFacts(Duration exceptionGrace) {
    /** Inactive SKU, out of stock and unknown SKU: none of them clears by itself. */
    private static final Set<Integer> LASTING = Set.of(302, 303, 304);

    /** A shipment in any other status, such as ImportReview, is waiting for someone. */
    private static final Set<String> MOVING = Set.of("", "Processing", "LabeledCreated", "Completed", "Cancelled");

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
        if (!inReview.isEmpty()) {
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
        ShipmentStatus status = status(shipment);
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
                    return shipment(shipment, status(shipment), contents.in(shipment), at, now);
                })
                .toList();
        // ShipBob calls an order fulfilled even when a part of it was cancelled or taken off.
        boolean noneToCome =
                shipments.stream().anyMatch(shipment -> shipment.state().hasLeft())
                        && shipments.stream().noneMatch(shipment -> shipment.state() == ShipmentStatus.PREPARING);
        Facts.Verdict verdict = switch (order.path("status").asString("")) {
            case "Fulfilled" -> noneToCome ? Facts.Verdict.COMPLETE : Facts.Verdict.OPEN;
            case "Cancelled" -> Facts.Verdict.CANCELLED;
            default -> Facts.Verdict.OPEN;
        };
        return new Facts(id(order.path("id")), verdict, shipments, contents.kits(), null);
    }

    private Shipment shipment(JsonNode shipment, ShipmentStatus status, List<Piece> pieces, Instant at, Instant now) {
        JsonNode label = shipment.path("tracking");
        Tracking tracking = new Tracking(
                text(label.path("carrier")), text(label.path("tracking_number")), text(label.path("tracking_url")));
        return new Shipment(
                requireNonNull(id(shipment.path("id"))),
                new Seen<>(status, at),
                tracking.number() == null ? null : new Seen<>(tracking, at),
                null,
                new Seen<>(problem(shipment, now), at),
                null,
                null,
                pieces.isEmpty() ? null : new Seen<>(pieces, at));
    }

    /** "Completed" means that it has left the warehouse. A label alone does not: it can still be voided. */
    private static ShipmentStatus status(JsonNode shipment) {
        String status = shipment.path("status").asString("");
        Set<Integer> details = detailIds(shipment);
        if (!status.equals("Completed")) {
            return status.equals("Cancelled") ? ShipmentStatus.CANCELLED : ShipmentStatus.PREPARING;
        } else if (details.contains(203) || text(shipment.path("delivery_date")) != null) {
            return ShipmentStatus.DELIVERED;
        } else if (details.contains(204)) {
            return ShipmentStatus.EXCEPTION;
        } else if (details.contains(202)) {
            return ShipmentStatus.OUT_FOR_DELIVERY;
        }
        return details.contains(201) ? ShipmentStatus.IN_TRANSIT : ShipmentStatus.PRE_TRANSIT;
    }

    /** Nearly every order is briefly in exception while stock is allocated, which is no problem. */
    private String problem(JsonNode shipment, Instant now) {
        String status = shipment.path("status").asString("");
        boolean lasting = !Collections.disjoint(detailIds(shipment), LASTING)
                || updatedAt(shipment)
                        // An exception can come later, but a review starts with the order.
                        .filter(any -> !status.equals("ImportReview"))
                        .or(() -> time(shipment.path("created_date")))
                        .filter(since -> since.plus(exceptionGrace).isBefore(now))
                        .isPresent();
        if (MOVING.contains(status) || !(lasting || status.equals("OnHold"))) {
            return "";
        }
        String causes = shipment.path("status_details")
                .valueStream()
                .map(detail -> Stream.of(text(detail.path("name")), text(detail.path("description")))
                        .filter(Objects::nonNull)
                        .collect(joining(", ")))
                .filter(cause -> !cause.isEmpty())
                .distinct()
                .collect(joining("; "));
        String state = switch (status) {
            case "OnHold" -> "On hold";
            case "Exception" -> "In exception";
            default -> "Its status is " + Text.oneLine(status, 50);
        };
        return state + (causes.isEmpty() ? "" : " (" + causes + ")");
    }

    private static Set<Integer> detailIds(JsonNode shipment) {
        return shipment.path("status_details")
                .valueStream()
                .map(detail -> detail.path("id").asInt(0))
                .collect(Collectors.toSet());
    }

    /** A new label moves only the tracking time. */
    private static Optional<Instant> updatedAt(JsonNode shipment) {
        return Stream.of("last_update_at", "last_tracking_update_at")
                .flatMap(field -> time(shipment.path(field)).stream())
                .max(Comparator.naturalOrder());
    }

    private static Optional<Instant> time(JsonNode value) {
        try {
            return Optional.of(OffsetDateTime.parse(value.asString("")).toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Digits only, because ids go back to ShipBob in URLs. */
    static @Nullable String id(JsonNode value) {
        String id = value.asString("");
        return id.matches("\\d{1,19}") ? id : null;
    }

    static @Nullable String text(JsonNode value) {
        String text = Text.oneLine(value.asString(""), 2000);
        return text.isEmpty() ? null : text;
    }
}
