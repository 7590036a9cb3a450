package dev.waybill.carrier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** A provider's own tracking of the parcels that it ships. It runs in the provider's lane, and yields to its orders. */
public final class ProviderTracking {
    /** The connector of such a provider. It makes {@code direct:<lane>.track}, as a carrier's does. */
    public interface Offered {
        ProviderTracking ownTracking();
    }

    private final boolean enabled;
    private final int batchSize;
    private final Pace pace;
    private final Predicate<ParcelDetails> follows;

    private ProviderTracking(boolean enabled, int batchSize, Pace pace, Predicate<ParcelDetails> follows) {
        this.enabled = enabled;
        this.batchSize = batchSize;
        this.pace = pace;
        this.follows = follows;
    }

    /** Reads the provider's {@code tracking} key. What tracking says outranks a poll, so by default it is as fresh. */
    public static ProviderTracking read(Section provider, int batchSize, Predicate<ParcelDetails> follows) {
        Duration polled = provider.optional("poll-interval", Format.DURATION, Duration.ofMinutes(15));
        Section settings = provider.section("tracking");
        return new ProviderTracking(
                settings.optional("enabled", Format.FLAG, true), batchSize, Pace.read(settings, polled), follows);
    }

    /** The route is made even when it is off, so that a round that was under way can end. */
    public void install(Wiring wiring) {
        wiring.sharedRoutes("tracking");
        if (enabled) {
            wiring.parameter("trackingMillis", pace.interval().toMillis()).routes("provider-tracking-schedule");
        }
    }

    public boolean isEnabled() {
        return enabled;
    }

    public Duration interval() {
        return pace.interval();
    }

    Optional<Tracker> in(Lane lane) {
        return enabled ? Optional.of(new Tracker(Tracker.PROVIDER, lane, batchSize, pace, follows)) : Optional.empty();
    }
}
