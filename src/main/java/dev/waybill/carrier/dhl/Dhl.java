package dev.waybill.carrier.dhl;

import dev.waybill.carrier.CarrierAccount;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.config.Section;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.partner.Connector;
import dev.waybill.partner.RateLimit;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
class Dhl implements CarrierKind {
    /** What a new key is said to allow: 250 calls a day, one every five seconds. */
    private static final CarrierAccount.Defaults USUAL =
            new CarrierAccount.Defaults("https://api-eu.dhl.com", "", 12, 250);

    private final Connections connections;

    Dhl(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "dhl";
    }

    @Override
    public int batchSize() {
        return 1;
    }

    /** Hourly, ten parcels would spend the day's calls. */
    @Override
    public Duration pollInterval() {
        return Duration.ofHours(4);
    }

    /** DHL's terms are said to require it. */
    @Override
    public Optional<Duration> keepScans() {
        return Optional.of(Duration.ofDays(30));
    }

    @Override
    public Connector configure(Section settings) {
        CarrierAccount account =
                CarrierAccount.withKey(settings, connections, USUAL, key -> new StaticKey("DHL-API-Key", key));
        return new Account(account, new DhlTracking(account.baseUrl()));
    }

    private record Account(CarrierAccount account, DhlTracking tracking) implements Connector {
        /** Covers the clocks' rounding, so that a next page is never a moment early. */
        private static final int MARGIN_MILLIS = 20;

        @Override
        public void install(Wiring wiring) {
            RateLimit.Quota quota = account.trackingQuota(true);
            account.install(wiring, quota)
                    .bean("tracking", tracking)
                    .parameter(
                            "gapMillis", quota.calls() == 0 ? 0 : quota.rest().toMillis() + MARGIN_MILLIS)
                    .routes("dhl-track");
        }

        @Override
        public String check(Wiring wiring) {
            DhlTracking.shipmentsIn(wiring.call("call", tracking.trial(), Reply.class));
            return "DHL takes the key";
        }
    }
}
