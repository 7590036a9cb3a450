package dev.waybill.provider.shipbob;

import dev.waybill.api.ApiException;
import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.provider.ProviderWebhooks;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/**
 * Keeps one webhook subscription for Waybill's URL. ShipBob never shows a subscription's secret again, and cannot update
 * one. So its description holds a mark of the secret, and one that is out of date is replaced.
 */
public final class ShipBobSubscriptions {
    private static final String DESCRIPTION = "Waybill, secret ";
    private static final String SECRET_PATTERN = "whsec_[a-zA-Z0-9+/]{32}";
    private static final String SECURE_URL = "https://.*|http://(localhost|127\\.0\\.0\\.1)[:/].*";

    record NewSubscription(List<String> topics, String url, String description, String secret) {}

    private final String provider;
    private final ShipBobSettings settings;
    private final BooleanSupplier tokensOutOfReach;

    ShipBobSubscriptions(String provider, ShipBobSettings settings, BooleanSupplier tokensOutOfReach) {
        this.provider = provider;
        this.settings = settings;
        this.tokensOutOfReach = tokensOutOfReach;
    }

    /** Refuses, before any call, what ShipBob would. */
    public void requirePossible(@Variable(ProviderWebhooks.Request.VARIABLE) ProviderWebhooks.Request request) {
        if (!secret().reveal().matches(SECRET_PATTERN)) {
            throw ApiException.conflict("Set " + provider + "'s webhook-secret to whsec_ and 32 characters of Base64,"
                    + " which is all that ShipBob takes. `echo whsec_$(openssl rand -base64 24)` prints one.");
        } else if (!request.url().matches(SECURE_URL)) {
            throw ApiException.conflict(
                    "ShipBob sends webhooks only over HTTPS, so waybill.public-url must be an https URL.");
        } else if (tokensOutOfReach.getAsBoolean()) {
            throw ApiException.conflict("Only the running service may use the tokens of " + provider
                    + "'s connection. Send it POST /api/v1/providers/" + provider + "/connect instead.");
        }
    }

    public Call list() {
        return Call.get(settings.path("/webhook?RecordsPerPage=" + ShipBobPages.SIZE))
                .expecting(401, 403, 404);
    }

    /** The new one is made before any is deleted, so that a failure leaves what there was. */
    public List<Call> changes(
            @Body Reply listed, @Variable(ProviderWebhooks.Request.VARIABLE) ProviderWebhooks.Request request) {
        requireAllowed(listed, "webhooks_read", request);
        List<JsonNode> ours = at(request.url(), listed);
        JsonNode kept = ours.stream()
                .filter(subscription -> faultOf(subscription).isEmpty()
                        && topicsOf(subscription).containsAll(ShipBobWebhookReader.TOPICS))
                .max(Comparator.comparing(this::hasOurMark))
                .orElse(null);
        List<Call> calls = new ArrayList<>();
        if (kept == null) {
            NewSubscription wanted =
                    new NewSubscription(ShipBobWebhookReader.TOPICS, request.url(), mark(), secret().reveal());
            calls.add(Call.post(settings.path("/webhook"), Map.of(), wanted)
                    .carrying(List.of(secret()))
                    .expecting(401, 403));
        } else {
            request.tell()
                    .accept("Kept subscription " + kept.path("id").asString("")
                            + (hasOurMark(kept)
                                    ? ""
                                    : ". Waybill did not make it, and cannot check that its secret is webhook-secret"));
        }
        // One that is also for other topics is the merchant's own choice.
        ours.stream()
                .filter(other -> !other.equals(kept) && ShipBobWebhookReader.TOPICS.containsAll(topicsOf(other)))
                .map(other ->
                        settings.path("/webhook/" + Call.encode(other.path("id").asString(""))))
                .forEach(path -> calls.add(Call.of(Call.Method.DELETE, path, Map.of(), null)
                        .repeatable()
                        .expecting(401, 403, 404)));
        return calls;
    }

    public void confirm(
            @Body Reply reply,
            @Variable("call") Call call,
            @Variable(ProviderWebhooks.Request.VARIABLE) ProviderWebhooks.Request request) {
        if (call.method() == Call.Method.DELETE && reply.status() == 404) {
            return;
        }
        requireAllowed(reply, "webhooks_write", request);
        if (call.method() == Call.Method.DELETE) {
            request.tell().accept("Deleted subscription " + call.path().replaceAll(".*/", ""));
            return;
        }
        JsonNode made = reply.objectWith("id");
        String id = made.path("id").asString("");
        if (made.hasNonNull("secret") && !made.path("secret").asString("").equals(secret().reveal())) {
            throw Failure.refused(
                    "ShipBob gave subscription " + id
                            + " a secret of its own. Delete it there, make one by hand, and put that one's secret in webhook-secret");
        }
        request.tell().accept("Made subscription " + id + " to " + String.join(", ", ShipBobWebhookReader.TOPICS));
    }

    private static void requireAllowed(Reply reply, String scope, ProviderWebhooks.Request request) {
        if (reply.status() >= 400) {
            throw Failure.refused(
                    "ShipBob answered %d. The token needs the scope %s. Or subscribe %s by hand; until then, polls bring all the news"
                            .formatted(reply.status(), scope, request.url()));
        }
    }

    static List<JsonNode> at(String url, Reply listed) {
        return listed.list("/items")
                .valueStream()
                .filter(subscription -> subscription.path("url").asString("").equals(url))
                .toList();
    }

    /** Why no webhook of it gets through. */
    Optional<String> faultOf(JsonNode subscription) {
        if (!subscription.path("enabled").asBoolean(true)) {
            return Optional.of("ShipBob has disabled the webhooks");
        }
        return subscription.path("description").asString("").startsWith(DESCRIPTION) && !hasOurMark(subscription)
                ? Optional.of("the webhooks were registered with another webhook-secret")
                : Optional.empty();
    }

    private boolean hasOurMark(JsonNode subscription) {
        return subscription.path("description").asString("").equals(mark());
    }

    private String mark() {
        return DESCRIPTION + Text.digest(secret().reveal()).substring(0, 8);
    }

    private Secret secret() {
        WebhookSecret secret = settings.webhookSecret();
        return secret == null ? new Secret("") : secret.text();
    }

    private static List<String> topicsOf(JsonNode subscription) {
        return subscription
                .path("topics")
                .valueStream()
                .map(topic -> topic.asString(""))
                .toList();
    }
}
