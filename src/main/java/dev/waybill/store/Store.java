package dev.waybill.store;

import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** @param holdFor how long a newly paid order waits, for upsells and second thoughts
 * @param hearsOfStock whether it is sent {@code inventory.updated} */
public record Store(String name, @Nullable Duration holdFor, boolean hearsOfStock, Connector connector, String type)
        implements Partner {
    public Store(String name, @Nullable Duration holdFor, boolean hearsOfStock, Connector connector) {
        this(name, holdFor, hearsOfStock, connector, "");
    }

    public static Lane laneOf(String name) {
        return Lane.of("stores", name);
    }

    @Override
    public Lane lane() {
        return laneOf(name);
    }

    /** Stock has a lane of its own, so that a long list of it keeps no order's news waiting. */
    public Lane stockLane() {
        return Lane.of("stock", name);
    }

    @Override
    public void install(Wiring wiring) {
        connector.install(wiring);
        if (hearsOfStock) {
            wiring.routes("publish-stock");
        }
    }
}
