package dev.waybill.carrier;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.RateLimit;
import dev.waybill.partner.RateLimit.Quota;
import dev.waybill.partner.RateLimit.Window;
import dev.waybill.partner.Wiring;
import java.time.Duration;
import java.util.function.Function;

/** The settings that every carrier's API needs, and the routes that they make. */
public record CarrierAccount(PartnerUrl baseUrl, Connection connection, int perMinute, int perDay, Duration timeout) {
    /** Tracking takes one; the rest are for checkouts that are waiting for rates. */
    private static final int CONNECTIONS = 8;

    /** @param preset for the connection, unless the settings name one */
    public record Defaults(String baseUrl, String preset, int perMinute, int perDay) {}

    public static CarrierAccount read(Section settings, Connections connections, Defaults usual) {
        return read(settings, connections.of(settings, usual.preset), usual);
    }

    /**
     * For an API that is opened by a key alone: its {@code api-key}, or a connection's.
     *
     * @param sent how the API wants the key, unless the connection names a header itself
     */
    public static CarrierAccount withKey(
            Section settings, Connections connections, Defaults usual, Function<Secret, StaticKey> sent) {
        Connection given = connections
                .namedIn(settings)
                .orElseGet(() -> StaticKey.bearer(settings.required("api-key", Format.TOKEN)));
        return read(
                settings,
                given instanceof StaticKey key && key.header() == null ? sent.apply(key.key()) : given,
                usual);
    }

    private static CarrierAccount read(Section settings, Connection connection, Defaults usual) {
        return new CarrierAccount(
                PartnerUrl.read(settings, "base-url", usual.baseUrl),
                connection,
                settings.optional("requests-per-minute", RateLimit.CALLS, usual.perMinute),
                settings.optional("requests-per-day", RateLimit.CALLS, usual.perDay),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)));
    }

    /** Makes {@code direct:<lane>.call}, and binds {@code dailyLimit}. Tracking leaves a fifth of each to checkouts. */
    public Wiring install(Wiring wiring) {
        return install(wiring, new Quota(perMinute, Window.MINUTE));
    }

    /** The quota of an account that gives no rates, so that tracking may have all of it. */
    public Quota trackingQuota(boolean even) {
        return new Quota(perMinute, Window.MINUTE, false, even);
    }

    /** @param minute the day's quota is shared with checkouts if this one is */
    public Wiring install(Wiring wiring, Quota minute) {
        String account = baseUrl + connection.account();
        wiring.http(new HttpLink.Target(baseUrl, timeout, "Retry-After", false), CONNECTIONS)
                .quota("rateLimit", account, minute, timeout)
                .quota("dailyLimit", account, new Quota(perDay, Window.DAY, minute.shared(), false), timeout)
                .sharedRoutes("paced");
        connection.authorizeCalls(wiring);
        return wiring;
    }

    /** Its credentials are tried as the connection's. */
    public String check() {
        return baseUrl.reach(timeout);
    }
}
