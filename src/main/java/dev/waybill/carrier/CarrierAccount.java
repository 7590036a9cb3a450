package dev.waybill.carrier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.RateLimit;
import dev.waybill.partner.Wiring;
import java.time.Duration;

/** The settings that every carrier's API needs, and the routes that they make. */
public record CarrierAccount(PartnerUrl baseUrl, Connection connection, int perMinute, int perDay, Duration timeout) {
    /** Tracking takes one; the rest are for checkouts that are waiting for rates. */
    private static final int CONNECTIONS = 8;

    /** @param preset for the connection, unless the settings name one */
    public record Defaults(String baseUrl, String preset, int perMinute, int perDay) {}

    public static CarrierAccount read(Section settings, Connections connections, Defaults usual) {
        Connection connection = connections.of(settings, usual.preset);
        return new CarrierAccount(
                PartnerUrl.read(settings, "base-url", usual.baseUrl),
                connection,
                settings.optional("requests-per-minute", RateLimit.CALLS, usual.perMinute),
                settings.optional("requests-per-day", RateLimit.CALLS, usual.perDay),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)));
    }

    /** Makes {@code direct:<lane>.call}, and binds {@code dailyLimit}. */
    public Wiring install(Wiring wiring) {
        String account = baseUrl + connection.account();
        wiring.http(new HttpLink.Target(baseUrl, timeout, "Retry-After", false), CONNECTIONS)
                .rateLimit(account, perMinute, timeout)
                .quota("dailyLimit", account, new RateLimit.Quota(perDay, RateLimit.Window.DAY), timeout);
        connection.authorizeCalls(wiring);
        return wiring;
    }

    /** Its credentials are tried as the connection's. */
    public String check() {
        return baseUrl.reach(timeout);
    }
}
