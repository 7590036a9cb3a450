package dev.waybill.provider.shipbob;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.Bodies;
import dev.waybill.order.StatusReport;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads ShipBob's webhooks. The body is a bare order or a bare shipment; its shape says which. */
public final class ShipBobWebhookReader {
    private final String provider;
    private final @Nullable WebhookSecret secret;
    private final ShipBobFacts facts;
    private final Clock clock;

    ShipBobWebhookReader(String provider, @Nullable WebhookSecret secret, ShipBobFacts facts, Clock clock) {
        this.provider = provider;
        this.secret = secret;
        this.facts = facts;
        this.clock = clock;
    }

    public StatusReport read(InboundWebhook webhook) {
        if (secret == null) {
            throw WebhookSecret.refusal("This provider has no webhook-secret.");
        }
        Instant signedAt = secret.verify(webhook, clock.instant());
        JsonNode body = Bodies.json(webhook.body().getBytes(UTF_8));
        String topic = webhook.header("x-webhook-topic");
        // Returns have ids and references of their own. They are acknowledged, or ShipBob would disable the endpoint.
        if (!topic.isEmpty() && !topic.startsWith("order.")) {
            return new StatusReport(provider, null, Facts.NONE);
        }
        return new StatusReport(
                provider,
                ShipBobFacts.text(body.path("reference_id")),
                body.has("order_id")
                        ? facts.ofShipment(body, signedAt, topic.equals("order.shipment.delivered"))
                        : facts.ofAnnouncedOrder(body, signedAt),
                false,
                true);
    }
}
