package dev.waybill.carrier.ups;

import dev.waybill.carrier.CarrierAccount;
import dev.waybill.carrier.CarrierConnector;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.config.Section;
import dev.waybill.credential.Connections;
import dev.waybill.partner.Connector;
import dev.waybill.text.Text;
import java.util.Map;
import org.springframework.stereotype.Component;

@Component
class Ups implements CarrierKind {
    /** UPS publishes no quota, so this is a modest guess. A 429 is obeyed in any case. */
    private static final CarrierAccount.Defaults USUAL =
            new CarrierAccount.Defaults("https://onlinetools.ups.com", "ups", 240, 0);

    private final Connections connections;

    Ups(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "ups";
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public Connector configure(Section settings) {
        return new CarrierConnector(
                CarrierAccount.read(settings, connections, USUAL), new UpsTracking(), new UpsRating());
    }

    static Map<String, String> headers() {
        return Map.of("transId", Text.newId(), "transactionSrc", "Waybill");
    }
}
