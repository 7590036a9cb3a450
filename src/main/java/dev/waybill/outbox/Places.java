package dev.waybill.outbox;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lane's places for its workers. One that waits for something other than the partner can give its place up. */
public final class Places {
    private static final ThreadLocal<@Nullable Places> HELD = new ThreadLocal<>();

    private final Semaphore free;
    private final AtomicInteger wanted = new AtomicInteger();
    private final Runnable onVacancy;

    Places(int size, Runnable onVacancy) {
        free = new Semaphore(size, true);
        this.onVacancy = onVacancy;
    }

    /**
     * Lets other work have this worker's place during the wait, and takes a place again before it returns. On any
     * other thread it only waits.
     */
    public static <T> T stepAside(Supplier<T> wait) {
        Places places = HELD.get();
        if (places == null) {
            return wait.get();
        }
        places.leave();
        try {
            return wait.get();
        } finally {
            places.reserve();
            places.enter();
        }
    }

    /** Counts workers that are waiting to have a place again, so that they go before new work. */
    int taken() {
        return wanted.get();
    }

    void reserve() {
        wanted.incrementAndGet();
    }

    /** Follows {@link #reserve}, on the worker's thread. */
    void enter() {
        free.acquireUninterruptibly();
        HELD.set(this);
    }

    void leave() {
        HELD.remove();
        free.release();
        wanted.decrementAndGet();
        onVacancy.run();
    }
}
