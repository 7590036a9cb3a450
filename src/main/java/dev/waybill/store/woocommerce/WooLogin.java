package dev.waybill.store.woocommerce;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Secret;
import dev.waybill.credential.Connection;
import dev.waybill.credential.StaticKey;
import dev.waybill.partner.Call;
import java.util.List;
import org.springframework.http.HttpHeaders;

/** @param inQuery for hosts that drop the Authorization header */
public record WooLogin(Secret key, Secret secret, boolean inQuery) {
    Connection basic() {
        return new StaticKey(
                "Authorization",
                new Secret("Basic " + HttpHeaders.encodeBasicAuth(key.reveal(), secret.reveal(), UTF_8)));
    }

    public Call addKeys(Call call) {
        return inQuery
                ? call.withQuery("consumer_key", key.reveal())
                        .withQuery("consumer_secret", secret.reveal())
                        .carrying(List.of(key, secret))
                : call;
    }
}
