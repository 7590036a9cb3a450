package dev.waybill.carrier.fedex;

import dev.waybill.carrier.CarrierAccount;
import dev.waybill.carrier.CarrierConnector;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.config.Section;
import dev.waybill.credential.Connections;
import dev.waybill.partner.Connector;
import org.springframework.stereotype.Component;

@Component
class FedEx implements CarrierKind {
    /** FedEx allows 1,400 calls in ten seconds, so that many in a minute is always safe. */
    private static final CarrierAccount.Defaults USUAL =
            new CarrierAccount.Defaults("https://apis.fedex.com", "fedex", 1400, 100_000);

    private final Connections connections;

    FedEx(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "fedex";
    }

    @Override
    public int batchSize() {
        return 30;
    }

    @Override
    public Connector configure(Section settings) {
        return new CarrierConnector(
                CarrierAccount.read(settings, connections, USUAL), new FedExTracking(), new FedExRating());
    }
}
