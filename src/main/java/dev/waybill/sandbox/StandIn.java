package dev.waybill.sandbox;

import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** A partner's HTTP API on loopback. It answers one call at a time, remembers each, and can be made to fail. */
public abstract class StandIn implements AutoCloseable {
    /** One call. The query is raw, header names are lower case, and status 0 means no reply. */
    public record Heard(
            String line, String query, Map<String, String> headers, String body, int status, String reply) {}

    public enum Mishap {
        UNAVAILABLE,
        LOSE_REPLY,
        HANG,
        /** A proxy's page, as during a deployment. */
        NOT_FOUND_PAGE
    }

    private record Planned(String text, Mishap mishap) {}

    final Clock clock;
    private final LoopbackServer server = new LoopbackServer();
    private final List<Heard> heard = new ArrayList<>();
    private final List<Planned> planned = new ArrayList<>();

    StandIn(Clock clock) {
        this.clock = clock;
        server.serve(this::handle);
    }

    abstract Reply answer(Request request);

    /** JSON written with single quotes. */
    static ObjectNode json(String text) {
        return (ObjectNode) Json.parse(text.replace('\'', '"'));
    }

    public URI baseUrl() {
        return server.url("");
    }

    /** Each mishap befalls the next call whose method, path or body holds the text. */
    public synchronized void plan(String text, Mishap... mishaps) {
        Arrays.stream(mishaps).forEach(mishap -> planned.add(new Planned(text, mishap)));
    }

    /** The calls whose method, path or body holds the text. */
    public synchronized List<Heard> calls(String text) {
        return heard.stream()
                .filter(call -> (call.line + call.body).contains(text))
                .toList();
    }

    /** Ends the hanging calls by closing their connections. */
    public void release() {
        server.release();
    }

    @Override
    public void close() {
        server.close();
    }

    private synchronized Reply handle(Request request) {
        Optional<Planned> due = planned.stream()
                .filter(plan -> (request.line() + request.body()).contains(plan.text))
                .findFirst();
        due.ifPresent(planned::remove);
        Reply reply = due.map(plan -> switch (plan.mishap) {
                    case UNAVAILABLE -> Reply.empty(503);
                    case HANG -> Reply.HANG;
                    case NOT_FOUND_PAGE -> Reply.of(404, "text/html", "<html><h1>404 Not Found</h1></html>");
                    case LOSE_REPLY -> {
                        Reply unused = answer(request);
                        yield Reply.DROP;
                    }
                })
                .orElseGet(() -> answer(request));
        heard.add(new Heard(
                request.line(), request.rawQuery(), request.headers(), request.body(), reply.status(), reply.body()));
        return reply;
    }
}
