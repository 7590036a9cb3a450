package dev.waybill.hook;

import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Places;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Runs each hook on another thread and to a deadline, so that one which hangs holds up only its own order. */
@Component
class HookRunner implements AutoCloseable {
    /**
     * @param reason names the hook
     * @param thrown null if the hook has not ended, and so may yet change what it was given
     */
    record Fault(String reason, @Nullable Throwable thrown) {}

    static final int MOST_CALLS = 200;

    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final Duration PATIENCE_WHILE_HUNG = Duration.ofMillis(25);
    private static final Duration LOOKS_HUNG = Duration.ofSeconds(3);
    private static final Duration WAIT_FOR_ROOM = Duration.ofSeconds(5);

    private final Duration timeout;
    private final ExecutorService threads;
    private final Map<Hook, Set<HookCall>> running = Collections.synchronizedMap(new IdentityHashMap<>());

    HookRunner(HookSettings settings) {
        timeout = settings.timeout();
        CustomizableThreadFactory factory = new CustomizableThreadFactory("hook-");
        factory.setDaemon(true);
        threads = Executors.newCachedThreadPool(factory);
    }

    /**
     * Is asked before the first of the hooks runs, so that waiting repeats none of them.
     *
     * @throws Failure that costs no attempt, while one of them has all the calls that it may have
     */
    void requireRoom(List<? extends Hook> hooks) {
        for (Hook hook : hooks) {
            if (callsOf(hook).size() >= MOST_CALLS && !isStuck(hook)) {
                throw Failure.notYet("Hook " + hook.name() + " is busy with " + MOST_CALLS + " calls", WAIT_FOR_ROOM);
            }
        }
    }

    /** Empty if the hook ended in time and threw nothing. */
    Optional<Fault> run(Hook hook, Runnable body) {
        if (isStuck(hook)) {
            return fault(
                    hook,
                    "was not run: " + MOST_CALLS + " of its calls hang and ignore interruption. Mend it and restart",
                    null);
        }
        Duration patience = Collections.min(List.of(timeout, patienceWith(hook)));
        HookCall call = new HookCall(body);
        FutureTask<Boolean> task = start(call, callsOf(hook));
        if (!call.endsWithin(patience) && !Places.stepAside(() -> endsOrIsInterrupted(call, task))) {
            return fault(hook, "did not finish within " + words(timeout) + " (waybill.hooks.timeout)", null);
        }
        Throwable thrown = call.thrown();
        return thrown == null
                ? Optional.empty()
                : fault(
                        hook,
                        "failed: "
                                + NestedExceptionUtils.getMostSpecificCause(thrown)
                                        .getMessage(),
                        thrown);
    }

    private FutureTask<Boolean> start(HookCall call, Set<HookCall> calls) {
        FutureTask<Boolean> task = new FutureTask<>(call, true);
        calls.add(call);
        threads.execute(() -> {
            task.run();
            calls.remove(call);
        });
        return task;
    }

    private boolean endsOrIsInterrupted(HookCall call, FutureTask<Boolean> task) {
        boolean ended = call.endsWithin(timeout);
        if (!ended) {
            task.cancel(true);
        }
        return ended;
    }

    /** Half a second for each of a hundred hung orders would add up, for a timed hold that is queued behind them. */
    private Duration patienceWith(Hook hook) {
        return callsOf(hook).stream().anyMatch(call -> call.isOlderThan(LOOKS_HUNG)) ? PATIENCE_WHILE_HUNG : PATIENCE;
    }

    /** A second's grace lets calls that have only just been interrupted end. */
    private boolean isStuck(Hook hook) {
        Duration givenUp = timeout.plusSeconds(1);
        return callsOf(hook).stream().filter(call -> call.isOlderThan(givenUp)).count() >= MOST_CALLS;
    }

    private Set<HookCall> callsOf(Hook hook) {
        return running.computeIfAbsent(hook, any -> ConcurrentHashMap.newKeySet());
    }

    private static Optional<Fault> fault(Hook hook, String what, @Nullable Throwable thrown) {
        return Optional.of(new Fault("Hook " + hook.name() + " " + what, thrown));
    }

    private static String words(Duration duration) {
        return duration.toMillis() % 1000 == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
