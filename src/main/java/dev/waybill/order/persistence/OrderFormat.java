package dev.waybill.order.persistence;

import dev.waybill.json.Json;
import dev.waybill.order.ledger.OrderState;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** An order's stored JSON. Older formats are upgraded as they are read, and written back at the order's next change. */
public final class OrderFormat {
    private record Envelope(int format, OrderState order) {}

    private static final int CURRENT = 2;
    private static final String CURRENT_PREFIX = "{\"format\":" + CURRENT + ",";

    private OrderFormat() {}

    public static String write(OrderState order) {
        return Json.write(new Envelope(CURRENT, order));
    }

    /** @param isUnfinished whether the outbox has work with a key, which the first format did not record */
    public static OrderState read(String stored, Predicate<String> isUnfinished) {
        if (isCurrent(stored)) {
            return Json.read(stored, Envelope.class).order;
        }
        JsonNode json = Json.MAPPER.readTree(stored);
        int format = json.path("format").asInt(1);
        return switch (format) {
            case 1 -> new FirstFormatUpgrade(json, isUnfinished).order();
            case CURRENT -> Json.MAPPER.treeToValue(json, Envelope.class).order;
            default ->
                throw new IllegalStateException(
                        "A newer Waybill stored this order in format %d, and this one reads up to format %d. Upgrade this node."
                                .formatted(format, CURRENT));
        };
    }

    static boolean isCurrent(String stored) {
        return stored.startsWith(CURRENT_PREFIX);
    }
}
