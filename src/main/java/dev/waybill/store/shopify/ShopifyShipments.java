package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An order's fulfillments.
 *
 * @param open its fulfillment orders as they are now, since they can be split, merged and moved
 */
record ShopifyShipments(JsonNode fulfillments, Map<JsonNode, List<JsonNode>> open, boolean notifyCustomer)
        implements StoreShipments {
    /** Shopify makes its own links only for its own spelling. */
    private static final Map<String, String> COMPANIES = Map.of(
            "fedex", "FedEx", "ups", "UPS", "usps", "USPS", "royal-mail", "Royal Mail", "canada-post", "Canada Post");

    private static final Map<ShipmentStatus, String> EVENTS = Map.of(
            ShipmentStatus.IN_TRANSIT,
            "IN_TRANSIT",
            ShipmentStatus.OUT_FOR_DELIVERY,
            "OUT_FOR_DELIVERY",
            ShipmentStatus.READY_FOR_PICKUP,
            "READY_FOR_PICKUP",
            ShipmentStatus.DELIVERY_FAILED,
            "ATTEMPTED_DELIVERY",
            ShipmentStatus.RETURNED,
            "FAILURE",
            ShipmentStatus.DELIVERED,
            "DELIVERED");

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record TrackingInfo(
            @Nullable String company,
            @Nullable String number,
            @Nullable String url,
            @Nullable List<String> numbers) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Fulfillment(
            List<Part> lineItemsByFulfillmentOrder,
            @Nullable TrackingInfo trackingInfo,
            boolean notifyCustomer) {}

    record Part(String fulfillmentOrderId, List<Units> fulfillmentOrderLineItems) {}

    record Units(String id, int quantity) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Progress(
            String fulfillmentId,
            String status,
            Instant happenedAt,
            @Nullable Instant estimatedDeliveryAt) {}

    @Override
    public List<Recorded> recorded() {
        return fulfillments
                .valueStream()
                .filter(fulfillment -> text(fulfillment, "status").equals("SUCCESS"))
                .map(fulfillment -> new Recorded(
                        text(fulfillment, "id"),
                        text(fulfillment.path("location"), "id"),
                        fulfillment
                                .path("trackingInfo")
                                .valueStream()
                                .map(info -> text(info, "number"))
                                .filter(number -> !number.isEmpty())
                                .toList(),
                        fulfillment.hasNonNull("deliveredAt") ? "DELIVERED" : text(fulfillment, "displayStatus")))
                .toList();
    }

    /** One for each location. A part with no lines is left out: to Shopify it would mean all of them. */
    @Override
    public List<Call> creations(Bulletin bulletin) {
        Map<String, Integer> owed = bulletin.units();
        Map<String, List<Part>> byLocation = new LinkedHashMap<>();
        open.forEach((part, items) -> {
            List<Units> units = new ArrayList<>();
            for (JsonNode item : items) {
                int quantity = Math.min(
                        item.path("remainingQuantity").asInt(0), owed.getOrDefault(ShopifyOrder.lineId(item), 0));
                if (quantity > 0) {
                    owed.merge(ShopifyOrder.lineId(item), -quantity, Integer::sum);
                    units.add(new Units(text(item, "id"), quantity));
                }
            }
            if (!units.isEmpty()) {
                byLocation
                        .computeIfAbsent(ShopifyOrder.locationOf(part), any -> new ArrayList<>())
                        .add(new Part(text(part, "id"), units));
            }
        });
        byLocation
                .keySet()
                .removeIf(location -> bulletin.isRecordedAt(location)
                        || bulletin.isRecordedAt("")
                        || (!bulletin.records().isEmpty()
                                && bulletin.parcel().lines().size() == 1));
        List<String> numbers = numbers(bulletin);
        return byLocation.values().stream()
                .map(parts -> GraphQl.call(
                        "Ship",
                        Map.of(
                                "fulfillment",
                                new Fulfillment(
                                        parts,
                                        numbers.isEmpty() ? null : tracking(bulletin.parcel(), numbers),
                                        notifyCustomer))))
                .toList();
    }

    /** Its own number, and those of earlier parcels that held only parts of a bundle and so could not be recorded. */
    private List<String> numbers(Bulletin bulletin) {
        Stream<String> unrecorded = bulletin.order().parcels().stream()
                .filter(parcel -> parcel.lines().isEmpty())
                .map(Parcel::trackingNumber)
                .filter(number -> recorded().stream().noneMatch(known -> known.has(number)));
        return Stream.concat(Stream.of(bulletin.parcel().trackingNumber()), unrecorded)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    @Override
    public Optional<Recorded> created(Reply reply, Bulletin bulletin) {
        return Optional.of(new Recorded(
                text(reply.json().at("/data/fulfillmentCreate/fulfillment"), "id"), "", numbers(bulletin), ""));
    }

    @Override
    public List<Call> followUps(Bulletin bulletin) {
        Parcel parcel = bulletin.parcel();
        String number = parcel.trackingNumber();
        List<Recorded> all = recorded();
        List<Call> calls = new ArrayList<>();
        if (bulletin.records().isEmpty() && !all.isEmpty() && all.stream().noneMatch(known -> known.has(number))) {
            // One more box of lines that are fulfilled already: the customer still needs its number.
            Recorded last = all.get(all.size() - 1);
            calls.add(track(
                    last,
                    parcel,
                    Stream.concat(last.numbers().stream(), Stream.of(requireNonNull(number)))
                            .toList()));
        }
        String event = EVENTS.get(parcel.status());
        for (Recorded known : bulletin.records()) {
            if (!known.has(number)) {
                calls.add(track(
                        known,
                        parcel,
                        Stream.concat(
                                        Stream.of(requireNonNull(number)),
                                        known.numbers().stream().skip(1))
                                .toList()));
            }
            // Shopify follows some carriers itself.
            if (event != null
                    && !known.status().equals(event)
                    && !known.status().equals("DELIVERED")) {
                LocalDate due = parcel.estimatedDelivery();
                calls.add(GraphQl.call(
                        "Event",
                        Map.of(
                                "event",
                                new Progress(
                                        known.id(),
                                        event,
                                        bulletin.at(),
                                        due == null
                                                ? null
                                                : due.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC)))));
            }
        }
        return calls;
    }

    private Call track(Recorded known, Parcel parcel, List<String> numbers) {
        return GraphQl.call(
                        "Track",
                        Map.of("id", known.id(), "tracking", tracking(parcel, numbers), "notify", notifyCustomer))
                .repeatable();
    }

    private static TrackingInfo tracking(Parcel parcel, List<String> numbers) {
        String company = CarrierDirectory.recognise(new Tracking(parcel.carrier(), parcel.trackingNumber(), null))
                .map(COMPANIES::get)
                .orElse(parcel.carrier());
        return numbers.size() == 1
                ? new TrackingInfo(company, numbers.get(0), parcel.trackingUrl(), null)
                : new TrackingInfo(company, null, null, numbers);
    }
}
