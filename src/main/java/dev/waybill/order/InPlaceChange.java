package dev.waybill.order;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to an order that a provider already has. The route {@code direct:<lane>.change-in-place} finds it in the
 * {@code change} variable, and gives an {@link Answer}. It must be safe to repeat.
 *
 * @param parcels the provider's ids of those to change, from a read that has just been made
 * @param order with the address that they are to go to
 */
public record InPlaceChange(Kind kind, List<String> parcels, Order order) {
    public static final String VARIABLE = "change";

    public enum Kind {
        HOLD,
        ADDRESS,
        RELEASE
    }

    /**
     * @param refusal why some parcel was not changed; null if all were
     * @param changedSome whether any was
     */
    public record Answer(@Nullable String refusal, boolean changedSome) {}

    /**
     * A connector that can make such changes. It needs the {@code LOOK_UP} capability and the template {@code
     * change-in-place}. What it cannot change, or is refused, is cancelled and sent again instead.
     */
    public interface Maker {
        boolean canChangeAddress();

        boolean canHold();
    }
}
