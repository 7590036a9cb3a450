package dev.waybill.carrier;

import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;

/** The connector of a carrier whose tracking is one HTTP call. */
public record CarrierConnector(CarrierAccount account, TrackingApi tracking) implements Connector {
    @Override
    public void install(Wiring wiring) {
        account.install(wiring).bean("tracking", tracking).routes("carrier-track");
    }

    @Override
    public String check(Wiring wiring) {
        return account.check();
    }
}
