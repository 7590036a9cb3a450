package dev.waybill.order;

import dev.waybill.shipment.Tracking;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One row of what a provider tells Waybill about an order, as opposed to a report that Waybill asked for. */
public sealed interface Advice {
    /** Null for the whole fulfilment. */
    @Nullable
    String sku();

    /** Null for all that is left of the SKU. */
    @Nullable
    Integer quantity();

    /** Something has left. Rows with one tracking number are one parcel. */
    record Despatch(
            Tracking tracking,
            @Nullable LocalDate shippedOn,
            @Nullable String sku,
            @Nullable Integer quantity) implements Advice {
        public String parcel() {
            String number = tracking.number();
            return number == null ? "untracked " + shippedOn : Tracking.bare(number);
        }
    }

    record Response(
            Answer answer,
            String reason,
            @Nullable String sku,
            @Nullable Integer quantity) implements Advice {}

    enum Answer {
        ACCEPTED,
        DELAYED,
        REJECTED
    }

    /** What became of a row. */
    record Outcome(Effect effect, @Nullable String remark) {
        public static final Outcome NEW = new Outcome(Effect.NEW, null);
        public static final Outcome KNOWN = new Outcome(Effect.KNOWN, null);

        public static Outcome refused(String why) {
            return new Outcome(Effect.REFUSED, why);
        }
    }

    enum Effect {
        NEW,
        KNOWN,
        REFUSED
    }
}
