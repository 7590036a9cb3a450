package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.carrier.ProviderTracking;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.json.Json;
import dev.waybill.order.Order;
import dev.waybill.order.Previewer;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import java.time.Instant;
import java.util.Set;
import org.springframework.stereotype.Component;

@Component
class ShipBob implements ProviderKind {
    private final Connections connections;

    ShipBob(Connections connections) {
        this.connections = connections;
    }

    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "shipbob",
                "ShipBob",
                ProviderMetadata.ApiStyle.REST,
                Set.of(
                        Capability.SUBMISSION,
                        Capability.CANCELLATION,
                        Capability.WEBHOOKS,
                        Capability.POLLING,
                        Capability.LOOK_UP,
                        Capability.PRODUCT_SYNC,
                        Capability.INVENTORY_SYNC));
    }

    @Override
    public Connector configure(Section section) {
        ShipBobSettings settings = ShipBobSettings.read(section, connections);
        ShipBobChannel channel = new ShipBobChannel(settings.channelId());
        return new Account(
                settings, channel, new ShipBobRequests(settings, channel), ShipBobTracking.settingsIn(section));
    }

    private record Account(
            ShipBobSettings settings, ShipBobChannel channel, ShipBobRequests requests, ProviderTracking ownTracking)
            implements Connector, Previewer, ProviderTracking.Offered {
        @Override
        public Sample preview(String reference, Order part, Instant now) {
            return new Sample(
                    "POST /" + settings.apiVersion() + "/order",
                    Json.MAPPER.writeValueAsBytes(NewOrder.of(reference, part, settings)));
        }

        @Override
        public void install(Wiring wiring) {
            String provider = requireNonNull(wiring.lane().partner());
            ShipBobFacts facts = new ShipBobFacts(settings.exceptionGrace());
            wiring.http(
                            new HttpLink.Target(
                                    settings.baseUrl(), settings.timeout(), "x-retry-after", true, new ShipBobScopes()),
                            settings.workers())
                    .rateLimit(
                            settings.baseUrl() + settings.connection().account(),
                            settings.requestsPerMinute(),
                            settings.timeout())
                    .bean("channel", channel)
                    .bean("products", new ShipBobProducts(settings))
                    .bean("stock", new ShipBobStock(settings))
                    .bean("requests", requests)
                    .bean("replies", new ShipBobReplies(provider, facts))
                    .bean("recovery", new ShipBobRecovery(provider, settings.listLag(), wiring.clock()))
                    .bean(
                            "webhooks",
                            new ShipBobWebhookReader(provider, settings.webhookSecret(), facts, wiring.clock()))
                    .routes(
                            "shipbob-submit",
                            "shipbob-adopt",
                            "shipbob-cancel",
                            "shipbob-poll",
                            "shipbob-look-up",
                            "shipbob-webhook",
                            "shipbob-channel",
                            "shipbob-product",
                            "shipbob-stock");
            settings.connection().authorizeCalls(wiring);
            ShipBobTracking.install(wiring, settings, ownTracking);
        }

        @Override
        public String check(Wiring wiring) {
            if (settings.connection().isOutOfReach(wiring)) {
                return Connection.NOT_TRIED;
            }
            channel.choose(wiring.call("call", requests.listChannels(), Reply.class));
            return "the token writes to channel " + channel.id() + ShipBobTracking.check(wiring, settings, ownTracking);
        }
    }
}
