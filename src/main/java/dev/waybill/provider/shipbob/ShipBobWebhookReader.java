package dev.waybill.provider.shipbob;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.Bodies;
import dev.waybill.order.StatusReport;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.shipment.Facts;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads ShipBob's webhooks. The body is a bare order or a bare shipment; its shape says which. Each one about an order
 * makes Waybill read that order.
 */
public final class ShipBobWebhookReader {
    /** The topics of the spec. What the others' bodies hold is not published, so they only say which order to read. */
    static final List<String> TOPICS = List.of(
            "order.shipped",
            "order.shipment.delivered",
            "order.shipment.exception",
            "order.shipment.on_hold",
            "order.shipment.cancelled");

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
                provider, ShipBobFacts.text(body.path("reference_id")), factsOf(topic, body, signedAt), false, true);
    }

    private Facts factsOf(String topic, JsonNode body, Instant signedAt) {
        if (!topic.isEmpty() && !TOPICS.contains(topic)) {
            return new Facts(orderId(topic, body), Facts.Verdict.OPEN, List.of());
        }
        return body.has("order_id")
                ? facts.ofShipment(body, signedAt, topic.equals("order.shipment.delivered"))
                : facts.ofAnnouncedOrder(body, signedAt);
    }

    /** Whether a webhook that has been {@link #read} is about an order, but does not say which. */
    public boolean namesNoOrder(@Variable("webhook") InboundWebhook webhook) {
        JsonNode body = Bodies.json(webhook.body().getBytes(UTF_8));
        String topic = webhook.header("x-webhook-topic");
        return topic.startsWith("order.")
                && orderId(topic, body) == null
                && ShipBobFacts.text(body.path("reference_id")) == null;
    }

    private static @Nullable String orderId(String topic, JsonNode body) {
        boolean isOrder = !body.has("order_id") && (body.has("shipments") || !topic.startsWith("order.shipment."));
        return ShipBobFacts.id(body.path(isOrder ? "id" : "order_id"));
    }
}
