package dev.waybill.sandbox;

import java.io.IOException;
import java.lang.System.Logger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Clock;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Sends ShipBob's webhooks: the bare resource, signed, with the topic in a header. Each is tried once. */
final class ShipBobWebhooks {
    private static final Logger LOG = System.getLogger(ShipBobWebhooks.class.getName());
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    // Shared, because a client cannot be closed on Java 17.
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final Clock clock;
    private final WebhookSignature signature = new WebhookSignature(ShipBobSandbox.WEBHOOK_SECRET);
    private volatile @Nullable URI subscriber;

    ShipBobWebhooks(Clock clock) {
        this.clock = clock;
    }

    void sendTo(@Nullable URI url) {
        subscriber = url;
    }

    void send(String topic, JsonNode resource) {
        URI url = subscriber;
        if (url == null) {
            return;
        }
        try {
            int status = HTTP.send(signed(url, topic, resource.toString()), BodyHandlers.discarding())
                    .statusCode();
            if (status / 100 != 2) {
                LOG.log(Logger.Level.WARNING, "Webhook {0} was answered with {1}", topic, status);
            }
        } catch (IOException e) {
            LOG.log(Logger.Level.WARNING, "Webhook {0} was not answered: {1}", topic, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private HttpRequest signed(URI url, String topic, String body) {
        String id = "msg_" + UUID.randomUUID();
        long timestamp = clock.instant().getEpochSecond();
        return HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("x-webhook-topic", topic)
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(timestamp))
                .header("webhook-signature", signature.sign(id, timestamp, body))
                .POST(BodyPublishers.ofString(body))
                .build();
    }
}
