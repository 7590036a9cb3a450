package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An invoice's shipments. Each is created as preparing and then moved on a step at a time, from wherever it has got to. */
record MerchelloShipments(JsonNode orders) implements StoreShipments {
    private static final int PREPARING = 0;
    private static final int SHIPPED = 10;
    private static final int DELIVERED = 20;
    private static final int CANCELLED = 30;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Details(
            @Nullable Map<String, Integer> lineItems,
            @Nullable String carrier,
            @Nullable String trackingNumber,
            @Nullable String trackingUrl) {
        static final Details NO_NUMBER = new Details(null, null, "", "");

        static Details of(Parcel parcel, @Nullable Map<String, Integer> lines) {
            return new Details(lines, parcel.carrier(), parcel.trackingNumber(), parcel.trackingUrl());
        }

        /** Merchello keeps what is left out, and the old link is to another number. */
        static Details replacingWith(Parcel parcel) {
            return new Details(
                    null, parcel.carrier(), parcel.trackingNumber(), requireNonNullElse(parcel.trackingUrl(), ""));
        }
    }

    @Override
    public List<Recorded> recorded() {
        return orders.valueStream()
                .flatMap(order -> order.path("shipments")
                        .valueStream()
                        .filter(shipment -> shipment.path("status").asInt(0) != CANCELLED)
                        .map(shipment -> new Recorded(
                                text(shipment, "id"),
                                text(order, "orderId"),
                                Stream.of(text(shipment, "trackingNumber"))
                                        .filter(number -> !number.isEmpty())
                                        .toList(),
                                Integer.toString(shipment.path("status").asInt(0)))))
                .toList();
    }

    /** Merchello would take a shipment for a cancelled order, so that is checked here. */
    @Override
    public List<Call> creations(Bulletin bulletin) {
        List<Call> calls = new ArrayList<>();
        for (JsonNode order : orders) {
            Map<String, Integer> lines = order.path("status").asInt(0) == Invoice.ORDER_CANCELLED
                            || bulletin.isRecordedAt(text(order, "orderId"))
                    ? Map.of()
                    : lines(order, bulletin);
            if (!lines.isEmpty()) {
                // A cancelled shipment goes on using up its lines until it is deleted.
                order.path("shipments")
                        .valueStream()
                        .filter(shipment -> shipment.path("status").asInt(0) == CANCELLED
                                && shipment.path("lineItems")
                                        .valueStream()
                                        .anyMatch(line -> lines.containsKey(text(line, "lineItemId"))))
                        .forEach(shipment -> calls.add(deletionOf(text(shipment, "id"))));
                calls.add(Call.post(
                        Merchello.API + "/orders/" + Call.encode(text(order, "orderId")) + "/shipments",
                        Map.of(),
                        Details.of(bulletin.parcel(), lines)));
            }
        }
        if (calls.isEmpty() && bulletin.records().isEmpty()) {
            bulletin.noteParcel();
        }
        return calls;
    }

    /** Digital lines count towards "fully shipped", so they go with the last parcel. */
    private static Map<String, Integer> lines(JsonNode order, Bulletin bulletin) {
        Map<String, Integer> lines = new LinkedHashMap<>();
        for (JsonNode line : order.path("lineItems")) {
            String id = text(line, "id");
            boolean digital = bulletin.orderHasShipped()
                    && bulletin.order().placed().lines().stream()
                            .anyMatch(known -> known.digital() && known.id().equals(id));
            int units = Math.min(
                    line.path("remainingQuantity").asInt(0),
                    digital ? Integer.MAX_VALUE : bulletin.units().getOrDefault(id, 0));
            if (units > 0) {
                lines.put(id, units);
            }
        }
        return lines;
    }

    @Override
    public Optional<Recorded> created(Reply reply, Bulletin bulletin) {
        return reply.body().isBlank()
                ? Optional.empty()
                : Optional.of(new Recorded(
                        text(reply.json(), "id"),
                        "",
                        Stream.ofNullable(bulletin.parcel().trackingNumber()).toList(),
                        Integer.toString(PREPARING)));
    }

    @Override
    public List<Call> followUps(Bulletin bulletin) {
        int wanted = bulletin.parcel().status() == ShipmentStatus.DELIVERED ? DELIVERED : SHIPPED;
        List<Call> calls = new ArrayList<>();
        for (Recorded shipment : bulletin.records()) {
            if (!shipment.has(bulletin.parcel().trackingNumber())) {
                calls.add(Call.put(path(shipment.id()), Details.replacingWith(bulletin.parcel())));
            }
            IntStream.of(SHIPPED, DELIVERED)
                    .filter(status -> status > Integer.parseInt(shipment.status()) && status <= wanted)
                    .forEach(status ->
                            calls.add(Call.put(path(shipment.id()) + "/status", Map.of("newStatus", status))));
        }
        return calls;
    }

    /** A cancelled shipment would go on using up its lines, so it is deleted. */
    @Override
    public List<Call> withdrawals(Bulletin bulletin) {
        List<Call> calls = new ArrayList<>();
        for (Recorded shipment : bulletin.records()) {
            String path = path(shipment.id());
            if (!bulletin.history().isOurs(shipment.id()) || shipment.status().equals(Integer.toString(DELIVERED))) {
                bulletin.noteVoidedParcel();
            } else if (bulletin.countsAsShipped()) {
                calls.add(Call.put(path, Details.NO_NUMBER));
            } else {
                calls.add(replacementOf(shipment, bulletin)
                        .map(parcel -> Call.put(path, Details.replacingWith(parcel)))
                        .orElseGet(() -> deletionOf(shipment.id())));
            }
        }
        return calls;
    }

    /** News of the next label can come first, when this shipment still holds its lines. */
    private Optional<Parcel> replacementOf(Recorded voided, Bulletin bulletin) {
        Map<String, Integer> lines = new HashMap<>();
        orders.valueStream()
                .flatMap(order -> order.path("shipments").valueStream())
                .filter(shipment -> text(shipment, "id").equals(voided.id()))
                .flatMap(shipment -> shipment.path("lineItems").valueStream())
                .forEach(line -> lines.put(
                        text(line, "lineItemId"), line.path("quantity").asInt(0)));
        return bulletin.order().parcels().stream()
                .filter(parcel ->
                        parcel.trackingNumber() != null && !parcel.lines().isEmpty())
                .filter(parcel ->
                        parcel.lines().stream().allMatch(item -> lines.getOrDefault(item.id(), 0) == item.quantity()))
                .filter(parcel -> recorded().stream()
                        .noneMatch(other -> !other.equals(voided) && other.has(parcel.trackingNumber())))
                .findFirst();
    }

    private static Call deletionOf(String shipmentId) {
        return Call.of(Call.Method.DELETE, path(shipmentId), Map.of(), null)
                .repeatable()
                .expecting(404);
    }

    private static String path(String shipmentId) {
        return Merchello.API + "/shipments/" + Call.encode(shipmentId);
    }
}
