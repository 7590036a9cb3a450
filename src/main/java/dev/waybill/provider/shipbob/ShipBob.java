package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Section;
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
    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "shipbob",
                "ShipBob",
                ProviderMetadata.ApiStyle.REST,
                Set.of(Capability.SUBMISSION, Capability.CANCELLATION, Capability.WEBHOOKS, Capability.POLLING));
    }

    @Override
    public Connector configure(Section section) {
        ShipBobSettings settings = ShipBobSettings.read(section);
        ShipBobChannel channel = new ShipBobChannel(settings.channelId());
        return new Account(settings, channel, new ShipBobRequests(settings, channel));
    }

    private record Account(ShipBobSettings settings, ShipBobChannel channel, ShipBobRequests requests)
            implements Connector, Previewer {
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
                            new HttpLink.Target(settings.baseUrl(), settings.timeout(), "x-retry-after", true),
                            settings.workers())
                    // A call can spend its timeout twice: once connecting and once waiting.
                    .rateLimit(
                            settings.baseUrl() + settings.token().reveal(),
                            settings.requestsPerMinute(),
                            settings.timeout().multipliedBy(2))
                    .bean("channel", channel)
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
                            "shipbob-webhook",
                            "shipbob-channel",
                            "shipbob-call");
        }

        @Override
        public String check(Wiring wiring) {
            channel.choose(wiring.call("call", requests.listChannels(), Reply.class));
            return "the token writes to channel " + channel.id();
        }
    }
}
