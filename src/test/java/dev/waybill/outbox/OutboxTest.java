package dev.waybill.outbox;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** The outbox's promises, on both databases. */
@ParameterizedClass
@EnumSource(Storage.class)
class OutboxTest {
    static Rig rig;

    @Parameter
    Storage storage;

    @BeforeParameterizedClassInvocation
    static void start(Storage storage) {
        rig = new Rig().start(storage.overlay());
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        rig.close();
    }

    @Test
    void concurrentPutsMakeOneOrder() throws Exception {
        TestOrder order = TestOrder.mugs().and("ACME-PAN", 1);
        ExecutorService callers = Executors.newFixedThreadPool(12);
        List<Integer> statuses = new ArrayList<>();
        for (Future<Integer> status : callers.invokeAll(
                Collections.<Callable<Integer>>nCopies(12, () -> rig.put(order).status()))) {
            statuses.add(status.get());
        }
        callers.shutdown();

        rig.awaitIdle(order);
        assertThat(statuses).containsOnlyOnce(201);
        assertThat(rig.creates(order)).hasSize(1);
        assertThat(rig.files(order)).hasSize(1);
    }

    @Test
    void exhaustedRetriesMakeADeadLetterThatCanBeReplayedOnce() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.failCreate(order.id, Fault.UNAVAILABLE, Fault.UNAVAILABLE, Fault.HTML_ERROR, Fault.UNAVAILABLE);
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("attempts").asInt()).isEqualTo(4);
        assertThat(letter.path("partner").asString()).isEqualTo("shipbob");
        assertThat(letter.path("reason").asString()).contains("503");
        rig.awaitHeard(order, "fulfilment.failed");

        assertThat(rig.replay(letter).status()).isEqualTo(200);
        assertThat(rig.replay(letter).status()).isEqualTo(409);
        rig.awaitHeard(order, "fulfilment.failed", "fulfilment.submitted");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aResolvedLetterIsNeverSent() {
        TestOrder order = TestOrder.mugs().postcode("00001");
        rig.shipBob.refusePostcode("00001");
        rig.put(order);
        JsonNode letter = rig.awaitDeadLetter(order);

        assertThat(rig.resolve(letter, "{\"note\": \"Sent by hand\"}")
                        .json()
                        .path("note")
                        .asString())
                .isEqualTo("Sent by hand");
        rig.put(order.postcode("04101"));

        rig.awaitIdle(order);
        assertThat(rig.replay(letter).status()).isEqualTo(409);
        assertThat(rig.creates(order)).hasSize(1);
    }

    @Test
    void throttlingCostsNoAttempt() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.failCreate(order.id, Fault.THROTTLED);

        rig.submit(order);

        List<ShipBobSandbox.Call> calls = rig.creates(order);
        assertThat(Duration.between(calls.get(0).at(), calls.get(1).at()))
                .isGreaterThanOrEqualTo(Duration.ofMillis(1999));
        assertThat(rig.timeline(order)).doesNotContain("fulfilment.attempt_failed");
    }

    @Test
    void refusedCredentialsRaiseOneAlertAndKeepTheWork() {
        rig.shipBob.acceptToken("another");
        List<TestOrder> orders = Stream.generate(TestOrder::mugs).limit(5).toList();
        orders.forEach(rig::put);
        soon().until(() -> rig.shipBob.calls().stream()
                        .filter(call -> call.status() == 401)
                        .count()
                > 10);
        assertThat(rig.lane("providers.shipbob").path("fault").asString()).contains("401");

        rig.shipBob.acceptToken(ShipBobSandbox.TOKEN);

        orders.forEach(order -> rig.awaitStatus(order, "submitted"));
        assertThat(rig.api.get("/events?type=partner.paused").json().path("items"))
                .hasSize(1);
        soon().until(() -> rig.lane("providers.shipbob").path("fault").isNull());
    }

    @Test
    void aStoreThatHangsDelaysNoSubmission() {
        rig.store.hang();
        List<TestOrder> orders = Stream.generate(TestOrder::mugs).limit(6).toList();

        orders.forEach(rig::submit);

        assertThat(orders).flatMap(rig::heard).isEmpty();
        rig.store.release();
        orders.forEach(order -> rig.awaitHeard(order, "fulfilment.submitted"));
    }

    @Test
    void laterEventsWaitBehindADeadOneAndKeepTheirIds() {
        TestOrder order = TestOrder.mugs();
        rig.store.answer(500);
        long parcel = rig.submit(order).shipmentIds().get(0);
        JsonNode letter = rig.awaitDeadLetter(order);
        rig.store.answer(200);
        rig.shipBob.ship(parcel, "UPS", "1Z1");

        rig.replay(letter);

        rig.awaitHeard(order, "fulfilment.submitted", "shipment.shipped");
        assertThat(letter.path("kind").asString()).isEqualTo("publish");
        // Four attempts, each with two quick redeliveries, and the replay.
        String id = rig.store.events(order.id).get(0).id();
        assertThat(rig.store.attempts())
                .filteredOn(attempt -> attempt.id().equals(id))
                .hasSize(13);
    }

    @Test
    void ordersAreFoundAndPaged() {
        List<TestOrder> orders = Stream.generate(
                        () -> TestOrder.of("Find_100%", 1).with("/paid", false))
                .limit(3)
                .toList();
        orders.forEach(rig::put);
        rig.put(TestOrder.of("Find-1000", 1).with("/paid", false));
        String search = "/orders?status=waiting&q=find_100%25&limit=2";

        JsonNode first = rig.api.get(search).json();
        JsonNode second =
                rig.api.get(search + "&cursor=" + first.path("next").asString()).json();

        assertThat(texts(first.path("items"), "id")).containsExactly(orders.get(2).id, orders.get(1).id);
        assertThat(texts(second.path("items"), "id")).containsExactly(orders.get(0).id);
        assertThat(second.path("next").isNull()).isTrue();
        for (String unmatched :
                List.of("status=shipped", "provider=acme", "store=other", "status=shipped&provider=shipbob")) {
            assertThat(rig.api.get("/orders?q=find_100%25&" + unmatched).json().get("items"))
                    .as(unmatched)
                    .isEmpty();
        }
        assertThat(rig.api
                        .get("/orders?q=find_100%25&status=waiting&provider=shipbob&store=shop")
                        .json()
                        .get("items"))
                .hasSize(3);
    }

    @Test
    void theScheduleSurvivesARestart() {
        try (Rig own = new Rig().start(storage.overlay(), "waybill: {retry: {delays: [5m, 15m]}}")) {
            TestOrder order = TestOrder.mugs();
            own.shipBob.failCreate(order.id, Fault.UNAVAILABLE);
            own.put(order);
            soon().until(() -> own.view(order).at("/pending/0/attempts").asInt() == 1);
            Instant due =
                    Instant.parse(own.view(order).at("/pending/0/nextAttemptAt").asString());
            assertThat(Duration.between(own.creates(order).get(0).at(), due))
                    .isBetween(Duration.ofSeconds(299), Duration.ofMinutes(6));

            own.start();
            own.submit(TestOrder.mugs());
            assertThat(own.view(order).at("/pending/0/nextAttemptAt").asString())
                    .isEqualTo(due.toString());

            own.clock.advance(Duration.ofMinutes(6));
            own.awaitStatus(order, "submitted");
        }
    }

    @Test
    void anAttemptThatLostItsLeaseCommitsNothing() {
        Outbox outbox = rig.bean(Outbox.class);
        Leases leases = rig.bean(Leases.class);
        Lane lane = new Lane("unserved");
        outbox.add(Work.chore(lane, "task", ""));
        List<Long> ids = List.of(rig.bean(WorkTable.class).alive(lane).get(0).id());
        Attempt first = leases.claim(lane, ids).get(0);
        assertThat(leases.claim(lane, ids)).isEmpty();

        leases.letGo(first);
        soon().until(() -> rig.lane("stores.shop").path("backlog").asInt() == 0);
        rig.clock.advance(Duration.ofSeconds(61));
        Attempt second = leases.claim(lane, ids).get(0);

        List<String> outcomes = new ArrayList<>();
        assertThatThrownBy(() -> outbox.finish(first, () -> outcomes.add("first")))
                .isInstanceOf(LeaseLost.class);
        outbox.finish(second, () -> outcomes.add("second"));
        assertThat(outcomes).containsExactly("second");
    }
}
