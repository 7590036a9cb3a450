package dev.waybill.carrier;

import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import org.jspecify.annotations.Nullable;

/** The connector of a carrier whose tracking is one HTTP call, as are its rates if it has any. */
public record CarrierConnector(
        CarrierAccount account,
        TrackingApi tracking,
        @Nullable RatingApi rating) implements Connector {
    @Override
    public void install(Wiring wiring) {
        if (rating == null) {
            account.install(wiring, account.trackingQuota(false));
        } else {
            account.install(wiring).bean("rating", rating).routes("carrier-rate");
        }
        wiring.bean("tracking", tracking).routes("carrier-track");
    }

    @Override
    public String check(Wiring wiring) {
        return account.check();
    }
}
