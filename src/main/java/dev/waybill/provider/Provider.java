package dev.waybill.provider;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One provider in the configuration.
 *
 * @param shipWithin how long it may sit on an order before staff are alerted
 * @param strict it is sent only SKUs that have a mapping for it
 * @param stalledAfter how long it may leave an order as it is before that becomes a dead letter
 */
public record Provider(
        String name,
        ProviderMetadata metadata,
        Trigger trigger,
        @Nullable Duration shipWithin,
        Duration pollInterval,
        int pollBatchSize,
        boolean strict,
        Sync sync,
        Connector connector,
        Duration stalledAfter)
        implements Partner {

    private static final Duration USUAL_STALL = Duration.ofDays(7);

    public Provider(
            String name,
            ProviderMetadata metadata,
            Trigger trigger,
            @Nullable Duration shipWithin,
            Duration pollInterval,
            int pollBatchSize,
            boolean strict,
            Sync sync,
            Connector connector) {
        this(
                name,
                metadata,
                trigger,
                shipWithin,
                pollInterval,
                pollBatchSize,
                strict,
                sync,
                connector,
                usualStall(shipWithin));
    }

    private static Duration usualStall(@Nullable Duration shipWithin) {
        return shipWithin == null || shipWithin.compareTo(USUAL_STALL) < 0 ? USUAL_STALL : shipWithin;
    }

    public enum Trigger implements Worded {
        ON_PAID,
        EXPLICIT_RELEASE
    }

    static Provider read(String name, ProviderKind kind, Section settings) {
        Connector connector = kind.configure(settings);
        ProviderMetadata metadata = kind.metadata().with(kind.configuredCapabilities(connector));
        Trigger trigger = settings.optional("trigger", Format.oneOf(Trigger.class), Trigger.ON_PAID);
        if (trigger == Trigger.EXPLICIT_RELEASE && !metadata.capabilities().contains(Capability.EXPLICIT_RELEASE)) {
            settings.fault("trigger", metadata.displayName() + " only takes on-paid");
        }
        Duration shipWithin = settings.optional("ship-within", Format.DURATION);
        return new Provider(
                name,
                metadata,
                trigger,
                shipWithin,
                settings.optional("poll-interval", Format.DURATION, Duration.ofMinutes(15)),
                kind.pollBatchSize(),
                settings.optional("strict", Format.FLAG, false),
                Sync.read(settings, metadata.capabilities()),
                connector,
                settings.optional("stalled-after", Format.DURATION, usualStall(shipWithin)));
    }

    /** The lane for the files that it sends back. */
    public static Lane inboxOf(String name) {
        return Lane.of("inboxes", name);
    }

    /** A look into its return folders. */
    public static Work collection(String name) {
        return Work.chore(inboxOf(name), "collect", "");
    }

    public static Lane laneOf(String name) {
        return Lane.of("providers", name);
    }

    public boolean can(Capability capability) {
        return metadata.capabilities().contains(capability);
    }

    @Override
    public Lane lane() {
        return laneOf(name);
    }

    @Override
    public void install(Wiring wiring) {
        connector.install(wiring);
        wiring.routes("submit", "discrepancy");
        sync.install(wiring, this);
        if (can(Capability.CANCELLATION) || can(Capability.CANCELLATION_NOTICE)) {
            wiring.routes("cancel");
        }
        if (can(Capability.POLLING)) {
            wiring.routes("poll", "provider-audit");
        }
        if (can(Capability.LOOK_UP)) {
            wiring.routes("look-up");
        }
        if (isPolled()) {
            wiring.parameter("pollMillis", pollInterval.toMillis()).routes("poll-schedule");
        }
    }

    public boolean isPolled() {
        return can(Capability.POLLING) || can(Capability.RETURN_FILES);
    }
}
