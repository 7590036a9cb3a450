package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** Lets a commit wake its lane on this node, so that nothing waits for a tick. */
@Component
class Wakeups {
    private final Database database;
    private final Map<Lane, Semaphore> signals = new ConcurrentHashMap<>();

    Wakeups(Database database) {
        this.database = database;
    }

    void wakeAfterCommit(Lane lane) {
        database.afterCommit(() -> wake(lane));
    }

    void wake(Lane lane) {
        signal(lane).release();
    }

    void await(Lane lane, Duration longest) throws InterruptedException {
        Semaphore signal = signal(lane);
        if (signal.tryAcquire(Math.max(1, longest.toMillis()), TimeUnit.MILLISECONDS)) {
            signal.drainPermits();
        }
    }

    private Semaphore signal(Lane lane) {
        return signals.computeIfAbsent(lane, any -> new Semaphore(0));
    }
}
