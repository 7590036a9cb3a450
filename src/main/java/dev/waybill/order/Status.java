package dev.waybill.order;

import dev.waybill.json.Worded;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The status of a fulfilment, and of the order that its fulfilments add up to. */
public enum Status implements Worded {
    WAITING,
    QUEUED,
    SUBMITTED,
    EXCEPTION,
    PARTIALLY_SHIPPED,
    SHIPPED,
    DELIVERED,
    CANCELLING,
    CANCELLED,
    FAILED;

    /** What needs a person shows first; otherwise an order is as far along as its slowest part. */
    public static Status of(Collection<Status> fulfilments) {
        Set<Status> live = EnumSet.copyOf(fulfilments);
        live.remove(CANCELLED);
        if (live.isEmpty()) {
            return CANCELLED;
        }
        for (Status pressing : List.of(FAILED, CANCELLING, EXCEPTION)) {
            if (live.contains(pressing)) {
                return pressing;
            }
        }
        Status slowest = Collections.min(live);
        return !slowest.hasShipped() && Collections.max(live).compareTo(PARTIALLY_SHIPPED) >= 0
                ? PARTIALLY_SHIPPED
                : slowest;
    }

    public boolean hasShipped() {
        return this == SHIPPED || this == DELIVERED;
    }

    public boolean isFinished() {
        return hasShipped() || this == CANCELLED;
    }
}
