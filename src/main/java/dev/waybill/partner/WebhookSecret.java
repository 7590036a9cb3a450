package dev.waybill.partner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import dev.waybill.api.ApiException;
import dev.waybill.config.Field;
import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** Signs and verifies by the Standard Webhooks scheme. The library's own check cannot be given a clock. */
public final class WebhookSecret implements Field.Confidential {
    public static final Format<WebhookSecret> FORMAT = new Format<>(
            "whsec_ followed by Base64, such as `echo whsec_$(openssl rand -base64 24)` prints",
            WebhookSecret::new,
            new WebhookSecret("whsec_AAAA"));

    private static final Duration TOLERANCE = Duration.ofMinutes(5);

    private final Webhook signer;
    private final Secret text;

    private WebhookSecret(String secret) {
        text = new Secret(secret);
        try {
            signer = new Webhook(secret);
        } catch (EmptyWebhookSecretException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** For a partner that lets Waybill choose the secret. */
    public Secret text() {
        return text;
    }

    public Map<String, String> headersFor(String id, Instant now, String body) {
        return Map.of(
                "webhook-id", id,
                "webhook-timestamp", Long.toString(now.getEpochSecond()),
                "webhook-signature", sign(id, now.getEpochSecond(), body));
    }

    /**
     * @return when it was signed
     * @throws ApiException 401, when it is unsigned, stale or forged
     */
    public Instant verify(InboundWebhook webhook, Instant now) {
        String id = webhook.header("webhook-id");
        String timestamp = webhook.header("webhook-timestamp");
        if (id.isEmpty() || !timestamp.matches("\\d{1,12}")) {
            throw refusal("It needs the headers webhook-id, webhook-timestamp and webhook-signature.");
        }
        Instant signedAt = Instant.ofEpochSecond(Long.parseLong(timestamp));
        if (Duration.between(signedAt, now).abs().compareTo(TOLERANCE) > 0) {
            throw refusal("Its timestamp is more than 5 minutes from now.");
        }
        byte[] expected = sign(id, signedAt.getEpochSecond(), webhook.body()).getBytes(UTF_8);
        if (Arrays.stream(webhook.header("webhook-signature").split(" "))
                .noneMatch(offered -> MessageDigest.isEqual(offered.getBytes(UTF_8), expected))) {
            throw refusal("Its signature does not match.");
        }
        return signedAt;
    }

    public static ApiException refusal(String why) {
        return new ApiException(HttpStatus.UNAUTHORIZED, "The webhook is refused. " + why);
    }

    private String sign(String id, long timestamp, String body) {
        try {
            return signer.sign(id, timestamp, body);
        } catch (WebhookSigningException e) {
            throw new IllegalStateException(e);
        }
    }
}
