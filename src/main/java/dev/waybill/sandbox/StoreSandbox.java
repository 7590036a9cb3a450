package dev.waybill.sandbox;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A store's webhook endpoint. It accepts events that are signed with {@link #SECRET} and under five minutes old. */
public final class StoreSandbox implements AutoCloseable {
    public static final String SECRET = "whsec_c3RvcmUtc2FuZGJveC1zZWNyZXQtMDAx";
    private static final String PATH = "/waybill";

    /** One attempt to deliver an event. The query is raw, header names are lower case, and status 0 means no reply. */
    public record Received(
            String id, String type, JsonNode body, Map<String, String> headers, String query, int status) {}

    private final Clock clock;
    private final LoopbackServer server = new LoopbackServer();
    private volatile WebhookSignature signature = new WebhookSignature(SECRET);
    private final Queue<Received> attempts = new ConcurrentLinkedQueue<>();
    private final List<Consumer<Received>> listeners = new CopyOnWriteArrayList<>();
    private volatile int status = 200;
    private volatile boolean hanging;

    private StoreSandbox(Clock clock) {
        this.clock = clock;
    }

    public static StoreSandbox start(Clock clock) {
        StoreSandbox sandbox = new StoreSandbox(clock);
        sandbox.server.serve(sandbox::receive);
        return sandbox;
    }

    public URI url() {
        return server.url(PATH);
    }

    public void acceptSecret(String secret) {
        signature = new WebhookSignature(secret);
    }

    /** Answers this status until told otherwise. A 429 asks for a wait of two seconds. */
    public void answer(int status) {
        this.status = status;
    }

    /** Leaves every call unanswered, and its event unaccepted, until {@link #release}. */
    public void hang() {
        hanging = true;
    }

    /** Drops the hanging calls and answers new ones again. */
    public void release() {
        hanging = false;
        server.release();
    }

    /** The listener sees each accepted event before its sender gets the reply. */
    public void onEvent(Consumer<Received> listener) {
        listeners.add(listener);
    }

    /** Accepted events in arrival order, repeats included. */
    public List<Received> events() {
        return attempts.stream().filter(attempt -> accepts(attempt.status())).toList();
    }

    public List<Received> events(String orderId) {
        return events().stream()
                .filter(event -> Json.text(event.body().at("/data/orderId")).equals(orderId))
                .toList();
    }

    /** Every call in arrival order, accepted or not. */
    public List<Received> attempts() {
        return List.copyOf(attempts);
    }

    @Override
    public void close() {
        server.close();
    }

    private Reply receive(Request request) {
        Reply reply = replyTo(request);
        JsonNode body = Json.parse(request.body());
        Received received = new Received(
                request.header("webhook-id"),
                Json.text(body.path("type")),
                body,
                request.headers(),
                request.rawQuery(),
                reply.status());
        attempts.add(received);
        if (accepts(reply.status())) {
            listeners.forEach(listener -> listener.accept(received));
        }
        return reply;
    }

    private Reply replyTo(Request request) {
        int answer = status;
        if (hanging) {
            return Reply.HANG;
        }
        if (!accepts(answer)) {
            return answer == 429 ? Reply.empty(429).with("Retry-After", 2) : Reply.empty(answer);
        }
        if (!request.path().equals(PATH)) {
            return Reply.empty(404);
        }
        if (!request.method().equals("POST")) {
            return Reply.empty(405);
        }
        return Reply.empty(signature.verifies(request, clock.instant()) ? answer : 401);
    }

    private static boolean accepts(int status) {
        return status / 100 == 2;
    }
}
