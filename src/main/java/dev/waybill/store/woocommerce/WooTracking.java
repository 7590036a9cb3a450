package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Tracking;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import dev.waybill.storefront.StoreShipments.Recorded;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** Records parcels in whichever of WooCommerce's three ways the store has, and completes the order. */
public record WooTracking(Way way, boolean notifyCustomer) {
    enum Way {
        NOTES,
        FULFILLMENTS,
        SHIPMENT_TRACKING
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Note(String note, boolean customerNote) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Fulfillment(
            String status, @JsonProperty("is_fulfilled") boolean fulfilled, List<Meta> metaData) {}

    record Meta(String key, Object value) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Packed(long itemId, int qty) {}

    /** Always as a custom provider: the extension's own list of carriers differs between stores. */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record TrackingItem(
            String trackingNumber, String customTrackingProvider, String customTrackingLink, LocalDate dateShipped) {}

    private static final String SHIPPED = "Shipped";
    private static final Pattern NUMBER = Pattern.compile("Tracking number: (.+?)(?: \\(http|$)");

    String path(String orderId) {
        return switch (way) {
            case NOTES -> notes(orderId);
            case FULFILLMENTS -> order(orderId) + "/fulfillments";
            case SHIPMENT_TRACKING ->
                "/wp-json/wc-shipment-tracking/v3/orders/" + Call.encode(orderId) + "/shipment-trackings";
        };
    }

    public Call list(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return Call.get(path(bulletin.orderId())).expecting(404);
    }

    public StoreShipments listed(Reply reply) {
        return new Listed(this, listIn(reply));
    }

    public Call listNotes(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return Call.get(notes(bulletin.orderId())).expecting(404);
    }

    public List<Call> missingNote(@Body Reply notes, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        boolean there =
                listIn(notes).valueStream().anyMatch(note -> text(note, "note").contains(bulletin.marker()));
        return there
                ? List.of()
                : List.of(Call.post(notes(bulletin.orderId()), Map.of(), new Note(bulletin.note(), false)));
    }

    public Call readOrder(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return Call.get(order(bulletin.orderId()));
    }

    /** Only from processing, so that an order that has been cancelled or refunded since stays so. */
    public List<Call> completion(@Body Reply order, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return text(order.objectWith("status"), "status").equals("processing")
                ? List.of(Call.put(order(bulletin.orderId()), Map.of("status", "completed")))
                : List.of();
    }

    private static JsonNode listIn(Reply reply) {
        if (WooOrders.saysNoSuchThing(reply)) {
            throw Bulletin.noSuchOrder();
        }
        return reply.list("");
    }

    private static String order(String id) {
        return WooCommerce.API + "/orders/" + Call.encode(id);
    }

    private static String notes(String id) {
        return order(id) + "/notes";
    }

    private record Listed(WooTracking store, JsonNode items) implements StoreShipments {
        @Override
        public List<Recorded> recorded() {
            return items.valueStream()
                    .filter(item -> store.way != Way.NOTES || text(item, "note").startsWith(SHIPPED))
                    .map(this::recorded)
                    .toList();
        }

        private Recorded recorded(JsonNode item) {
            String number = switch (store.way) {
                case NOTES ->
                    NUMBER.matcher(HtmlUtils.htmlUnescape(text(item, "note")))
                            .results()
                            .map(found -> found.group(1))
                            .findFirst()
                            .orElse("");
                case FULFILLMENTS -> WooOrder.meta(item, "_tracking_number").asString("");
                case SHIPMENT_TRACKING -> text(item, "tracking_number");
            };
            return new Recorded(
                    text(item, store.way == Way.SHIPMENT_TRACKING ? "tracking_id" : "id"),
                    "",
                    number.isEmpty() ? List.of() : List.of(number),
                    "");
        }

        /** Only a fulfillment can be given a new number. The other two get a second entry. */
        @Override
        public List<Call> creations(Bulletin bulletin) {
            Parcel parcel = bulletin.parcel();
            String number = parcel.trackingNumber();
            boolean fits = store.way == Way.NOTES
                    || (store.way == Way.FULFILLMENTS ? !parcel.lines().isEmpty() : number != null);
            if (!fits || bulletin.type().equals("shipment.delivered")) {
                bulletin.noteParcel();
            }
            if (!fits
                    || bulletin.records().stream()
                            .anyMatch(recorded -> store.way == Way.FULFILLMENTS || recorded.has(number))) {
                return List.of();
            }
            String path = store.path(bulletin.orderId());
            return List.of(
                    switch (store.way) {
                        case NOTES ->
                            Call.post(
                                    path,
                                    Map.of(),
                                    new Note(HtmlUtils.htmlEscape(words(parcel), "UTF-8"), store.notifyCustomer));
                        case FULFILLMENTS ->
                            Call.post(
                                    path + "?notify_customer=" + store.notifyCustomer, Map.of(), fulfillment(bulletin));
                        case SHIPMENT_TRACKING ->
                            Call.post(
                                    path,
                                    Map.of(),
                                    new TrackingItem(
                                            requireNonNull(number),
                                            requireNonNullElse(parcel.carrier(), "Carrier"),
                                            requireNonNullElse(parcel.trackingUrl(), ""),
                                            requireNonNullElse(
                                                    parcel.shippedOn(),
                                                    LocalDate.ofInstant(bulletin.at(), ZoneOffset.UTC))));
                    });
        }

        @Override
        public Optional<Recorded> created(Reply reply, Bulletin bulletin) {
            return Optional.of(new Recorded(
                    recorded(reply.json()).id(),
                    "",
                    Stream.ofNullable(bulletin.parcel().trackingNumber()).toList(),
                    ""));
        }

        /** A PUT drops the keys that it leaves out, so all are sent again. */
        @Override
        public List<Call> followUps(Bulletin bulletin) {
            return bulletin.records().stream()
                    .filter(recorded -> store.way == Way.FULFILLMENTS
                            && !recorded.has(bulletin.parcel().trackingNumber()))
                    .map(recorded -> Call.put(
                            store.path(bulletin.orderId()) + "/" + Call.encode(recorded.id()), fulfillment(bulletin)))
                    .toList();
        }

        private static Fulfillment fulfillment(Bulletin bulletin) {
            Parcel parcel = bulletin.parcel();
            List<Meta> meta = new ArrayList<>(List.of(new Meta(
                    "_items",
                    bulletin.units().entrySet().stream()
                            // A line that a hook added is none of the store's.
                            .filter(line -> line.getKey().matches("\\d+"))
                            .map(line -> new Packed(Long.parseLong(line.getKey()), line.getValue()))
                            .toList())));
            Optional.ofNullable(parcel.trackingNumber())
                    .ifPresent(number -> meta.add(new Meta("_tracking_number", number)));
            WooProviders.keyOf(new Tracking(parcel.carrier(), parcel.trackingNumber(), null))
                    .or(() -> Optional.ofNullable(parcel.carrier()))
                    .ifPresent(carrier -> meta.add(new Meta("_shipment_provider", carrier)));
            Optional.ofNullable(parcel.trackingUrl()).ifPresent(url -> meta.add(new Meta("_tracking_url", url)));
            return new Fulfillment("fulfilled", true, meta);
        }

        private static String words(Parcel parcel) {
            return SHIPPED + (parcel.lines().isEmpty() ? "" : " " + Item.describe(parcel.lines()))
                    + (parcel.carrier() == null ? "" : " with " + parcel.carrier()) + "."
                    + (parcel.trackingNumber() == null
                            ? ""
                            : " Tracking number: " + parcel.trackingNumber()
                                    + (parcel.trackingUrl() == null ? "" : " (" + parcel.trackingUrl() + ")"));
        }
    }
}
