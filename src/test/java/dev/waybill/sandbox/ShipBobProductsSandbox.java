package dev.waybill.sandbox;

import java.time.Clock;
import java.util.HashMap;
import java.util.Map;

/** ShipBob's products alone, with an answer of the test's choosing for some calls. */
public final class ShipBobProductsSandbox extends StandIn {

    public final ShipBobShelves shelves = new ShipBobShelves();

    private final Map<String, Reply> answers = new HashMap<>();

    public ShipBobProductsSandbox(Clock clock) {
        super(clock);
    }

    /** For every call whose method, path, query or body holds the text. */
    public synchronized void always(String text, int status, String body) {
        answers.put(text, Reply.of(status, body.startsWith("<") ? "text/html" : "application/json", body));
    }

    public synchronized void mend() {
        answers.clear();
    }

    @Override
    Reply answer(Request request) {
        String call = request.line() + "?" + request.query() + request.body();
        return answers.entrySet().stream()
                .filter(answer -> call.contains(answer.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> shelves.handle(request));
    }
}
