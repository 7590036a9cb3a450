package dev.waybill.hook;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.event.EventType;
import dev.waybill.order.Proposal;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;

class HungHooksTest {
    static final Map<String, Map<String, String>> noticed = new ConcurrentHashMap<>();
    static volatile CompletableFuture<Boolean> release;

    /** It hangs on an order whose notes name its stage, ignores interruption, and changes the order when released. */
    private record Stubborn(Proposal.Stage stage) implements Hook.Before {
        @Override
        public void consider(Proposal proposal) {
            if (stage.word().equals(proposal.order().notes()) && !release.isDone()) {
                release.join();
                proposal.addLine("LATE", 1);
            }
        }
    }

    private record OnReceipt(int priority, Consumer<Happening> body) implements Hook.After {
        @Override
        public boolean wants(EventType type) {
            return type == EventType.ORDER_RECEIVED;
        }

        @Override
        public void notice(Happening happening) {
            body.accept(happening);
        }
    }

    static class TeamHooks {
        @Bean
        Hook routing() {
            return new Stubborn(Proposal.Stage.ROUTING);
        }

        @Bean
        Hook submitting() {
            return new Stubborn(Proposal.Stage.SUBMITTING);
        }

        @Bean
        Hook hangs() {
            return new OnReceipt(1, happening -> {
                happening.state().put("unfinished", "yes");
                release.join();
            });
        }

        @Bean
        Hook notices() {
            return new OnReceipt(2, happening -> noticed.put(happening.order().id(), happening.state()));
        }
    }

    private final Rig rig = new Rig().with(TeamHooks.class);

    @BeforeEach
    void hang() {
        release = new CompletableFuture<>();
    }

    @AfterEach
    void stop() {
        release.complete(true);
        rig.close();
    }

    @Test
    void hungHooksHoldUpNeitherOtherOrdersNorATimedHold() {
        rig.start("waybill: {hooks: {timeout: 10m}}");
        TestOrder held = TestOrder.mugs()
                .with("/holdUntil", rig.clock.instant().plusSeconds(40).toString());
        rig.put(held);
        List<TestOrder> hung = Stream.of("routing", "submitting")
                .flatMap(stage -> Stream.generate(() -> TestOrder.mugs().with("/notes", stage))
                        .limit(12))
                .toList();
        hung.forEach(rig::put);

        rig.submit(TestOrder.mugs());
        rig.clock.advance(Duration.ofSeconds(40));
        rig.awaitStatus(held, "submitted");
        assertThat(hung).flatMap(rig::creates).isEmpty();

        release.complete(true);
        hung.forEach(order -> rig.awaitStatus(order, "submitted"));
    }

    @Test
    void aRouteHasTheSameDeadline(@TempDir Path routes) throws IOException {
        Files.writeString(routes.resolve("slow.yaml"), """
                - route:
                    id: fraud-check
                    from: {uri: "hook:before-routing", steps: [{delay: {constant: 3600000, asyncDelayed: false}}]}
                """);
        rig.start("waybill: {hooks: {timeout: 200ms}, routes-dir: '" + routes + "'}");
        rig.put(TestOrder.mugs());

        rig.awaitDeadLetter("Hook fraud-check did not finish within 200ms");
        soon().until(() -> rig.bean(CamelContext.class).getInflightRepository().size("fraud-check") == 0);
    }

    @Test
    void aLateHookFailsItsAttemptAndChangesNothing() {
        rig.start("waybill: {hooks: {timeout: 1s}, retry: {delays: [50ms]}}");
        TestOrder order = TestOrder.mugs().with("/notes", "routing");
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString()).startsWith("Hook Stubborn did not finish within 1s");
        soon().untilAsserted(() -> assertThat(noticed).containsEntry(order.id, Map.of()));

        release.complete(true);
        rig.replay(letter);
        assertThat(rig.submit(order).units()).doesNotContainKey("LATE");
    }
}
