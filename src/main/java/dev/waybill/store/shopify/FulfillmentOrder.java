package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.order.Shipping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The part of an order that Shopify expects from one location, by one delivery method. */
final class FulfillmentOrder {
    enum Stage {
        OPEN,
        ON_HOLD,
        SCHEDULED,
        CLOSED,
        /** Cancelled, or given up by a fulfillment service. */
        ABANDONED,
        UNKNOWN
    }

    /** How far a fulfillment service has been asked to ship it. */
    enum Request {
        NONE,
        /** The service has it, or may yet take it. */
        STANDING,
        /** The service will not ship it, and it stays at the service's location until the merchant moves it. */
        ENDED,
        UNKNOWN
    }

    /** Some of the units of one of the order's lines. */
    record Item(JsonNode json) {
        String id() {
            return text(json, "id");
        }

        JsonNode line() {
            return json.path("lineItem");
        }

        String lineId() {
            return GraphQl.idIn(text(line(), "id"));
        }

        int remaining() {
            return json.path("remainingQuantity").asInt(0);
        }

        int total() {
            return Math.max(remaining(), json.path("totalQuantity").asInt(0));
        }

        int fulfilled() {
            return total() - remaining();
        }

        boolean isPhysical() {
            return json.path("requiresShipping").asBoolean(true);
        }
    }

    private static final Set<String> SHIPPED_TYPES = Set.of("SHIPPING", "LOCAL", "PICKUP_POINT", "");
    private static final Set<String> OTHER_TYPES = Set.of("PICK_UP", "RETAIL", "NONE");

    private final JsonNode json;
    private final List<Item> items = new ArrayList<>();

    FulfillmentOrder(JsonNode json) {
        this.json = json;
    }

    void add(JsonNode item) {
        items.add(new Item(item));
    }

    List<Item> items() {
        return items;
    }

    String id() {
        return text(json, "id");
    }

    /** Empty if the location has been deleted. */
    String location() {
        return text(json.at("/assignedLocation/location"), "id");
    }

    Stage stage() {
        return switch (text(json, "status")) {
            case "OPEN", "IN_PROGRESS" -> Stage.OPEN;
            case "ON_HOLD" -> Stage.ON_HOLD;
            case "SCHEDULED" -> Stage.SCHEDULED;
            case "CLOSED" -> Stage.CLOSED;
            case "CANCELLED", "INCOMPLETE" -> Stage.ABANDONED;
            default -> Stage.UNKNOWN;
        };
    }

    Request request() {
        return switch (text(json, "requestStatus")) {
            case "UNSUBMITTED" -> Request.NONE;
            case "SUBMITTED", "ACCEPTED", "CANCELLATION_REQUESTED", "CANCELLATION_REJECTED" -> Request.STANDING;
            case "REJECTED", "CANCELLATION_ACCEPTED", "CLOSED" -> Request.ENDED;
            default -> Request.UNKNOWN;
        };
    }

    boolean supports(String action) {
        return json.path("supportedActions").findValuesAsString("action").contains(action);
    }

    /** Whether someone has yet to ship goods for it. */
    boolean needsShipping() {
        return stage() != Stage.CLOSED
                && stage() != Stage.ABANDONED
                && items.stream().anyMatch(item -> item.isPhysical() && item.remaining() > 0);
    }

    /** False for what is collected, sold over the counter or not physical. */
    boolean goesByCarrier() {
        return !OTHER_TYPES.contains(methodType());
    }

    private String methodType() {
        return text(json.path("deliveryMethod"), "methodType");
    }

    Shipping shipping() {
        String name = text(json.path("deliveryMethod"), "presentedName");
        String code = text(json.path("deliveryMethod"), "serviceCode");
        return new Shipping(name.isEmpty() ? null : name, code.matches("(so|dyn):.+") ? code : null);
    }

    List<String> holdReasons() {
        return json.path("fulfillmentHolds").findValuesAsString("reason");
    }

    /** A code that Shopify has added since Waybill was written. */
    Optional<String> unknownCode() {
        if (stage() == Stage.UNKNOWN) {
            return Optional.of("status '" + text(json, "status") + "'");
        } else if (request() == Request.UNKNOWN) {
            return Optional.of("request status '" + text(json, "requestStatus") + "'");
        }
        return Optional.of(methodType())
                .filter(type -> !SHIPPED_TYPES.contains(type) && !OTHER_TYPES.contains(type))
                .map(type -> "delivery method '" + type + "'");
    }
}
