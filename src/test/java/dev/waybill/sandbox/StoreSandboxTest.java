package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.waybill.sandbox.StoreSandbox.Received;
import dev.waybill.testing.TestClock;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class StoreSandboxTest {
    private static final String EVENT = "{\"type\":\"order.shipped\",\"data\":{\"orderId\":\"1001\"}}";

    private final TestClock clock = new TestClock();

    @AutoClose
    private final StoreSandbox store = StoreSandbox.start(clock);

    @Test
    void theSignatureMatchesAKnownVector() {
        String secret = "whsec_" + Base64.getEncoder().encodeToString("waybill-test-key-0123456".getBytes(UTF_8));

        assertThat(new WebhookSignature(secret).sign("msg_1", 1797811200, "{\"id\":1}"))
                .isEqualTo("v1,jLQ4cyUkxVIBfCqTzjzf5XpbHLMoMqBoLqLw1zEZepI=");
    }

    @Test
    void onlyFreshEventsSignedWithTheSecretAreAccepted() {
        List<Received> heard = new CopyOnWriteArrayList<>();
        store.onEvent(heard::add);
        HttpRequest genuine = event(StoreSandbox.SECRET);
        send(genuine).join();
        send(event(ShipBobSandbox.WEBHOOK_SECRET)).join();
        clock.advance(Duration.ofMinutes(6));
        send(genuine).join();

        assertThat(store.attempts()).extracting(Received::status).containsExactly(200, 401, 401);
        assertThat(store.events("1001"))
                .isEqualTo(heard)
                .extracting(Received::type)
                .containsExactly("order.shipped");
    }

    @Test
    void aThrottledOrHangingCallIsNotAccepted() {
        store.answer(429);
        assertThat(send(event(StoreSandbox.SECRET)).join().headers().firstValue("Retry-After"))
                .hasValue("2");
        store.answer(200);
        store.hang();
        CompletableFuture<?> hanging = send(event(StoreSandbox.SECRET));
        await().until(() -> store.attempts().size() == 2);
        store.release();
        assertThatThrownBy(hanging::join).hasCauseInstanceOf(IOException.class);
        send(event(StoreSandbox.SECRET)).join();

        assertThat(store.attempts()).extracting(Received::status).containsExactly(429, 0, 200);
        assertThat(store.events()).hasSize(1);
    }

    private HttpRequest event(String secret) {
        long now = clock.instant().getEpochSecond();
        return HttpRequest.newBuilder(store.url())
                .header("webhook-id", "msg_1")
                .header("webhook-timestamp", Long.toString(now))
                .header("webhook-signature", "v1,b2xk " + new WebhookSignature(secret).sign("msg_1", now, EVENT))
                .POST(BodyPublishers.ofString(EVENT))
                .build();
    }

    private static CompletableFuture<HttpResponse<Void>> send(HttpRequest request) {
        return ShipBobCaller.HTTP.sendAsync(request, BodyHandlers.discarding());
    }
}
