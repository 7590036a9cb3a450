package dev.waybill.sandbox;

import dev.waybill.sandbox.ShipBobSandbox.Call;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** What every ShipBob call passes through: the token check, the rate limit and the call log. */
final class ShipBobGateway {
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private final Clock clock;
    private final ShipBobApi api;
    private final ShipBobTrackingSandbox tracking;
    private final List<Call> calls = new ArrayList<>();
    private final Deque<Instant> admitted = new ArrayDeque<>();
    private Predicate<String> accepted = ShipBobSandbox.TOKEN::equals;
    private int perMinute = 150;

    ShipBobGateway(Clock clock, ShipBobApi api, ShipBobTrackingSandbox tracking) {
        this.clock = clock;
        this.api = api;
        this.tracking = tracking;
    }

    synchronized void accept(Predicate<String> tokens) {
        accepted = tokens;
    }

    synchronized void rateLimit(int perMinute) {
        this.perMinute = perMinute;
    }

    synchronized List<Call> calls() {
        return List.copyOf(calls);
    }

    synchronized Reply handle(Request request) {
        Instant now = clock.instant();
        boolean authorized = accepted.test(request.bearer());
        Reply reply = authorized ? admit(request, now) : Reply.empty(401);
        calls.add(new Call(
                now,
                request.method(),
                request.path(),
                request.query(),
                request.headers(),
                request.body(),
                reply.status(),
                reply.body()));
        return reply;
    }

    private Reply admit(Request request, Instant now) {
        Instant windowStart = now.minus(WINDOW);
        while (!admitted.isEmpty() && !admitted.getFirst().isAfter(windowStart)) {
            admitted.removeFirst();
        }
        if (admitted.size() >= perMinute) {
            // Not always the oldest call: the limit may have been lowered since the window filled.
            Instant blocking = admitted.stream()
                    .skip(admitted.size() - perMinute)
                    .findFirst()
                    .orElse(now);
            return ShipBobErrors.throttled(wholeSeconds(Duration.between(windowStart, blocking)));
        }
        admitted.addLast(now);
        Reply reply = request.line().equals("GET /2026-01/shipments-tracking")
                ? tracking.handle(request)
                : api.handle(request);
        return reply.status() == 429 ? reply : reply.with("x-remaining-calls", perMinute - admitted.size());
    }

    private static long wholeSeconds(Duration wait) {
        return wait.plusSeconds(1).minusNanos(1).toSeconds();
    }
}
