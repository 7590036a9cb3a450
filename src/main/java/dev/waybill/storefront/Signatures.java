package dev.waybill.storefront;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.Bodies;
import dev.waybill.config.Secret;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.WebhookSecret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;

/** Base64 of HMAC-SHA256 over the body, keyed with the secret's own text. Any of the secrets may match, for rotation. */
public record Signatures(String header, List<Secret> secrets) {
    /** Returns the body. */
    public JsonNode verify(InboundWebhook webhook) {
        if (!isSigned(webhook)) {
            throw WebhookSecret.refusal(
                    secrets.isEmpty() ? "This store has no webhook-secret." : "Its " + header + " does not match.");
        }
        return Bodies.json(webhook.body().getBytes(UTF_8));
    }

    public boolean isSigned(InboundWebhook webhook) {
        return matches(webhook.header(header), webhook.body());
    }

    public boolean matches(String offered, String text) {
        return secrets.stream()
                .anyMatch(secret -> MessageDigest.isEqual(
                        offered.getBytes(UTF_8), sign(secret, text).getBytes(UTF_8)));
    }

    public static String sign(Secret secret, String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.reveal().getBytes(UTF_8), mac.getAlgorithm()));
            return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
