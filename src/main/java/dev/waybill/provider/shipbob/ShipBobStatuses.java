package dev.waybill.provider.shipbob;

import static java.util.stream.Collectors.joining;

import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.WarehouseStep;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads one shipment's status and its details. Details are known by name first, because not every id is published. */
final class ShipBobStatuses {
    private record Detail(String name, int id, ShipmentStatus status) {}

    private static final int UNPUBLISHED = -1;

    /** Of several, the first counts. */
    private static final List<Detail> WITH_CARRIER = List.of(
            new Detail("Delivered", 203, ShipmentStatus.DELIVERED),
            new Detail("DeliveryAttemptFailed", UNPUBLISHED, ShipmentStatus.DELIVERY_FAILED),
            new Detail("DeliveryException", 204, ShipmentStatus.EXCEPTION),
            new Detail("OutForDelivery", 202, ShipmentStatus.OUT_FOR_DELIVERY),
            new Detail("InTransit", 201, ShipmentStatus.IN_TRANSIT),
            new Detail("AwaitingCarrierScan", 200, ShipmentStatus.PRE_TRANSIT));

    private static final int LABELLED = 102;

    /** Payment declined, invalid address, reserve date not met and missing tariff information. */
    private static final Set<Integer> SHIPBOBS_OWN_HOLDS = Set.of(400, 401, 402, 404);

    private ShipBobStatuses() {}

    static String word(JsonNode shipment) {
        return shipment.path("status").asString("");
    }

    /** "Completed" means that it has left the warehouse. With no detail that Waybill knows, it means no more. */
    static ShipmentStatus status(JsonNode shipment) {
        if (!word(shipment).equals("Completed")) {
            return word(shipment).equals("Cancelled") ? ShipmentStatus.CANCELLED : ShipmentStatus.PREPARING;
        }
        Optional<ShipmentStatus> byDetail = shipment.path("status_details")
                .valueStream()
                .flatMap(detail -> known(detail).stream())
                .min(Comparator.comparingInt(WITH_CARRIER::indexOf))
                .map(Detail::status);
        return hasDeliveryDate(shipment, byDetail.isPresent())
                ? ShipmentStatus.DELIVERED
                : byDetail.orElse(ShipmentStatus.PRE_TRANSIT);
    }

    private static Optional<Detail> known(JsonNode detail) {
        String name = detail.path("name").asString("").replace(" ", "");
        return WITH_CARRIER.stream()
                .filter(known -> known.name.equalsIgnoreCase(name))
                .findFirst()
                .or(() -> WITH_CARRIER.stream()
                        .filter(known -> known.id == detail.path("id").asInt(0))
                        .findFirst());
    }

    /** A shipment that is sent again can keep the date of its first delivery. */
    private static boolean hasDeliveryDate(JsonNode shipment, boolean hasDetail) {
        Optional<Instant> sent = ShipBobFacts.time(shipment.path("actual_fulfillment_date"));
        Optional<Instant> delivered = ShipBobFacts.time(shipment.path("delivery_date"));
        boolean isOld = hasDetail
                && sent.isPresent()
                && delivered.filter(sent.get()::isAfter).isPresent();
        return ShipBobFacts.text(shipment.path("delivery_date")) != null && !isOld;
    }

    /** Null for one that has left, or has no status. */
    static @Nullable WarehouseStep step(JsonNode shipment) {
        return switch (word(shipment)) {
            case "", "Completed" -> null;
            case "LabeledCreated" -> WarehouseStep.LABELLED;
            case "Processing" ->
                detailIds(shipment).contains(LABELLED) ? WarehouseStep.LABELLED : WarehouseStep.UNLABELLED;
            case "OnHold" ->
                Collections.disjoint(detailIds(shipment), SHIPBOBS_OWN_HOLDS)
                        ? WarehouseStep.PAUSED
                        : WarehouseStep.UNLABELLED;
            default -> WarehouseStep.UNLABELLED;
        };
    }

    /** Such as {@code On hold (InvalidAddress)}. */
    static String describe(JsonNode shipment) {
        String causes = shipment.path("status_details")
                .valueStream()
                .map(detail -> Stream.of(
                                ShipBobFacts.text(detail.path("name")), ShipBobFacts.text(detail.path("description")))
                        .filter(Objects::nonNull)
                        .collect(joining(", ")))
                .filter(cause -> !cause.isEmpty())
                .distinct()
                .collect(joining("; "));
        String state = switch (word(shipment)) {
            case "OnHold" -> "On hold";
            case "Exception" -> "In exception";
            default -> "Its status is " + Text.oneLine(word(shipment), 50);
        };
        return state + (causes.isEmpty() ? "" : " (" + causes + ")");
    }

    static Set<Integer> detailIds(JsonNode shipment) {
        return shipment.path("status_details")
                .valueStream()
                .map(detail -> detail.path("id").asInt(0))
                .collect(Collectors.toSet());
    }
}
