package dev.waybill.hook;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** One run of a hook, with the log context of the worker that asked for it. */
final class HookCall implements Runnable {
    private final Runnable body;
    private final @Nullable Map<String, String> logContext = MDC.getCopyOfContextMap();
    private final long startNanos = System.nanoTime();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable Throwable thrown;

    HookCall(Runnable body) {
        this.body = body;
    }

    @Override
    public void run() {
        MDC.setContextMap(logContext == null ? Map.of() : logContext);
        try {
            body.run();
        } catch (Throwable e) {
            thrown = e;
        } finally {
            MDC.clear();
            ended.countDown();
        }
    }

    /** Waits until it has ended, or has run for this long. */
    boolean endsWithin(Duration limit) {
        try {
            return ended.await(limit.minus(age()).toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    boolean isOlderThan(Duration limit) {
        return age().compareTo(limit) > 0;
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }

    private Duration age() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
