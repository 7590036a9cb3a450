package dev.waybill.carrier;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One carrier account in the configuration.
 *
 * @param ownNumbers numbers that are this carrier's when nothing else says whose they are
 * @param mayTrack false for an account that is only for rates
 * @param keepScans how long after a parcel's journey its scans are deleted
 */
public record Carrier(
        String name,
        CarrierKind kind,
        Pace pace,
        List<Glob> ownNumbers,
        boolean mayTrack,
        @Nullable Duration keepScans,
        Connector connector)
        implements Partner {
    static Carrier read(String name, CarrierKind kind, Section settings) {
        return new Carrier(
                name,
                kind,
                Pace.read(settings, kind.pollInterval()),
                settings.list("numbers", Glob.FORMAT),
                settings.optional("tracking", Format.FLAG, true),
                kind.keepScans()
                        .map(usual -> settings.optional("keep-scans", Format.DURATION, usual))
                        .orElse(null),
                kind.configure(settings));
    }

    public String type() {
        return kind.key();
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
