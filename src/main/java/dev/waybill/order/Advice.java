package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.Tracking;
import dev.waybill.text.Text;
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

    /** The same news of other goods. */
    default Advice about(@Nullable String sku, @Nullable Integer quantity) {
        if (this instanceof Despatch row) {
            return new Despatch(row.tracking, row.shippedOn, sku, quantity, row.replaces);
        }
        Response row = (Response) this;
        return new Response(row.answer, row.reason, sku, quantity);
    }

    /**
     * Something has left. Rows with one tracking number are one parcel. A quantity of 0 adds a parcel and no units.
     *
     * @param replaces the number that its parcel was given before, if that was wrong
     */
    record Despatch(
            Tracking tracking,
            @Nullable LocalDate shippedOn,
            @Nullable String sku,
            @Nullable Integer quantity,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String replaces)
            implements Advice {
        public Despatch(
                Tracking tracking, @Nullable LocalDate shippedOn, @Nullable String sku, @Nullable Integer quantity) {
            this(tracking, shippedOn, sku, quantity, null);
        }

        /** The id of a parcel that this row is the first to tell of. It outlasts a correction of the number. */
        public String parcelId() {
            return "advice-" + Text.digest(parcel());
        }

        public boolean isAbout(Shipment known) {
            return known.id().equals(parcelId()) || known.hasNumber(tracking.number());
        }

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
