package dev.waybill.proof.benchmark;

import static dev.waybill.testing.Rig.soon;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ShipBobSandbox;
import java.time.Duration;
import java.util.List;

/** How well ShipBob's 150 calls a minute are spent, as the sandbox counts them. */
final class CallBudget {

    private static final int LIMIT = 150;
    private static final String LIMITED = "waybill: {providers: {shipbob: {requests-per-minute: null, workers: null}}}";

    private CallBudget() {}

    /** Two minutes' calls are timed from the first to the one after the last, so the opening burst earns nothing. */
    static void drainAtTheLimit() throws Exception {
        try (Site site = new Site()) {
            site.rig.shipBob.rateLimit(LIMIT);
            Load load = site.start("", LIMITED);
            load.put(3 * LIMIT - 10);
            load.awaitEvents(3 * LIMIT - 10);
            List<ShipBobSandbox.Call> calls = site.rig.shipBob.calls();
            int first = LIMIT / 2;
            double used = Duration.ofMinutes(2).toMillis()
                    / (double) Duration.between(
                                    calls.get(first).at(),
                                    calls.get(first + 2 * LIMIT).at())
                            .toMillis();
            long throttled = calls.stream().filter(call -> call.status() == 429).count();
            Comparison.report(
                    "A backlog at 150 calls a minute",
                    "%.1f%% used, %d answered 429".formatted(100 * used, throttled),
                    "at least 93%, and none",
                    used >= 0.93 && throttled == 0);
        }
    }

    static void statusCycle() throws Exception {
        try (Site site = new Site()) {
            Load filling = site.start("");
            filling.put(10_000);
            filling.awaitEvents(10_000);
            int before = site.rig.shipBob.calls().size();
            // A start begins a cycle.
            Load load = site.start("", LIMITED);
            soon().until(() -> polls(site, before).size() >= 10);
            load.put(1);
            int whenAccepted = polls(site, before).size();
            load.awaitEvents(1);
            soon().atMost(Duration.ofMinutes(5))
                    .until(() ->
                            site.rig.lane("providers.shipbob").path("backlog").asInt() == 0);

            List<ShipBobSandbox.Call> polls = polls(site, before);
            long read = polls.stream()
                    .mapToLong(poll -> Json.MAPPER.readTree(poll.reply()).size())
                    .sum();
            long aheadOfIt = site.rig.shipBob.calls().stream()
                    .skip(before)
                    .takeWhile(call -> !call.method().equals("POST"))
                    .filter(CallBudget::isPoll)
                    .count();
            long waitedFor = Math.max(0, aheadOfIt - whenAccepted);
            Comparison.report(
                    "A status cycle over 10,000 open orders",
                    "%d calls read %d; an order that came with %d to go waited for %d"
                            .formatted(polls.size(), read, polls.size() - whenAccepted, waitedFor),
                    "at most 110, and new orders first",
                    polls.size() <= 110 && read >= 10_000 && waitedFor <= 1);
        }
    }

    private static List<ShipBobSandbox.Call> polls(Site site, int skipped) {
        return site.rig.shipBob.calls().stream()
                .skip(skipped)
                .filter(CallBudget::isPoll)
                .toList();
    }

    private static boolean isPoll(ShipBobSandbox.Call call) {
        return call.query().startsWith("IDs=");
    }
}
