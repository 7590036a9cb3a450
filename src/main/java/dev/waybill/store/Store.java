package dev.waybill.store;

import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** @param holdFor how long a newly paid order waits, for upsells and second thoughts */
public record Store(String name, @Nullable Duration holdFor, Connector connector) implements Partner {
    public static Lane laneOf(String name) {
        return Lane.of("stores", name);
    }

    @Override
    public Lane lane() {
        return laneOf(name);
    }
}
