package dev.waybill.audit;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Work;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One way in which the store, Waybill and a provider differ.
 *
 * @param lane where its dead letter goes, which names the partner
 * @param subject tells it from others of its kind in the same order, as a fulfilment's id does
 */
public record Finding(Kind kind, Lane lane, @Nullable OrderRef order, String subject) {

    public enum Kind {
        MISSING_AT_PROVIDER,
        LIVE_AT_PROVIDER,
        UNREADABLE_AT_PROVIDER,
        STALLED,
        MISSING_IN_STORE,
        UNRECORDED_PARCEL,
        SHIPPED_TWICE,
        UNPAID,
        HELD,
        STRANDED,
        STOPPED_ROUTE;

        /** The kind of its dead letter, such as {@code missing-in-store}. */
        @JsonValue
        public String task() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public static Optional<Kind> ofTask(String task) {
            return Arrays.stream(values())
                    .filter(kind -> kind.task().equals(task))
                    .findFirst();
        }
    }

    /** Also the key of its dead letter's work. */
    public String key() {
        return (order == null ? lane + "/" + kind.task() : kind.task() + "/" + order) + "/" + subject;
    }

    Work work() {
        return new Work(key(), lane, kind.task(), order, subject, Work.Sequencing.FREE);
    }
}
