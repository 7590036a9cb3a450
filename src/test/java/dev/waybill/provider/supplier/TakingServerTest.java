package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.sandbox.SupplierSandbox.Fault;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The supplier's server takes each file away as its upload closes, whatever its name. */
class TakingServerTest {
    private static final String LOGIN =
            "host: 127.0.0.1, port: '${ACME_PORT}', username: shop, password: '${ACME_PASSWORD}', host-key: '${ACME_HOST_KEY}'";

    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              providers:
                acme: {cancellations: {path: /cancel}}
                direct: {type: supplier-direct, sftp: {LOGIN, path: ~/in, direct-upload: true}, cancellations: {path: ~/no}}
                daily: {type: supplier-direct, sftp: {LOGIN}, batch: {cron: '0 14 1 1 *'}}
              routing:
                - {sku: DIRECT, provider: direct}
                - {sku: DAILY, provider: daily}
                - {provider: acme}
            """.replace("LOGIN", LOGIN));

    @BeforeEach
    void takeEveryUpload() {
        rig.supplier.takeEveryUpload(true);
    }

    @Test
    void anOrderGoesAgainOnlyOnAPersonsWord() {
        TestOrder order = TestOrder.pan();
        rig.put(order);
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString())
                .contains("set direct-upload: true", "Ask the supplier", "cancels its units");
        assertThat(letter.path("advice").asString())
                .contains("mark the fulfilment as arrived or send it again", "A plain resolve cancels the units");

        rig.replay(letter);
        rig.awaitDeadLetter(order);
        assertThat(copies(order)).hasSize(1);

        rig.supplier.takeEveryUpload(false);
        rig.command(order, rig.fulfilment(order, 0) + "/send-again", "");
        rig.awaitStatus(order, "submitted");
        assertThat(copies(order)).hasSize(2);
    }

    @Test
    void aDirectUploadIsDeliveredOnceAndALostReplyGoesToAPerson() {
        TestOrder plain = rig.supply(TestOrder.of("DIRECT", 1));
        assertThat(copies(plain)).singleElement().asString().startsWith("/home/shop/in/" + plain.id + "-");
        assertThat(rig.view(plain).at("/fulfilments/0/providerReference").asString())
                .startsWith("sftp:~/in/");

        TestOrder unconfirmed = TestOrder.of("DIRECT", 1);
        rig.supplier.failNext(Fault.LOSE_UPLOAD_REPLY);
        rig.put(unconfirmed);
        assertThat(rig.awaitDeadLetter(unconfirmed).path("reason").asString()).contains("may have taken it");
        assertThat(copies(unconfirmed)).hasSize(1);

        rig.supplier.takeEveryUpload(false);
        rig.supplier.failNext(Fault.LOSE_UPLOAD_REPLY);
        assertThat(copies(rig.supply(TestOrder.of("DIRECT", 1)))).hasSize(1);
    }

    @Test
    void aBatchGoesAgainWhenItsQuestionIsReplayed() {
        TestOrder order = TestOrder.of("DAILY", 1);
        JsonNode letter = sendInABatch(order);
        assertThat(copies(order)).hasSize(1);
        assertThat(letter.path("advice").asString()).contains("Replay only if they do not");

        rig.supplier.takeEveryUpload(false);
        rig.replay(letter);

        rig.awaitStatus(order, "submitted");
        assertThat(copies(order)).hasSize(2);
    }

    @Test
    void aRerouteThatComesTooLateForABatchIsReportedAndGoesOnceTheSupplierDropsIt() {
        TestOrder order = TestOrder.of("DAILY", 1);
        JsonNode batch = sendInABatch(order);
        rig.command(order, rig.fulfilment(order, 0) + "/reroute", "{\"provider\": \"direct\"}");

        rig.resolve(batch, "{}");

        assertThat(rig.awaitDeadLetter(order, "discrepancy").path("reason").asString())
                .contains("daily has order", "staff have rerouted it");
        assertThat(copies(order)).hasSize(1);

        rig.command(order, rig.fulfilment(order, 0) + "/confirm-cancellation", "");
        soon().untilAsserted(() ->
                assertThat(copies(order)).hasSize(2).last().asString().startsWith("/home/shop/in/"));
        rig.awaitNoDeadLetter(order);
    }

    @Test
    void aCancellationNoticeGoesAgainOnlyWhenItsQuestionIsReplayed() {
        rig.supplier.takeEveryUpload(false);
        TestOrder order = rig.supply(TestOrder.pan());
        rig.supplier.takeEveryUpload(true);
        rig.command(order, "/cancel", "");
        JsonNode letter = rig.awaitDeadLetter(order, "cancel");
        assertThat(letter.path("reason").asString()).contains("direct-upload", "send the cancellation again");
        assertThat(letter.path("advice").asString()).contains("a replay can send it again");
        assertThat(copies(order)).hasSize(2);

        rig.supplier.takeEveryUpload(false);
        rig.replay(letter);

        rig.awaitDeadLetter("acme has been sent a cancellation");
        assertThat(copies(order)).hasSize(3).last().asString().startsWith("/cancel/cancel-");
    }

    @Test
    void aNoticeThatWasDeliveredIsNotSentAgainWhenItsWorkFailsAfterwards() {
        TestOrder order = rig.supply(TestOrder.of("DIRECT", 1));
        Poison poison = Poison.rows(
                rig,
                "orders",
                "EXISTS (SELECT 1 FROM supplier_files WHERE name LIKE 'cancel-%s-%%' AND delivered_at IS NOT NULL)"
                        .formatted(order.id));
        rig.command(order, "/cancel", "");
        JsonNode letter = rig.awaitDeadLetter(order, "cancel");

        poison.cure();
        rig.replay(letter);

        rig.awaitDeadLetter("direct has been sent a cancellation");
        assertThat(copies(order)).hasSize(2);
    }

    @Test
    void checkFindsItOutWithNothingThatLooksLikeAnOrder() {
        int before = rig.supplier.deliveries().size();

        assertThatThrownBy(() -> check("")).hasMessageContainingAll("takes each file away", "Set direct-upload: true");
        assertThat(check("direct-upload: true")).contains("takes each file away");

        assertThat(rig.supplier.deliveries().stream().skip(before)).hasSize(2).allSatisfy(file -> {
            assertThat(file.path()).endsWith(".part");
            assertThat(file.text()).contains("It is not an order");
        });
    }

    @Test
    void checkFindsNoFaultInAServerThatTakesWhatLeavesTheStagingFolder() {
        MemoryServer server = new MemoryServer(MemoryServer.Kind.ORDINARY, false);
        server.afterRename = server.files::clear;
        DropZone zone = DropZone.read(server, "/orders", MemoryDispatch.section("staging-path: /staging"));

        assertThat(new DropZoneCheck(zone, null).run())
                .isEqualTo(
                        "wrote and renamed a file in /orders, and the server took it away from there; orders can be delivered");
    }

    /** Returns the batch's dead letter. */
    private static JsonNode sendInABatch(TestOrder order) {
        rig.put(order);
        soon().until(() ->
                rig.view(order).at("/pending/0/lastError").asString("").startsWith("Waiting for the batch"));
        rig.api.post("/providers/daily/batch", "");
        return rig.awaitDeadLetter("resolve this if they have orders-");
    }

    private static String check(String more) {
        return MemoryDispatch.check(
                "sftp",
                "host: 127.0.0.1, port: %d, username: shop, password: '%s', host-key: '%s', %s"
                        .formatted(rig.supplier.port(), SupplierSandbox.PASSWORD, rig.supplier.hostKey(), more));
    }

    private static List<String> copies(TestOrder order) {
        return rig.supplier.deliveries().stream()
                .filter(file -> file.text().contains("\n" + order.id + ","))
                .map(SupplierSandbox.Delivery::path)
                .toList();
    }
}
