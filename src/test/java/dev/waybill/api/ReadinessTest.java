package dev.waybill.api;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;

/** Requests that meet a service which is starting or stopping. */
class ReadinessTest {
    /** Holds start-up just after Tomcat begins to listen, and later holds the request with the first order. */
    static class Pauses {
        static final CompletableFuture<Integer> port = new CompletableFuture<>();
        static final CompletableFuture<Boolean> mayStart = new CompletableFuture<>();
        static final CompletableFuture<Boolean> orderArrived = new CompletableFuture<>();
        static final CompletableFuture<Boolean> mayAnswer = new CompletableFuture<>();

        @EventListener
        void on(WebServerInitializedEvent listening) throws Exception {
            port.complete(listening.getWebServer().getPort());
            mayStart.get(60, TimeUnit.SECONDS);
        }

        @EventListener
        void on(Event event) throws Exception {
            if (event.type() == EventType.ORDER_RECEIVED) {
                orderArrived.complete(true);
                mayAnswer.get(60, TimeUnit.SECONDS);
            }
        }
    }

    @AutoClose
    final Rig rig = new Rig().with(Pauses.class);

    @AutoClose("shutdownNow")
    final ExecutorService threads = Executors.newCachedThreadPool();

    @Test
    void theyAreAskedToRetryAndThoseUnderWayAreFinished() throws Exception {
        Future<?> starting = threads.submit(() -> rig.start("spring: {lifecycle: {timeout-per-shutdown-phase: 30s}}"));
        ApiClient api = ApiClient.at(Pauses.port.get(60, TimeUnit.SECONDS), "admin-key");
        assertAliveButRefusing(api);

        Pauses.mayStart.complete(true);
        starting.get();
        assertThat(send(api, "GET /actuator/health").status()).isEqualTo(200);
        assertThat(send(api, "GET /actuator/health/readiness").status()).isEqualTo(200);

        TestOrder order = TestOrder.mugs();
        Future<Response> underWay = threads.submit(() -> api.put(order.path(), order.json()));
        Pauses.orderArrived.get(30, TimeUnit.SECONDS);
        CamelContext camel = rig.bean(CamelContext.class);
        Future<?> stopping = threads.submit(rig::stop);
        soon().until(() -> send(api, "GET /actuator/health/readiness").status() == 503);
        assertAliveButRefusing(api);
        assertThat(camel.isStarted()).as("The routes wait for the request").isTrue();

        Pauses.mayAnswer.complete(true);
        assertThat(underWay.get().status()).isEqualTo(201);
        stopping.get();
    }

    private static void assertAliveButRefusing(ApiClient api) {
        assertThat(send(api, "GET /actuator/health/liveness").status()).isEqualTo(200);
        assertThat(send(api, "GET /actuator/health").status()).isEqualTo(503);
        assertThat(send(api, "GET /actuator/health/readiness").status()).isEqualTo(503);
        for (String request : List.of(
                "PUT /api/v1/stores/shop/orders/1",
                "GET /api/v1/orders",
                "POST /webhooks/providers/shipbob",
                "POST /webhooks/stores/shop",
                "GET /console/login",
                "GET /oauth/callback")) {
            Response response = send(api, request);
            assertThat(response.status()).as(request).isEqualTo(503);
            assertThat(response.headers().firstValue("Retry-After")).hasValue("5");
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
            assertThat(response.json().path("detail").asString()).contains("Send it again");
        }
    }

    private static Response send(ApiClient api, String request) {
        String[] parts = request.split(" ", 2);
        return api.send(parts[0], parts[1], new byte[0], Map.of());
    }
}
