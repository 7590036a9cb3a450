package dev.waybill.partner;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.service.Service;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.quartz.QuartzComponent;
import org.junit.jupiter.api.Test;
import org.quartz.Scheduler;
import org.quartz.impl.matchers.GroupMatcher;

/** Two nodes that share PostgreSQL and nothing else. */
class ClusterTest {

    static final Queue<Object> FIRINGS = new ConcurrentLinkedQueue<>();

    static class Ticker extends RouteBuilder {
        @Override
        public void configure() {
            from("quartz:test/tick?trigger.repeatInterval=100&trigger.repeatCount=-1")
                    .process(tick -> FIRINGS.add(tick.getMessage().getHeader("scheduledFireTime")));
        }
    }

    @Test
    void schedulesAndRateLimitsHoldAcrossNodes() throws Exception {
        try (Rig rig = new Rig()) {
            rig.shipBob.rateLimit(12);
            rig.start(Storage.POSTGRESQL.overlay(), "waybill: {providers: {shipbob: {requests-per-minute: 12}}}");
            try (Service second = rig.secondNode()) {
                rig.bean(CamelContext.class).addRoutes(new Ticker());
                second.bean(CamelContext.class).addRoutes(new Ticker());
                FIRINGS.clear();
                List<ApiClient> nodes = List.of(rig.api, ApiClient.at(second.port(), "admin-key"));
                List<TestOrder> orders =
                        Stream.generate(TestOrder::mugs).limit(16).toList();
                orders.forEach(order -> nodes.forEach(node -> node.put(order.path(), order.json())));

                soon().until(() -> rig.lane("providers.shipbob").hasNonNull("pausedUntil"));
                assertThat(rig.shipBob.calls()).hasSizeLessThanOrEqualTo(12);
                soon().until(() -> {
                    rig.clock.advance(
                            Duration.ofSeconds(rig.lane("providers.shipbob").hasNonNull("pausedUntil") ? 1 : 0));
                    return rig.shipBob.orders().size() == orders.size();
                });
                assertThat(rig.shipBob.calls()).noneMatch(call -> call.status() == 429);

                soon().until(() -> FIRINGS.size() >= 20);
                assertThat(List.copyOf(FIRINGS)).doesNotHaveDuplicates();
            }

            rig.start();
            Scheduler scheduler = rig.bean(CamelContext.class)
                    .getComponent("quartz", QuartzComponent.class)
                    .getScheduler();
            assertThat(scheduler.getMetaData().isJobStoreClustered()).isTrue();
            assertThat(scheduler.getTriggerKeys(GroupMatcher.anyGroup()))
                    .map(Object::toString)
                    .contains("polls.shipbob")
                    .doesNotContain("test.tick");

            rig.stop();
            assertThat(scheduler.isShutdown()).isTrue();
        }
    }
}
