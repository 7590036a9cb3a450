package dev.waybill.proof.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.impl.bootstrap.HttpServer;
import org.apache.hc.core5.http.impl.bootstrap.ServerBootstrap;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.io.CloseMode;

/**
 * ShipBob and a store that cost as little as they can, since their time would flatter a ratio. The sandbox answers the
 * first order, and later ones get that answer with a new id.
 */
final class QuickPartners implements AutoCloseable {

    /** One permit for each event that the store has had. */
    final Semaphore heard = new Semaphore(0);

    volatile Consumer<byte[]> onOrder = body -> {};

    private final ApiClient sandbox;
    private final HttpServer server;
    private final AtomicLong ids = new AtomicLong(500_000_000);
    private volatile String afterTheId;
    private volatile CountDownLatch hanging = new CountDownLatch(0);

    QuickPartners(ShipBobSandbox shipBob) throws IOException {
        sandbox = new ApiClient(shipBob.baseUrl(), ShipBobSandbox.TOKEN);
        server = ServerBootstrap.bootstrap()
                .setLocalAddress(InetAddress.getLoopbackAddress())
                .setSocketConfig(SocketConfig.custom()
                        .setTcpNoDelay(true)
                        .setBacklogSize(512)
                        .build())
                .setRequestRouter((request, context) -> (in, out, same) -> answer(in, out))
                .create();
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    void hang() {
        hanging = new CountDownLatch(1);
    }

    void release() {
        hanging.countDown();
    }

    private void answer(ClassicHttpRequest request, ClassicHttpResponse response) throws IOException {
        byte[] body = request.getEntity() == null ? new byte[0] : EntityUtils.toByteArray(request.getEntity());
        if (request.getPath().equals("/events")) {
            heard.release();
        } else if (request.getMethod().equals("POST")) {
            try {
                hanging.await();
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
            onOrder.accept(body);
            if (afterTheId == null) {
                learn(request, body);
            }
            reply(response, 201, "{\"id\":" + ids.incrementAndGet() + afterTheId);
        } else {
            ApiClient.Response answer = forward(request, body);
            reply(response, answer.status(), answer.text());
        }
    }

    private synchronized void learn(ClassicHttpRequest request, byte[] body) {
        if (afterTheId == null) {
            ApiClient.Response created = forward(request, body);
            assertThat(created.status()).as(created.text()).isEqualTo(201);
            afterTheId = created.text().substring(created.text().indexOf(','));
        }
    }

    private ApiClient.Response forward(ClassicHttpRequest request, byte[] body) {
        return sandbox.send(
                request.getMethod(),
                request.getPath(),
                body,
                Map.of("shipbob_channel_id", Integer.toString(ShipBobSandbox.CHANNEL_ID)));
    }

    private static void reply(ClassicHttpResponse response, int status, String json) {
        response.setCode(status);
        response.setEntity(new ByteArrayEntity(json.getBytes(UTF_8), ContentType.APPLICATION_JSON));
    }

    @Override
    public void close() {
        release();
        server.close(CloseMode.IMMEDIATE);
    }
}
