package dev.waybill.carrier.inpost;

import dev.waybill.carrier.CarrierAccount;
import dev.waybill.carrier.CarrierConnector;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.config.Section;
import dev.waybill.credential.Connections;
import dev.waybill.partner.Connector;
import org.springframework.stereotype.Component;

@Component
class InPost implements CarrierKind {
    /** InPost publishes no quota, so this is a modest guess. A 429 is obeyed in any case. */
    private static final CarrierAccount.Defaults USUAL =
            new CarrierAccount.Defaults("https://api.inpost-group.com", "inpost", 60, 0);

    private final Connections connections;

    InPost(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "inpost";
    }

    @Override
    public int batchSize() {
        return 10;
    }

    @Override
    public Connector configure(Section settings) {
        return new CarrierConnector(CarrierAccount.read(settings, connections, USUAL), new InPostTracking(), null);
    }
}
