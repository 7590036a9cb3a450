package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;

/** One event on its way to a store. Routes find it in the {@code bulletin} variable. */
public final class Bulletin {
    public static final String VARIABLE = "bulletin";

    private static final Set<String> WORTH_A_NOTE =
            Set.of("fulfilment.failed", "fulfilment.exception", "fulfilment.cancel_refused");

    private final String type;
    private final Instant at;
    private final OrderEvent event;
    private final Standing order;
    private final List<StoreShipments.Recorded> records = new ArrayList<>();
    private @Nullable StoreShipments shipments;
    private @Nullable String note;

    Bulletin(String type, Instant at, OrderEvent event, Standing order) {
        this.type = type;
        this.at = at;
        this.event = event;
        this.order = order;
        OrderEvent.About fulfilment = event.fulfilment();
        List<Item> cancelled = event.lines();
        boolean stillWanted = type.equals("fulfilment.cancelled") && event.status() == Status.EXCEPTION;
        if (fulfilment != null && (WORTH_A_NOTE.contains(type) || stillWanted)) {
            note = type.replaceAll("[._]", " ") + " at " + fulfilment.provider() + ": " + event.reason();
        } else if (type.equals("shipment.updated") && event.reason() != null) {
            // A voided label. The store's shipment stays, so that nobody ships those units again.
            note = event.reason() + ". That number will not be used";
        } else if (cancelled != null) {
            note = Item.describe(cancelled) + " will not ship: " + event.reason();
        }
    }

    /** For a store's own word that it has no such order, which no retry would change. */
    public static Failure noSuchOrder() {
        return Failure.refused(
                "The store does not show this order, so it cannot be told what became of it. Replay if the order is restored");
    }

    public String type() {
        return type;
    }

    public Instant at() {
        return at;
    }

    public String orderId() {
        return event.orderId();
    }

    public Standing order() {
        return order;
    }

    /** As of this event, so that the store has by now been given every parcel. */
    public boolean orderHasShipped() {
        return event.status().hasShipped();
    }

    public boolean hasParcel() {
        return event.shipment() != null && event.shipment().status().hasLeft();
    }

    public Parcel parcel() {
        return requireNonNull(event.shipment());
    }

    /** The parcel's units, by line. */
    public Map<String, Integer> units() {
        Map<String, Integer> units = new LinkedHashMap<>();
        parcel().lines().forEach(item -> units.merge(requireNonNull(item.id()), item.quantity(), Integer::sum));
        return units;
    }

    /** The store's shipments that are this parcel. */
    public List<StoreShipments.Recorded> records() {
        return records;
    }

    public boolean isRecordedAt(String place) {
        return records.stream().anyMatch(recorded -> recorded.place().equals(place));
    }

    public List<Call> creations() {
        return shipments().creations(this);
    }

    public List<Call> followUps() {
        return shipments().followUps(this);
    }

    /** For what the store has no other way to hold. */
    public void noteParcel() {
        if (!type.equals("shipment.updated")) {
            note = describeParcel() + (type.equals("shipment.delivered") ? " was delivered" : " has shipped");
        }
    }

    public String describeParcel() {
        return Stream.of("Parcel", parcel().carrier(), parcel().trackingNumber())
                .filter(Objects::nonNull)
                .collect(joining(" "));
    }

    public boolean hasNote() {
        return note != null;
    }

    /** It starts with its {@link #marker}. Stores show notes as HTML. */
    public String note() {
        return marker() + " " + HtmlUtils.htmlEscape(Text.oneLine(requireNonNull(note), 900), "UTF-8");
    }

    /** The same on every attempt, so that a note can be looked for before it is written. */
    public String marker() {
        return "[Waybill " + event.sequence() + "]";
    }

    String parcelKey() {
        return parcelKey(requireNonNull(event.fulfilment()).id(), parcel());
    }

    static String parcelKey(String fulfilmentId, Parcel parcel) {
        return fulfilmentId + "/" + parcel.id();
    }

    StoreShipments shipments() {
        return requireNonNull(shipments);
    }

    void found(StoreShipments listed, List<StoreShipments.Recorded> own) {
        shipments = listed;
        records.clear();
        records.addAll(own);
    }
}
