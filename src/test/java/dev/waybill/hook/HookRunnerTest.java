package dev.waybill.hook;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.order.Proposal;
import dev.waybill.outbox.Failure;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class HookRunnerTest {
    private record Named(String name, Proposal.Stage stage) implements Hook.Before {
        @Override
        public void consider(Proposal proposal) {}
    }

    private final Hook hook = new Named("fraud", Proposal.Stage.ROUTING);

    @AutoClose
    final HookRunner runner = new HookRunner(new HookSettings(Duration.ofSeconds(2)));

    @Test
    void aHookLogsUnderItsOrderAndIsInterruptedAtTheDeadline() {
        CompletableFuture<String> interrupted = new CompletableFuture<>();
        MDC.put("order", "shop/1");
        HookRunner.Fault fault = runner.run(hook, () -> {
                    try {
                        new CountDownLatch(1).await();
                    } catch (InterruptedException e) {
                        interrupted.complete(MDC.get("order"));
                    }
                })
                .orElseThrow();
        MDC.remove("order");

        assertThat(fault.reason()).startsWith("Hook fraud did not finish within 2s");
        assertThat(interrupted).succeedsWithin(Duration.ofSeconds(30)).isEqualTo("shop/1");
    }

    @Test
    void aHookThatIgnoresInterruptionRunsOutOfThreadsAlone() {
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        AtomicInteger started = new AtomicInteger();
        ExecutorService workers = Executors.newCachedThreadPool();
        for (int n = 0; n < HookRunner.MOST_CALLS; n++) {
            workers.execute(() -> runner.run(hook, () -> {
                started.incrementAndGet();
                release.join();
            }));
        }
        workers.shutdown();
        soon().until(() -> started.get() == HookRunner.MOST_CALLS);

        assertThatThrownBy(() -> runner.requireRoom(List.of(hook)))
                .isInstanceOfSatisfying(
                        Failure.class, busy -> assertThat(busy.costsAnAttempt()).isFalse());
        soon().untilAsserted(() -> assertThat(
                        runner.run(hook, () -> {}).map(HookRunner.Fault::reason).orElse(""))
                .startsWith("Hook fraud was not run: 200 of its calls hang"));
        assertThat(runner.run(new Named("other", Proposal.Stage.ROUTING), () -> {}))
                .isEmpty();

        release.complete(true);
        soon().until(() -> runner.run(hook, () -> {}).isEmpty());
    }
}
