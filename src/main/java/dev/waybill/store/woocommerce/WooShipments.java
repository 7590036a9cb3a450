package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.metaText;
import static dev.waybill.store.woocommerce.WooValues.plain;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Tracking;
import dev.waybill.store.woocommerce.WooTracking.Note;
import dev.waybill.store.woocommerce.WooTracking.Way;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** An order's notes, fulfillments or tracking items, and the calls that make them show a parcel as it is now. */
record WooShipments(Way way, boolean notifyCustomer, JsonNode items) implements StoreShipments {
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

    @Override
    public List<Recorded> recorded() {
        return items.valueStream()
                .filter(item -> way != Way.NOTES || text(item, "note").startsWith(SHIPPED))
                .map(this::recorded)
                .toList();
    }

    private Recorded recorded(JsonNode item) {
        String number = switch (way) {
            case NOTES ->
                NUMBER.matcher(plain(item, "note"))
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse("");
            case FULFILLMENTS -> metaText(item, "_tracking_number");
            case SHIPMENT_TRACKING -> plain(item, "tracking_number");
        };
        return new Recorded(
                text(item, way == Way.SHIPMENT_TRACKING ? "tracking_id" : "id"),
                "",
                number.isEmpty() ? List.of() : List.of(number),
                "");
    }

    /** Only a fulfillment can be given a new number. The other two get a new entry, and then lose the old one. */
    @Override
    public List<Call> creations(Bulletin bulletin) {
        if (bulletin.hasVoidedParcel()) {
            return List.of();
        }
        Parcel parcel = bulletin.parcel();
        String number = parcel.trackingNumber();
        boolean fits =
                way == Way.NOTES || (way == Way.FULFILLMENTS ? !packed(bulletin).isEmpty() : number != null);
        if (!fits || bulletin.type().equals("shipment.delivered")) {
            bulletin.noteParcel();
        }
        if (!fits
                || bulletin.records().stream().anyMatch(recorded -> way == Way.FULFILLMENTS || recorded.has(number))) {
            return List.of();
        }
        String path = way.path(bulletin.orderId());
        return List.of(
                switch (way) {
                    case NOTES ->
                        Call.post(
                                path,
                                Map.of(),
                                new Note(HtmlUtils.htmlEscape(words(bulletin), "UTF-8"), notifyCustomer));
                    case FULFILLMENTS ->
                        notifying(
                                Call.post(path, Map.of(), fulfillment(Map.of("_items", packed(bulletin)), parcel)),
                                true);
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

    @Override
    public List<Call> followUps(Bulletin bulletin) {
        List<Call> calls = new ArrayList<>();
        for (Recorded recorded : bulletin.records()) {
            String path = way.path(bulletin.orderId()) + "/" + Call.encode(recorded.id());
            boolean isRenumbered = !recorded.has(bulletin.parcel().trackingNumber());
            if (bulletin.hasVoidedParcel() || (isRenumbered && way != Way.FULFILLMENTS)) {
                calls.add(removal(path));
            } else if (way == Way.FULFILLMENTS) {
                items.valueStream()
                        .filter(item -> text(item, "id").equals(recorded.id()) && isOutdated(item, bulletin.parcel()))
                        .map(item -> Call.put(path, fulfillment(metaOf(item), bulletin.parcel())))
                        .forEach(call -> calls.add(notifying(call, isRenumbered)));
            }
        }
        return calls;
    }

    private Call removal(String path) {
        Call call =
                Call.of(Call.Method.DELETE, path, Map.of(), null).repeatable().expecting(404);
        return switch (way) {
            case NOTES -> call.withQuery("force", "true");
            case FULFILLMENTS -> notifying(call, true);
            case SHIPMENT_TRACKING -> call;
        };
    }

    private Call notifying(Call call, boolean isNews) {
        return call.withQuery("notify_customer", Boolean.toString(isNews && notifyCustomer));
    }

    private static boolean isOutdated(JsonNode fulfillment, Parcel parcel) {
        return tracking(parcel).entrySet().stream()
                .anyMatch(entry -> !metaText(fulfillment, entry.getKey()).equals(entry.getValue()));
    }

    /** A PUT drops the keys that it leaves out, so all are sent again, but for a link to an earlier number. */
    private static Map<String, Object> metaOf(JsonNode fulfillment) {
        Map<String, Object> meta = new LinkedHashMap<>();
        fulfillment.path("meta_data").forEach(entry -> meta.put(text(entry, "key"), entry.path("value")));
        meta.remove("_tracking_url");
        return meta;
    }

    private static Fulfillment fulfillment(Map<String, Object> others, Parcel parcel) {
        Map<String, Object> meta = new LinkedHashMap<>(others);
        meta.putAll(tracking(parcel));
        return new Fulfillment(
                "fulfilled",
                true,
                meta.entrySet().stream()
                        .map(entry -> new Meta(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static Map<String, String> tracking(Parcel parcel) {
        Map<String, String> meta = new LinkedHashMap<>();
        Optional.ofNullable(parcel.trackingNumber()).ifPresent(number -> meta.put("_tracking_number", number));
        WooProviders.keyOf(new Tracking(parcel.carrier(), parcel.trackingNumber(), null))
                .or(() -> Optional.ofNullable(parcel.carrier()))
                .ifPresent(carrier -> meta.put("_shipment_provider", carrier));
        Optional.ofNullable(parcel.trackingUrl()).ifPresent(url -> meta.put("_tracking_url", url));
        return meta;
    }

    /** A line that a hook added is none of the store's. */
    private static List<Packed> packed(Bulletin bulletin) {
        return bulletin.units().entrySet().stream()
                .filter(line -> line.getKey().matches("\\d+"))
                .map(line -> new Packed(Long.parseLong(line.getKey()), line.getValue()))
                .toList();
    }

    private static String words(Bulletin bulletin) {
        Parcel parcel = bulletin.parcel();
        boolean replaces = bulletin.records().stream()
                .anyMatch(recorded -> !recorded.numbers().isEmpty());
        return SHIPPED + (parcel.lines().isEmpty() ? "" : " " + Item.describe(parcel.lines()))
                + (parcel.carrier() == null ? "" : " with " + parcel.carrier()) + "."
                + (replaces ? " Its tracking number has changed." : "")
                + (parcel.trackingNumber() == null
                        ? ""
                        : " Tracking number: " + parcel.trackingNumber()
                                + (parcel.trackingUrl() == null ? "" : " (" + parcel.trackingUrl() + ")"));
    }
}
