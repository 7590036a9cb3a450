package dev.waybill.carrier;

import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.List;

/**
 * One carrier account in the configuration.
 *
 * @param ownNumbers numbers that are this carrier's when nothing else says whose they are
 */
public record Carrier(String name, String type, int batchSize, Pace pace, List<Glob> ownNumbers, Connector connector)
        implements Partner {
    static Carrier read(String name, CarrierKind kind, Section settings) {
        return new Carrier(
                name,
                kind.key(),
                kind.batchSize(),
                Pace.read(settings),
                settings.list("numbers", Glob.FORMAT),
                kind.configure(settings));
    }

    @Override
    public Lane lane() {
        return Lane.of("carriers", name);
    }

    @Override
    public void install(Wiring wiring) {
        connector.install(wiring);
        wiring.parameter("pollMillis", pace.interval().toMillis()).routes("tracking-schedule", "tracking");
    }

    public Duration pollInterval() {
        return pace.interval();
    }
}
