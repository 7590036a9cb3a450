package dev.waybill.provider.threeplguys;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.json.Json;
import dev.waybill.order.Order;
import dev.waybill.order.Previewer;
import dev.waybill.partner.Call;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.RateLimit;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.springframework.stereotype.Component;

@Component
class ThreePlGuys implements ProviderKind {
    private final Connections connections;

    ThreePlGuys(Connections connections) {
        this.connections = connections;
    }

    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "3plguys",
                "3PLGuys",
                ProviderMetadata.ApiStyle.REST,
                Set.of(
                        Capability.SUBMISSION,
                        Capability.CANCELLATION,
                        Capability.POLLING,
                        Capability.LOOK_UP,
                        Capability.INVENTORY_SYNC,
                        Capability.STOCK_FALLS_AT_DESPATCH,
                        Capability.EXPLICIT_RELEASE));
    }

    /** It has no call that reads several shipments by id. */
    @Override
    public int pollBatchSize() {
        return 1;
    }

    @Override
    public Connector configure(Section settings) {
        return new Account(
                PartnerUrl.read(settings, "base-url", "https://api.3plguys.com"),
                connections.of(settings, "3plguys"),
                new ThreePlGuysRequests(settings.optional("country", Format.COUNTRY, "US")),
                // The sandbox's 1,000 an hour; production's limit depends on the plan.
                settings.optional("requests-per-minute", RateLimit.CALLS, 16),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                settings.optional("cancellation-wait", Format.DURATION, Duration.ofMinutes(5)));
    }

    private record Account(
            PartnerUrl baseUrl,
            Connection connection,
            ThreePlGuysRequests requests,
            int perMinute,
            Duration timeout,
            Duration cancellationWait)
            implements Connector, Previewer {
        @Override
        public void install(Wiring wiring) {
            wiring.http(new HttpLink.Target(baseUrl, timeout, "Retry-After", false, new ThreePlGuysScopes()), 2)
                    .rateLimit(baseUrl + connection.account(), perMinute, timeout)
                    .bean("requests", requests)
                    .bean(
                            "replies",
                            new ThreePlGuysReplies(requireNonNull(wiring.lane().partner()), cancellationWait))
                    .routes(
                            "3plguys-submit",
                            "3plguys-adopt",
                            "3plguys-cancel",
                            "3plguys-poll",
                            "3plguys-look-up",
                            "3plguys-stock");
            connection.authorizeCalls(wiring);
        }

        @Override
        public String check(Wiring wiring) {
            if (connection.isOutOfReach(wiring)) {
                return Connection.NOT_TRIED;
            }
            wiring.call("call", requests.listShipments(0), Reply.class);
            wiring.call("call", requests.listStock(0), Reply.class);
            return "it can read shipments and stock";
        }

        @Override
        public Sample preview(String reference, Order part, Instant now) {
            Call call = requests.order(reference, part);
            return new Sample(call.toString(), Json.MAPPER.writeValueAsBytes(call.payload()));
        }
    }
}
