package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** Lists an order's parcels in whichever of WooCommerce's three ways the store has, and leaves notes. */
public record WooTracking(Way way, boolean notifyCustomer, KnownOrders known) {
    enum Way {
        NOTES,
        FULFILLMENTS,
        SHIPMENT_TRACKING;

        String path(String orderId) {
            return switch (this) {
                case NOTES -> WooOrders.path(orderId) + "/notes";
                case FULFILLMENTS -> WooOrders.path(orderId) + "/fulfillments";
                case SHIPMENT_TRACKING ->
                    "/wp-json/wc-shipment-tracking/v3/orders/" + Call.encode(orderId) + "/shipment-trackings";
            };
        }

        Call list(String orderId) {
            return WooPages.list(path(orderId)).expecting(404);
        }

        /** It is retried, because WordPress answers the same while a plugin is being updated. */
        void requireSwitchedOn(Reply reply, String orderId) {
            if (this != NOTES && text(reply.json(), "code").equals("rest_no_route")) {
                throw Failure.of(
                        Failure.Kind.TRANSIENT,
                        "WooCommerce has no " + path(orderId) + ", which "
                                + (this == FULFILLMENTS
                                        ? "'tracking: fulfillments' needs. Switch on its Order Fulfillments feature"
                                        : "'tracking: shipment-tracking' needs. Activate the Shipment Tracking extension")
                                + ", or set 'tracking: notes'");
            }
        }
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Note(String note, boolean customerNote) {}

    public Call list(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return way.list(bulletin.orderId());
    }

    public StoreShipments listed(@Body Reply reply, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        way.requireSwitchedOn(reply, bulletin.orderId());
        return new WooShipments(way, notifyCustomer, listIn(reply));
    }

    public Call listNotes(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return Way.NOTES.list(bulletin.orderId());
    }

    public List<Call> missingNote(@Body Reply notes, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        if (listIn(notes).valueStream().anyMatch(note -> text(note, "note").contains(bulletin.marker()))) {
            return List.of();
        }
        return List.of(Call.post(Way.NOTES.path(bulletin.orderId()), Map.of(), new Note(bulletin.note(), false)));
    }

    public Call readOrder(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return Call.get(WooOrders.path(bulletin.orderId()));
    }

    /** For copies of the first release's route, which reads neither products nor refunds. See {@link WooCompletion}. */
    public List<Call> completion(@Body Reply reply, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        JsonNode order = reply.objectWith("status");
        KnownOrder ours = known.find(bulletin.orderId()).orElseThrow();
        boolean isAllKnown = order.path("line_items")
                .valueStream()
                .allMatch(line -> WooValues.whole(line.path("quantity"))
                        .filter(quantity -> ours.hasSeen(text(line, "id"), quantity))
                        .isPresent());
        return text(order, "status").equals("processing")
                        && isAllKnown
                        && ours.standing().status().hasShipped()
                ? List.of(WooCompletion.setStatus(bulletin.orderId(), "completed"))
                : List.of();
    }

    private static JsonNode listIn(Reply reply) {
        if (WooReplies.saysNoSuchThing(reply)) {
            throw Bulletin.noSuchOrder();
        }
        return reply.list("");
    }
}
