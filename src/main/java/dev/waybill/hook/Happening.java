package dev.waybill.hook;

import dev.waybill.event.EventType;
import dev.waybill.outbox.OrderRef;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An event, as an "after" hook sees it.
 *
 * @param data as a webhook subscriber would get it
 * @param state what the order's "before" hooks left; changes reach the later hooks of this event
 */
public record Happening(
        EventType type,
        Instant at,
        @Nullable OrderRef order,
        String summary,
        JsonNode data,
        Map<String, String> state) {
    Happening copy() {
        return new Happening(type, at, order, summary, data.deepCopy(), new TreeMap<>(state));
    }
}
