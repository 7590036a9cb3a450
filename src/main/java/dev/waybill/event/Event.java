package dev.waybill.event;

import dev.waybill.json.Json;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Work;
import dev.waybill.text.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened.
 *
 * @param lane the partner it concerns
 * @param summary one line for a person
 * @param data what a program is sent, as a record
 */
public record Event(
        EventType type,
        Instant at,
        @Nullable OrderRef order,
        @Nullable Lane lane,
        String summary,
        Object data) {
    /** The JSON that goes out. */
    public record Envelope(EventType type, Instant timestamp, Object data) {}

    /** The data of an event that is not about a fulfilment. */
    public record Notice(
            @Nullable String store,
            @Nullable String orderId,
            @Nullable String partner,
            String reason) {}

    public static Event notice(
            EventType type, Instant at, @Nullable OrderRef order, @Nullable Lane lane, String summary) {
        Notice data = new Notice(
                order == null ? null : order.store(),
                order == null ? null : order.id(),
                lane == null ? null : lane.partner(),
                summary);
        return new Event(type, at, order, lane, summary, data);
    }

    /** The work of sending it. Its key is the id that the receiver sees, and its subject the JSON. */
    public Work delivery(Lane to, String task, Work.Sequencing sequencing) {
        return new Work("evt_" + Text.newId(), to, task, order, json(), sequencing);
    }

    public String json() {
        return Json.write(new Envelope(type, at.truncatedTo(ChronoUnit.MILLIS), data));
    }
}
