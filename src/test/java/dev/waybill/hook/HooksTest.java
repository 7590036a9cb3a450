package dev.waybill.hook;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.event.EventType;
import dev.waybill.order.Proposal;
import dev.waybill.order.Proposal.Stage;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;

class HooksTest {
    private record Before(Stage stage, int priority, Consumer<Proposal> body) implements Hook.Before {
        @Override
        public void consider(Proposal proposal) {
            body.accept(proposal);
        }
    }

    private record After(int priority, Consumer<Happening> body) implements Hook.After {
        @Override
        public boolean wants(EventType type) {
            return type == EventType.FULFILMENT_SUBMITTED;
        }

        @Override
        public void notice(Happening happening) {
            body.accept(happening);
        }
    }

    static final Map<String, String> trails = new ConcurrentHashMap<>();
    static final AtomicBoolean fraudCheckIsDown = new AtomicBoolean();

    static class TeamHooks {
        @Bean
        Hook second() {
            return new Before(
                    Stage.ROUTING, 1000, proposal -> proposal.state().merge("trail", " second", String::concat));
        }

        @Bean
        Hook first() {
            return new Before(Stage.ROUTING, 100, proposal -> proposal.remember("trail", "first"));
        }

        @Bean
        Hook fraudCheck() {
            return new Before(Stage.SUBMITTING, 1000, proposal -> {
                if (fraudCheckIsDown.get()) {
                    throw new IllegalStateException("The fraud service is down");
                } else if (proposal.order().notes() != null) {
                    proposal.veto("Looks odd");
                }
            });
        }

        @Bean
        Hook engraved() {
            return new Before(Stage.CANCELLING, 1000, proposal -> proposal.veto("It is already engraved"));
        }

        @Bean
        Hook broken() {
            return new After(1, happening -> {
                throw new IllegalStateException("Broken");
            });
        }

        @Bean
        Hook audit() {
            return new After(
                    2,
                    happening ->
                            trails.put(happening.order().id(), happening.state().get("trail")));
        }
    }

    @AutoClose
    static final Rig rig = new Rig().with(TeamHooks.class).start();

    @Test
    void hooksRunByPriorityShareStateAndOutliveABrokenAfterHook() {
        TestOrder order = TestOrder.mugs();

        rig.submit(order);

        soon().untilAsserted(() -> assertThat(trails).containsEntry(order.id, "first second"));
    }

    @Test
    void aVetoHoldsTheOrderUntilStaffOverruleIt() {
        TestOrder order = TestOrder.mugs().with("/notes", "Odd");
        rig.put(order);

        assertThat(rig.awaitIdle(order).path("timeline").toString()).contains("order.held", "Looks odd");
        assertThat(rig.creates(order)).isEmpty();
        rig.command(order, "/release", "");

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void aBrokenBeforeHookLetsNothingThrough() {
        TestOrder order = TestOrder.mugs();
        fraudCheckIsDown.set(true);
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);
        fraudCheckIsDown.set(false);
        assertThat(letter.path("reason").asString()).contains("The fraud service is down");
        assertThat(rig.creates(order)).isEmpty();

        rig.replay(letter);
        rig.awaitStatus(order, "submitted");
    }

    @Test
    void aVetoedCancellationIsRefusedWithItsReason() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.command(order, "/cancel", "");

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("already engraved");
        assertThat(rig.shipBob.orders(order.id).get(0).cancelled()).isFalse();
    }
}
