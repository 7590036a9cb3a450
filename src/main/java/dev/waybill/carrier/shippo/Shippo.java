package dev.waybill.carrier.shippo;

import dev.waybill.carrier.CarrierAccount;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.partner.Call;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import java.util.List;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
class Shippo implements CarrierKind {
    private static final CarrierAccount.Defaults USUAL =
            new CarrierAccount.Defaults("https://api.goshippo.com", "", 500, 0);

    private static final String SCHEME = "ShippoToken ";

    private final Connections connections;

    Shippo(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "shippo";
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public boolean follows(ParcelDetails parcel) {
        return ShippoCarriers.tokenFor(parcel).isPresent();
    }

    @Override
    public Connector configure(Section settings) {
        CarrierAccount account = CarrierAccount.withKey(
                settings, connections, USUAL, key -> new StaticKey("Authorization", new Secret(SCHEME + key.reveal())));
        // Without its scheme too, the key must not come back in an error.
        return new Account(
                account,
                account.connection() instanceof StaticKey key
                        ? List.of(new Secret(key.key().reveal().replace(SCHEME, "")))
                        : List.of());
    }

    private record Account(CarrierAccount account, List<Secret> keys) implements Connector {
        @Override
        public void install(Wiring wiring) {
            account.install(wiring, account.trackingQuota(false))
                    .bean("tracking", new ShippoTracking(keys))
                    .routes("shippo-track");
        }

        /** Not by tracking a number, which Shippo may charge for. */
        @Override
        public String check(Wiring wiring) {
            if (account.connection().isOutOfReach(wiring)) {
                return Connection.NOT_TRIED;
            }
            Call call = Call.get("/carrier_accounts?results=1", ShippoTracking.VERSION)
                    .carrying(keys);
            JsonNode unused = wiring.call("call", call, Reply.class).list("/results");
            return keys.stream().anyMatch(key -> key.reveal().startsWith("shippo_test_"))
                    ? "Shippo takes the key, but it is a test key, which tracks no real parcel"
                    : "Shippo takes the key";
        }
    }
}
