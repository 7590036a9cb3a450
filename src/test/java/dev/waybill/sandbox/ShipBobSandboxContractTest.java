package dev.waybill.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox.Call;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.testing.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShipBobSandboxContractTest {
    @AutoClose
    private final ShipBobSandbox sandbox = ShipBobSandbox.start(new TestClock());

    private final ShipBobCaller api = new ShipBobCaller(sandbox);
    private OpenApi spec;

    @BeforeEach
    void loadSpec() {
        spec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
    }

    @Test
    void anOrderFitsTheSpecInEveryState() throws Exception {
        sandbox.listLag(Duration.ZERO);
        api.get("/channel");
        StoredOrder order = api.place("1001");
        List<Long> shipments = sandbox.split(order.id(), List.of(Map.of("MUG", 2), Map.of("TEE", 1)));
        long first = shipments.get(0);
        List<Runnable> steps = List.of(
                () -> sandbox.hold(first),
                () -> sandbox.outOfStock(first),
                () -> sandbox.resume(first),
                () -> sandbox.pick(first),
                () -> sandbox.ship(first, "UPS", null),
                () -> sandbox.relabel(first, "UPS", "1Z1"),
                () -> sandbox.deliver(first),
                () -> sandbox.cancelAtWarehouse(order.id()));
        for (Runnable step : steps) {
            step.run();
            api.get("/order/" + order.id());
            api.get("/order?ReferenceIds=ref-1001&Page=1&Limit=250");
        }
        api.cancel(order.id());
        api.cancel(api.place("1002").id());

        assertThat(sandbox.calls()).allSatisfy(call -> {
            assertThat(call.status()).isIn(200, 201);
            assertThat(spec.requestFaults(call)).isEmpty();
            assertThat(spec.replyFaults(call)).isEmpty();
        });
    }

    @Test
    void refusalsFitTheSpec() throws Exception {
        api.create("1001");
        api.create("1001");
        api.send(api.posting("/order", "{}"));
        api.get("/order/1");
        api.get("/order?Limit=251");
        sandbox.acceptToken("another");
        api.get("/channel");

        assertThat(sandbox.calls()).extracting(Call::status).containsExactly(201, 422, 400, 404, 400, 401);
        assertThat(sandbox.calls()).flatMap(spec::replyFaults).isEmpty();
    }

    @Test
    void aWrongRequestIsCaught() {
        String body = ShipBobCaller.order("1001")
                .replace("DTC", "Retail")
                .replace("zip_code", "zip")
                .replace("\"quantity\": 2", "\"quantity\": 0");

        assertThat(String.join("\n", spec.requestFaults(call("POST", "/order", "Force=true", body, 201, ""))))
                .contains(
                        "shipbob_channel_id",
                        "bearer",
                        "Force",
                        "/type",
                        "/recipient/address/zip:",
                        "/products/0/quantity");
        assertThat(spec.requestFaults(call("DELETE", "/order/1", "", "", 200, "")))
                .containsExactly("DELETE /2026-01/order/1 is not in the spec");
    }

    @Test
    void aWrongReplyIsCaught() {
        String reply = """
                {"id": null, "status": "Shipped", "created_date": "today", "shipments": [{"products": [{"quantity": 1}]}]}
                """;

        assertThat(String.join("\n", spec.replyFaults(call("GET", "/order/1", "", "", 200, reply))))
                .contains("/id", "/status", "/created_date", "/shipments/0/products/0/quantity");
        assertThat(spec.replyFaults(call("GET", "/order/1", "", "", 202, "{}")))
                .containsExactly("status 202 is not declared");
    }

    private static Call call(String method, String path, String query, String body, int status, String reply) {
        return new Call(Instant.EPOCH, method, "/2026-01" + path, query, Map.of(), body, status, reply);
    }
}
