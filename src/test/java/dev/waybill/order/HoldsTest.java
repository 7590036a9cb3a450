package dev.waybill.order;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HoldsTest {
    @AutoClose
    static final Rig rig = new Rig().start("waybill: {providers: {acme: {trigger: explicit-release}}}");

    @Test
    void aSupplierCanWaitForReleaseWhileTheRestGoesAhead() {
        TestOrder order = TestOrder.mugs().and("ACME-PAN", 1).with("/paid", false);
        rig.put(order);
        rig.assertRefused(order, "/release", "", "not paid");

        rig.put(order.with("/paid", true));
        assertThat(texts(rig.awaitIdle(order).path("fulfilments"), "status")).containsExactly("submitted", "waiting");
        rig.command(order, "/release", "");
        rig.command(order, "/release", "");

        rig.awaitStatus(order, "submitted");
        assertThat(rig.files(order)).hasSize(1);
        assertThat(rig.timeline(order)).containsOnlyOnce("order.released");
        rig.assertRefused(order, "/hold", "", "nothing left to send");
    }

    @Test
    void aHoldOutlastsPaymentAndEdits() {
        TestOrder order = TestOrder.mugs().with("/paid", false);
        rig.put(order);
        rig.command(order, "/hold", "{\"reason\": \"Customer rang\"}");

        rig.put(order.with("/paid", true).and("MUG", 3));
        assertThat(rig.awaitIdle(order).at("/fulfilments/0/reason").asString())
                .isEqualTo("Held by staff: Customer rang");
        rig.command(order, "/release", "");

        assertThat(rig.submit(order).units()).isEqualTo(Map.of("MUG", 3));
    }

    @Test
    void aReleaseOutranksTheHoldUntilThatTheStoreRepeats() {
        TestOrder order = TestOrder.mugs().with("/holdUntil", "2999-01-01T00:00:00Z");
        assertThat(rig.put(order).json().path("status").asString()).isEqualTo("waiting");

        rig.command(order, "/release", "");
        rig.put(order.and("TEA", 1));

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void timedHoldsEndByThemselvesAcrossARestart() {
        try (Rig own = new Rig().start("waybill: {stores: {shop: {hold-for: 10m}}}")) {
            TestOrder upsold = TestOrder.mugs();
            TestOrder later = TestOrder.mugs()
                    .with(
                            "/holdUntil",
                            own.clock.instant().plus(Duration.ofHours(1)).toString());
            own.put(upsold);
            own.put(later);
            own.put(upsold.and("TEA", 1));

            own.start();
            assertThat(own.shipBob.orders()).isEmpty();
            own.clock.advance(Duration.ofMinutes(11));
            assertThat(own.submit(upsold).units()).isEqualTo(Map.of("MUG", 2, "TEA", 1));
            assertThat(own.view(later).path("status").asString()).isEqualTo("waiting");

            own.clock.advance(Duration.ofHours(1));
            own.awaitStatus(later, "submitted");
        }
    }
}
