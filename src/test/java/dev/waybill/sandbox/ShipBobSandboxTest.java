package dev.waybill.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.waybill.sandbox.ShipBobSandbox.Call;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.testing.TestClock;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

@Timeout(30)
class ShipBobSandboxTest {
    private final TestClock clock = new TestClock();

    @AutoClose
    private final ShipBobSandbox sandbox = ShipBobSandbox.start(clock);

    private final ShipBobCaller api = new ShipBobCaller(sandbox);

    @Test
    void aNewOrderIsADuplicateBeforeItIsListed() throws Exception {
        sandbox.listLag(Duration.ofMinutes(1));
        JsonNode created = Json.parse(api.create("1001").body());

        assertThat(created.at("/shipments/0/status").asString()).isEqualTo("Exception");
        assertThat(api.create("1001").body()).isEqualTo("{\"\":[\"Cannot insert order with existing ReferenceId\"]}");
        assertThat(api.get("/order?ReferenceIds=ref-1001")).isEmpty();

        clock.advance(Duration.ofMinutes(1));
        JsonNode shipment = api.get("/order?ReferenceIds=other,ref-1001").at("/0/shipments/0");
        assertThat(shipment.path("status").asString()).isEqualTo("Processing");
        assertThat(shipment.path("last_update_at").isNull()).isTrue();
    }

    @Test
    void theListComesInPagesOfFifty() throws Exception {
        sandbox.listLag(Duration.ZERO);
        for (int number = 1; number <= 51; number++) {
            api.create("n" + number);
        }

        assertThat(api.get("/order")).hasSize(50);
        assertThat(api.get("/order?Page=2")).hasSize(1);
        assertThat(api.get("/order?IDs=1," + sandbox.orders("n7").get(0).id())).hasSize(1);
    }

    @Test
    void anOrderNeedsTheWritableChannelJsonAndADeliverablePostcode() throws Exception {
        String order = ShipBobCaller.order("1001");
        String firstChannel = api.get("/channel").at("/items/0/id").asString();
        api.send(
                api.request("/order").header("Content-Type", "application/json").POST(BodyPublishers.ofString(order)));
        api.send(api.posting("/order", order).setHeader("shipbob_channel_id", firstChannel));
        api.send(api.posting("/order", order).setHeader("Content-Type", "text/plain"));
        sandbox.refusePostcode("60601");
        api.create("1001");
        sandbox.acceptPostcode("60601");
        api.create("1001");

        assertThat(sandbox.calls()).extracting(Call::status).containsExactly(200, 400, 403, 400, 422, 201);
    }

    @Test
    void theRateLimitSlides() throws Exception {
        sandbox.rateLimit(2);
        api.create("1");
        clock.advance(Duration.ofSeconds(40));
        api.create("2");

        long wait = api.create("3").headers().firstValueAsLong("x-retry-after").orElseThrow();
        assertThat(wait).isBetween(1L, 20L);
        clock.advance(Duration.ofSeconds(wait));
        api.create("3");
        api.create("4");
        assertThat(sandbox.calls()).extracting(Call::status).containsExactly(201, 201, 429, 201, 429);
    }

    @Test
    void faultsFireInOrderAndOnlyALostReplyStoresTheOrder() throws Exception {
        sandbox.failCreate("1001", Fault.UNAVAILABLE, Fault.HTML_ERROR, Fault.THROTTLED, Fault.LOSE_REPLY);
        for (int status : List.of(503, 524, 429)) {
            assertThat(api.create("1001").statusCode()).isEqualTo(status);
        }
        assertThat(sandbox.orders()).isEmpty();

        assertThatThrownBy(() -> api.create("1001")).isInstanceOf(IOException.class);
        assertThat(sandbox.orders("1001")).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"HANG", "HANG_AFTER_STORING"})
    void aHangingCallEndsUnansweredWhenReleased(Fault fault) throws Exception {
        sandbox.failCreate("1001", fault);
        CompletableFuture<?> reply = ShipBobCaller.HTTP.sendAsync(
                api.posting("/order", ShipBobCaller.order("1001")).build(), BodyHandlers.discarding());
        await().until(() -> !sandbox.calls().isEmpty());

        assertThat(api.create("1002").statusCode()).isEqualTo(201);
        assertThat(reply).isNotDone();
        assertThat(sandbox.orders("1001")).hasSize(fault == Fault.HANG ? 0 : 1);
        sandbox.release();
        assertThatThrownBy(reply::join).hasCauseInstanceOf(IOException.class);
    }

    @Test
    void pickedShipmentsCannotBeCancelled() throws Exception {
        StoredOrder picked = api.place("picked");
        sandbox.pick(picked.shipmentIds().get(0));
        StoredOrder half = api.place("half");
        sandbox.pick(sandbox.split(half.id(), List.of(Map.of("MUG", 2), Map.of("TEE", 1)))
                .get(1));

        assertThat(api.cancel(picked.id())).isEqualTo("Failure");
        assertThat(api.cancel(half.id())).isEqualTo("PartialSuccess");
        assertThat(api.cancel(api.place("fresh").id())).isEqualTo("Success");
        assertThat(sandbox.orders()).extracting(StoredOrder::cancelled).containsExactly(false, false, true);
    }

    @Test
    void webhooksAreSignedAndTheirReceiverMayCallBack() throws Exception {
        WebhookSignature signature = new WebhookSignature(ShipBobSandbox.WEBHOOK_SECRET);
        List<Request> received = new CopyOnWriteArrayList<>();
        StoredOrder order = api.place("1001");
        long shipment = order.shipmentIds().get(0);
        try (LoopbackServer receiver = new LoopbackServer()) {
            receiver.serve(request -> {
                received.add(request);
                return Reply.empty(sandbox.orders().isEmpty() ? 500 : 200);
            });
            sandbox.hold(shipment);
            sandbox.webhooksTo(receiver.url("/hook"));
            sandbox.ship(shipment, "UPS", "1Z1");
            sandbox.relabel(shipment, "UPS", "1Z2");
            sandbox.deliver(shipment);
        }

        assertThat(received)
                .allMatch(request -> signature.verifies(request, clock.instant()))
                .extracting(request -> request.header("x-webhook-topic") + " "
                        + Json.parse(request.body()).path("id"))
                .containsExactly("order.shipped " + order.id(), "order.shipment.delivered " + shipment);
    }
}
