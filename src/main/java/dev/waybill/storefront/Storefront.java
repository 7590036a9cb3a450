package dev.waybill.storefront;

import dev.waybill.api.ApiException;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.RateLimit;
import dev.waybill.partner.Wiring;
import dev.waybill.store.Stores;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A store that Waybill reads orders from. Its own route file gives it these routes, each {@code direct:<lane>.<name>}:
 *
 * <ul>
 *   <li>{@code api}: a call to its reply;
 *   <li>{@code read}: an order's id to its {@link Snapshot};
 *   <li>{@code list}: a {@link CatchUps.Window} to {@link CatchUps.Changes};
 *   <li>{@code tell}: passes on a {@link Bulletin};
 *   <li>{@code shipments}: a bulletin to the order's {@link StoreShipments};
 *   <li>{@code stock}: sets one SKU's stock;
 *   <li>{@code connect}: carries out a {@link Registration}.
 * </ul>
 */
public interface Storefront extends Connector {
    /**
     * @param readDelay how long after a hint the order is read
     * @param shipAuthorised an order whose payment is authorised counts as paid
     */
    record Settings(
            PartnerUrl baseUrl,
            Instant since,
            Duration pollInterval,
            Duration readDelay,
            boolean webhooks,
            int perMinute,
            int workers,
            Duration timeout,
            boolean shipAuthorised) {
        public Settings(
                PartnerUrl baseUrl,
                Instant since,
                Duration pollInterval,
                Duration readDelay,
                boolean webhooks,
                int perMinute,
                int workers,
                Duration timeout) {
            this(baseUrl, since, pollInterval, readDelay, webhooks, perMinute, workers, timeout, false);
        }

        public static Settings read(Section store, Duration usualDelay) {
            return new Settings(
                    PartnerUrl.read(store, "base-url"),
                    store.required("since", Format.TIME),
                    store.optional("poll-interval", Format.DURATION, Duration.ofMinutes(5)),
                    store.optional("read-delay", Format.DURATION, usualDelay),
                    store.optional("webhooks", Format.FLAG, true),
                    store.optional("requests-per-minute", RateLimit.CALLS, 0),
                    store.optional("workers", Format.number(1, 64), 2),
                    store.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                    store.optional("ship-authorised", Format.FLAG, false));
        }

        /** Makes the routes that every storefront has. */
        public Wiring install(Wiring wiring, Connection connection) {
            wiring.http(new HttpLink.Target(baseUrl, timeout, "Retry-After", false), workers)
                    .rateLimit(baseUrl + connection.account(), perMinute, timeout);
            connection.authorizeCalls(wiring);
            return wiring.parameter("pollMillis", pollInterval.toMillis())
                    .routes(
                            "store-read",
                            "store-poll-schedule",
                            "store-poll",
                            "store-publish",
                            "store-ship",
                            "store-each",
                            "store-audit",
                            "store-reread",
                            "store-check-parcels",
                            "store-webhook-schedule",
                            "store-webhook-check");
        }
    }

    /** What a webhook says: only that an order is worth reading. Its body is not kept. */
    record Hint(Kind kind, String id) {
        public enum Kind {
            CHANGED,
            DELETED,
            /** The id is of something else, which the store's {@code locate} route turns into an order's. */
            INDIRECT,
            /** It is paid and not shipped, so staff are told if the store will not show it. */
            DUE,
            /** It may have been deleted. If a read confirms that, staff are told with no grace time. */
            REMOVED
        }
    }

    Settings settings();

    /**
     * Empty for a ping, or news of no order.
     *
     * @throws ApiException 401, unless it is signed or is the store's unsigned ping
     */
    Optional<Hint> read(InboundWebhook webhook);

    /** Whether the store switches off webhooks that have failed. */
    boolean dropsWebhooks();

    /** Whether its {@code list} route heeds a window's {@code dueBefore} and {@code ids}, which the audit sets. */
    default boolean listsSelections() {
        return false;
    }

    /** A sentence for staff, if the store can hide an order that it still has. */
    default Optional<String> whyOrdersMayBeHidden() {
        return Optional.empty();
    }

    /** @throws ApiException 404, for a store of another sort */
    static Storefront named(String name, Stores stores) {
        if (stores.get(name).connector() instanceof Storefront storefront) {
            return storefront;
        }
        throw ApiException.notFound("Store '" + name + "' is not one that Waybill reads orders from.");
    }
}
