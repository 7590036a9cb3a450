package dev.waybill.provider;

import dev.waybill.config.Section;
import dev.waybill.partner.Connector;
import java.util.Set;

/**
 * A kind of provider, found as a Spring bean. Its connector makes these routes:
 *
 * <ul>
 *   <li>{@code direct:<lane>.submit}, always;
 *   <li>{@code direct:<lane>.cancel}, with either cancellation capability;
 *   <li>{@code direct:<lane>.webhook}, with {@link Capability#WEBHOOKS};
 *   <li>{@code direct:<lane>.poll}, with {@link Capability#POLLING};
 *   <li>{@code direct:<lane>.look-up}, with {@link Capability#LOOK_UP};
 *   <li>{@code direct:<lane>.product}, with {@link Capability#PRODUCT_SYNC};
 *   <li>{@code direct:<lane>.stock}, with {@link Capability#INVENTORY_SYNC}.
 * </ul>
 */
public interface ProviderKind {
    ProviderMetadata metadata();

    /** Reads this kind's settings and does no I/O. It runs before the database opens, so a kind cannot depend on it. */
    Connector configure(Section settings);

    /** What this connector can do beyond its kind's metadata, because of its settings. */
    default Set<Capability> configuredCapabilities(Connector connector) {
        return Set.of();
    }

    /** How many fulfilments its poll route is given at a time. */
    default int pollBatchSize() {
        return 100;
    }
}
