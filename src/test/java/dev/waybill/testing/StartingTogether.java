package dev.waybill.testing;

import dev.waybill.service.Service;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Starts two nodes so that they open the database at the same moment. Each first sets up logging alone, because a
 * JVM has one Logback context and it fails when two threads reset it.
 */
public final class StartingTogether implements BeanFactoryPostProcessor {
    private static volatile Phaser bothPrepared = new Phaser();

    private StartingTogether() {}

    /** Returns when both have started, and stops them. */
    public static void startAndStopTwoNodes(Rig rig) {
        bothPrepared = new Phaser(2);
        CompletableFuture<Service> first = CompletableFuture.supplyAsync(() -> start(rig));
        Rig.soon().until(() -> first.isDone() || bothPrepared.getArrivedParties() == 1);
        try (Service second = start(rig)) {
            first.join();
        } finally {
            first.join().close();
        }
    }

    private static Service start(Rig rig) {
        return Service.start(rig.configuration(), rig.clock, StartingTogether.class);
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        try {
            bothPrepared.awaitAdvanceInterruptibly(bothPrepared.arrive(), 30, TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException e) {
            throw new IllegalStateException("The other node did not start", e);
        }
    }
}
