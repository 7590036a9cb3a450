package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An order's fulfillments. Only those that Waybill made are ever changed. */
record ShopifyShipments(List<Fulfillment> fulfillments, FulfillmentOrders parts, boolean notifyCustomer)
        implements StoreShipments {
    private static final String DELIVERED = "DELIVERED";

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
            DELIVERED);

    /** Shopify's own words for a hold that began after the order was read. Its refusals here have no code. */
    private static final Pattern REFUSED_FOR_A_HOLD = Pattern.compile("(?i)^Shopify refused: .*on.hold");

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record NewFulfillment(
            List<Placement.Part> lineItemsByFulfillmentOrder,
            Label.@Nullable TrackingInput trackingInfo,
            boolean notifyCustomer) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Progress(
            String fulfillmentId,
            String status,
            Instant happenedAt,
            @Nullable Instant estimatedDeliveryAt) {}

    @Override
    public List<Recorded> recorded() {
        return standing().map(Fulfillment::asRecorded).toList();
    }

    private Stream<Fulfillment> standing() {
        return fulfillments.stream().filter(Fulfillment::stands);
    }

    @Override
    public Set<String> cancelled() {
        return fulfillments.stream()
                .filter(Predicate.not(Fulfillment::stands))
                .map(Fulfillment::id)
                .collect(toSet());
    }

    @Override
    public boolean mayBeOurs(Recorded shipment) {
        return shipment.place().isEmpty() || parts.shipsFrom(shipment.place());
    }

    @Override
    public Optional<String> obstacleTo(Bulletin bulletin) {
        return bulletin.isDeparture() && bulletin.records().isEmpty()
                ? placementOf(bulletin).obstacle()
                : Optional.empty();
    }

    @Override
    public boolean hasEnded(String refusal, Bulletin bulletin) {
        return (refusal.contains(Placement.GOES_ON_BY_ITSELF)
                        || REFUSED_FOR_A_HOLD.matcher(refusal).find())
                && obstacleTo(bulletin).isEmpty();
    }

    /** One that shows the number of any of Waybill's parcels is only staff's record of that parcel. */
    @Override
    public List<Recorded> duplicatesOf(Bulletin bulletin) {
        if (bulletin.isRecordedAt("") || obstacleTo(bulletin).isPresent()) {
            return List.of();
        }
        Placement placement = placementOf(bulletin);
        return recorded().stream()
                .filter(other -> !bulletin.history().isOurs(other.id())
                        && !bulletin.records().contains(other))
                .filter(other -> bulletin.order().parcels().stream()
                        .map(Parcel::trackingNumber)
                        .noneMatch(number -> number != null && other.has(number)))
                .filter(other -> placement.hasUnplacedFulfilledAt(other.place()))
                .toList();
    }

    /**
     * Later news of a parcel that Shopify has had creates nothing. What is open by then is other units, or staff have
     * cancelled its fulfillment on purpose.
     */
    @Override
    public List<Call> creations(Bulletin bulletin) {
        if (bulletin.isRecordedAt("") || (!bulletin.isDeparture() && isKnown(bulletin))) {
            return List.of();
        }
        obstacleTo(bulletin).ifPresent(reason -> {
            throw Failure.refused(reason);
        });
        List<Label> labels = labelsFor(bulletin);
        return placementOf(bulletin).fulfillments().stream()
                .map(units -> new NewFulfillment(units, labels.isEmpty() ? null : Label.input(labels), notifyCustomer))
                .map(fulfillment -> GraphQl.call("Ship", Map.of("fulfillment", fulfillment)))
                .toList();
    }

    private boolean isKnown(Bulletin bulletin) {
        return bulletin.history().wasRecorded()
                || Stream.concat(
                                Stream.ofNullable(bulletin.parcel().trackingNumber()),
                                bulletin.history().formerNumbers().stream())
                        .anyMatch(this::shows);
    }

    private boolean shows(String number) {
        return recorded().stream().anyMatch(known -> known.has(number));
    }

    private Placement placementOf(Bulletin bulletin) {
        return new Placement(
                parts,
                bulletin.order(),
                bulletin.units(),
                bulletin.records().stream().map(Recorded::place).collect(toSet()));
    }

    /** Its own, and those of earlier parcels that held only parts of a bundle and so could not be recorded. */
    private List<Label> labelsFor(Bulletin bulletin) {
        Optional<Label> own = Label.of(bulletin.parcel());
        Stream<Label> unrecorded = bulletin.order().parcels().stream()
                .filter(parcel -> parcel.lines().isEmpty())
                .flatMap(parcel -> Label.of(parcel).stream())
                .filter(label -> !shows(label.number())
                        && own.map(Label::number).filter(label::is).isEmpty());
        return Stream.concat(own.stream(), unrecorded).distinct().toList();
    }

    @Override
    public Optional<Recorded> created(Reply reply, Bulletin bulletin) {
        return Optional.of(new Recorded(
                text(reply.json().at("/data/fulfillmentCreate/fulfillment"), "id"),
                "",
                labelsFor(bulletin).stream().map(Label::number).toList(),
                ""));
    }

    @Override
    public List<Call> followUps(Bulletin bulletin) {
        return Stream.concat(trackingOf(bulletin).update().stream(), progressOf(bulletin))
                .toList();
    }

    @Override
    public List<Call> withdrawals(Bulletin bulletin) {
        return trackingOf(bulletin).withdraw();
    }

    private TrackingChanges trackingOf(Bulletin bulletin) {
        return new TrackingChanges(standing().toList(), bulletin, notifyCustomer);
    }

    /** Shopify follows some carriers itself, so it may know already. */
    private static Stream<Call> progressOf(Bulletin bulletin) {
        Parcel parcel = bulletin.parcel();
        String event = EVENTS.get(parcel.status());
        if (event == null) {
            return Stream.empty();
        }
        LocalDate day = parcel.estimatedDelivery();
        Instant due = day == null ? null : day.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC);
        return bulletin.records().stream()
                .filter(known -> bulletin.history().isOurs(known.id()))
                .filter(known ->
                        !known.status().equals(event) && !known.status().equals(DELIVERED))
                .map(known ->
                        GraphQl.call("Event", Map.of("event", new Progress(known.id(), event, bulletin.at(), due))));
    }
}
