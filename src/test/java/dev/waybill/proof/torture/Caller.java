package dev.waybill.proof.torture;

import static dev.waybill.testing.Rig.soon;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Sends each request to any node, and again until one answers it. */
final class Caller {

    private final Nodes nodes;
    private final Queue<String> wrongAnswers = new ConcurrentLinkedQueue<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger unanswered = new AtomicInteger();

    Caller(Nodes nodes) {
        this.nodes = nodes;
    }

    JsonNode get(String path) {
        Response answer = untilAnswered(node -> node.get(path), new AtomicInteger());
        if (answer.status() != 200) {
            wrongAnswers.add("GET %s was answered with %d %s".formatted(path, answer.status(), answer.text()));
        }
        return answer.json();
    }

    void put(Sale sale, Basket basket) {
        send(sale, "A PUT", node -> node.put(sale.path(), basket.json(sale.number())), false);
    }

    void refundOne(Sale sale, String sku) {
        String body = """
                {"idempotencyKey": "refund-%s", "lines": [{"id": "%s", "quantity": 1}]}
                """.formatted(sale.number(), sale.asPlaced().idOf(sku));
        send(sale, "A refund", node -> node.post(sale.path() + "/refunds", body), false);
    }

    /** It has no idempotency key, so a repeat of one that took effect is refused. */
    void rerouteToShipBob(Sale sale, String fulfilment) {
        String path = sale.path() + "/fulfilments/" + fulfilment + "/reroute";
        send(sale, "A reroute", node -> node.post(path, "{\"provider\": \"shipbob\"}"), true);
    }

    private void send(Sale sale, String what, Function<ApiClient, Response> request, boolean refusesRepeats) {
        AtomicInteger attempts = new AtomicInteger();
        int copies = sale.sentTwice() ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            Response answer = untilAnswered(request, attempts);
            boolean alreadyDone = refusesRepeats && attempts.get() > 1 && answer.status() == 409;
            if (answer.status() / 100 != 2 && !alreadyDone) {
                wrongAnswers.add(
                        "%s of order %s was answered with %d %s".formatted(what, sale, answer.status(), answer.text()));
            }
        }
        requests.incrementAndGet();
        unanswered.addAndGet(attempts.get() > copies ? 1 : 0);
    }

    private Response untilAnswered(Function<ApiClient, Response> request, AtomicInteger attempts) {
        return soon().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(200))
                .dontCatchUncaughtExceptions()
                .until(() -> attempt(request, attempts), Optional::isPresent)
                .orElseThrow();
    }

    private Optional<Response> attempt(Function<ApiClient, Response> request, AtomicInteger attempts) {
        attempts.incrementAndGet();
        try {
            return Optional.of(request.apply(nodes.any())).filter(answer -> answer.status() != 503);
        } catch (UncheckedIOException nodeIsDown) {
            return Optional.empty();
        }
    }

    List<String> wrongAnswers() {
        return List.copyOf(wrongAnswers);
    }

    @Override
    public String toString() {
        return "%s requests, of which %s went unanswered at first".formatted(requests, unanswered);
    }
}
