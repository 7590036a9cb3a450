package dev.waybill.sandbox.demo;

import dev.waybill.sandbox.ApiClient;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/** Prints the service's own timeline as it grows. */
final class Narrator {
    private static final Duration GLANCE = Duration.ofMillis(100);

    private final ApiClient api;
    private final PrintWriter out;
    private long lastTold;

    Narrator(ApiClient api, PrintWriter out) {
        this.api = api;
        this.out = out;
    }

    void heading(String text) {
        out.printf("%n%s%n", text);
    }

    void line(String order, String what, String detail) {
        out.printf("  %-6s %-26s %s%n", order, what, detail);
    }

    /** False if the time ran out first. */
    boolean until(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            boolean met = condition.getAsBoolean();
            catchUp();
            if (met || System.nanoTime() - deadline > 0) {
                return met;
            }
            Thread.sleep(GLANCE.toMillis());
        }
    }

    private void catchUp() {
        JsonNode newestFirst = api.get("/events").json().path("items");
        for (int index = newestFirst.size() - 1; index >= 0; index--) {
            JsonNode event = newestFirst.get(index);
            long id = event.path("id").asLong();
            if (id > lastTold) {
                lastTold = id;
                line(
                        event.path("orderId").asString(""),
                        event.path("type").asString(),
                        event.path("summary").asString());
            }
        }
    }
}
