package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.Network;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.Partner;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.Wiring;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/**
 * Keeps callers' URLs out of private networks. It is the HTTP client's resolver, so the addresses that it judges are
 * the ones connected to, whatever the name meant a moment before.
 */
@Component
class TargetGuard implements Partner.Group, Partner, Connector {
    /** Beside what Java knows as loopback, private and link-local: shared, reserved, and IPv6's ways of wrapping IPv4. */
    private static final List<Network> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "100.64.0.0/10",
                    "192.0.0.0/24",
                    "198.18.0.0/15",
                    "240.0.0.0/4",
                    "::/96",
                    "64:ff9b::/32",
                    "2002::/16",
                    "fc00::/7")
            .map(Network::of)
            .toList();

    private final CatalogSettings settings;
    private final DnsResolver names;

    TargetGuard(CatalogSettings settings, ObjectProvider<DnsResolver> names) {
        this.settings = settings;
        this.names = names.getIfAvailable(() -> SystemDefaultDnsResolver.INSTANCE);
    }

    /** Refuses early what is plainly wrong. A name is judged at each connection. */
    URI admit(String url) {
        URI uri;
        try {
            uri = PartnerUrl.URL.parser().apply(url);
        } catch (IllegalArgumentException e) {
            throw ApiException.badField("url", "must be " + PartnerUrl.URL.expected());
        }
        if (!Network.literal(uri.getHost()).map(this::allows).orElse(true)) {
            throw ApiException.badField(
                    "url", "points into a private network that catalog.webhooks.allow-networks does not name");
        } else if (!settings.plainHttp() && !PartnerUrl.isSafe(uri)) {
            throw ApiException.badField("url", "must be https, unless catalog.webhooks.allow-plain-http is set");
        }
        return uri;
    }

    boolean allows(InetAddress address) {
        boolean internal = address.isLoopbackAddress()
                || address.isSiteLocalAddress()
                || address.isLinkLocalAddress()
                || address.isMulticastAddress()
                || NOT_PUBLIC.stream().anyMatch(network -> network.holds(address));
        return !internal || settings.networks().stream().anyMatch(network -> network.holds(address));
    }

    @Override
    public void install(Wiring wiring) {
        wiring.http(new HttpLink.Target(null, Duration.ofSeconds(10), "Retry-After", false), 4, new DnsResolver() {
            @Override
            public InetAddress[] resolve(String host) throws UnknownHostException {
                InetAddress[] addresses = names.resolve(host);
                if (!Arrays.stream(addresses).allMatch(TargetGuard.this::allows)) {
                    throw Failure.refused(
                            host + " is in a private network that catalog.webhooks.allow-networks does not name");
                }
                return addresses;
            }

            @Override
            public String resolveCanonicalHostname(String host) {
                return host;
            }
        });
    }

    @Override
    public String check(Wiring wiring) {
        return "each subscriber is tried when it is sent something";
    }

    @Override
    public List<Partner> all() {
        return List.of(this);
    }

    @Override
    public Lane lane() {
        return Subscriptions.LANE;
    }

    @Override
    public Connector connector() {
        return this;
    }
}
