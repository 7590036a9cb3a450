package dev.waybill.shipment;

import dev.waybill.json.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A value, and when it was true. */
public record Seen<T>(T value, Instant at) {
    /** A tie is settled by content, so that the answer never depends on which report came first. */
    static <T> @Nullable Seen<T> later(@Nullable Seen<T> one, @Nullable Seen<T> other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        int order = one.at.equals(other.at)
                ? Json.write(one.value).compareTo(Json.write(other.value))
                : one.at.compareTo(other.at);
        return order >= 0 ? one : other;
    }
}
