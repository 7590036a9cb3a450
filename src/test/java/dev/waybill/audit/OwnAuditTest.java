package dev.waybill.audit;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Waybill against itself. */
class OwnAuditTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    static void run(String sql, Object... values) {
        Database database = rig.bean(Database.class);
        database.write(() -> database.sql(sql, values).run());
    }

    @Test
    void workThatWasLostIsRestoredAndRunsOnce() {
        TestOrder order = TestOrder.mugs();
        rig.api.post("/partners/providers.shipbob/pause", "");
        rig.put(order);
        run("DELETE FROM work WHERE order_id = ?", order.id);
        rig.api.post("/partners/providers.shipbob/resume", "");

        assertThat(Reports.part(rig.audit(), "audit").path("followedUp").asInt())
                .isEqualTo(1);

        rig.awaitStatus(order, "submitted");
        assertThat(Reports.part(rig.audit(), "audit").path("followedUp").asInt())
                .isZero();
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void aTimedHoldWhoseTimerWasLostStillEnds() {
        TestOrder order = TestOrder.mugs()
                .with(
                        "/holdUntil",
                        rig.clock.instant().plus(Duration.ofHours(1)).toString());
        rig.put(order);
        run("DELETE FROM work WHERE order_id = ?", order.id);
        rig.clock.advance(Duration.ofHours(2));

        rig.audit();

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void aSupplierThatSaysNothingForAWeekIsChased() {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.clock.advance(Duration.ofDays(6));
        assertThat(Reports.differences(rig.audit(), order)).isEmpty();
        rig.clock.advance(Duration.ofDays(2));
        rig.audit();

        rig.resolve(rig.awaitDeadLetter(order, "stalled"), "{}");
        assertThat(Reports.differences(rig.audit(), order)).containsExactly("stalled resolved");
        rig.clock.advance(Duration.ofDays(8));
        assertThat(Reports.differences(rig.audit(), order)).containsExactly("stalled dead_letter");

        rig.upload("tracking", "Order Number,Carrier,Tracking Number\n" + order.id + ",DHL,JD1\n");
        rig.awaitStatus(order, "shipped");
        assertThat(rig.deadLetters(order)).isEmpty();
    }

    @Test
    void aPaidOrderThatIsHeldForDaysIsReportedAndAnUnpaidOneIsNot() {
        TestOrder held = TestOrder.mugs().with("/paid", false);
        TestOrder unpaid = TestOrder.mugs().with("/paid", false);
        rig.put(held);
        rig.put(unpaid);
        rig.command(held, "/hold", "{\"reason\": \"Ring the customer\"}");
        rig.put(held.with("/paid", true));
        rig.clock.advance(Duration.ofDays(4));

        assertThat(Reports.differences(rig.audit(), unpaid)).isEmpty();
        assertThat(rig.awaitDeadLetter(held, "held").path("reason").asString()).contains("Ring the customer");

        rig.command(held, "/release", "");
        assertThat(rig.deadLetters(held)).isEmpty();
    }

    @Test
    void workInALaneThatNoNodeRunsIsADeadLetter() {
        rig.bean(Outbox.class).add(Work.chore(new Lane("nowhere"), "sweep", ""));
        rig.clock.advance(Duration.ofMinutes(5));

        rig.audit();

        rig.awaitDeadLetter("nowhere is no longer in the configuration");
    }

    @Test
    void workForAStoppedRouteIsADeadLetterUntilTheRouteRuns() throws Exception {
        CamelContext camel = rig.bean(CamelContext.class);
        String route = camel.getRoutes().stream()
                .filter(one -> one.getEndpoint().getEndpointUri().contains("providers.acme/submit"))
                .findFirst()
                .orElseThrow()
                .getId();
        camel.getRouteController().stopRoute(route);
        TestOrder order = TestOrder.pan();
        rig.put(order);
        soon().until(() -> rig.view(order).toString().contains("is stopped"));

        rig.audit();
        rig.awaitDeadLetter("outbox:providers.acme/submit is stopped");

        camel.getRouteController().startRoute(route);
        rig.clock.advance(Duration.ofMinutes(1));
        rig.awaitStatus(order, "submitted");
        rig.audit();
        assertThat(rig.deadLetters("is stopped")).isEmpty();
    }
}
