package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Calls;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** One order that cannot be written, in each loop over orders. On PostgreSQL, where an error spoils the transaction. */
class BadOrdersTest {

    @AutoClose
    final Rig rig = new Rig();

    @Test
    void theOthersArePlannedAgain() {
        rig.start(Storage.POSTGRESQL.overlay(), "waybill: {providers: {shipbob: {strict: true}}}");
        TestOrder bad = TestOrder.mugs();
        TestOrder good = TestOrder.mugs();
        for (TestOrder order : List.of(bad, good)) {
            rig.put(order);
            rig.awaitDeadLetter(order);
        }
        Poison.order(rig, bad);

        rig.api.put("/mappings/MUG", "{\"providers\": {\"shipbob\": {\"sku\": \"SB-MUG\"}}}");

        rig.awaitStatus(good, "submitted");
        assertThat(rig.deadLetters(bad)).hasSize(1);
    }

    @Test
    void theOthersAreErased() {
        rig.start(Storage.POSTGRESQL.overlay());
        TestOrder bad = TestOrder.mugs();
        TestOrder good = TestOrder.mugs();
        for (TestOrder order : List.of(bad, good)) {
            rig.put(order.with("/paid", false));
            rig.command(order, "/cancel", "");
            rig.awaitIdle(order);
        }
        Poison poison = Poison.order(rig, bad);

        rig.clock.advance(Duration.ofDays(100));
        rig.bean(Calls.class).send("direct:request-clean-up", "");

        JsonNode letter = rig.awaitDeadLetter("personal data cannot be erased");
        assertThat(rig.view(good).toString()).doesNotContain("Mill Lane");
        assertThat(rig.view(bad).toString()).contains("Mill Lane");
        poison.cure();
        rig.replay(letter);
        soon().until(() -> !rig.view(bad).toString().contains("Mill Lane"));
    }

    @Test
    void theOthersGoInTheirBatch() {
        rig.start(Storage.POSTGRESQL.overlay(), "waybill: {providers: {acme: {batch: {cron: '0 14 1 1 *'}}}}");
        TestOrder leftOut = book();
        TestOrder unrecorded = book();
        TestOrder good = book();
        List<Poison> poisons = List.of(
                Poison.order(rig, leftOut),
                Poison.rows(
                        rig, "orders", "NEW.order_id = '" + unrecorded.id + "' AND lower(NEW.status) = 'submitted'"));

        rig.api.post("/providers/acme/batch", "");

        rig.awaitStatus(good, "submitted");
        rig.awaitDeadLetter("left out of a batch");
        JsonNode letter = rig.awaitDeadLetter("The supplier has its batch");
        poisons.forEach(Poison::cure);
        rig.replay(letter);
        rig.awaitStatus(unrecorded, "submitted");
        rig.api.post("/providers/acme/batch", "");
        rig.awaitStatus(leftOut, "submitted");
        assertThat(rig.deadLetters("")).isEmpty();
        assertThat(rig.supplier.deliveries().stream()
                        .flatMap(file -> file.text().lines().skip(1))
                        .map(row -> row.substring(0, row.indexOf(','))))
                .containsExactlyInAnyOrder(leftOut.id, unrecorded.id, good.id);
    }

    private TestOrder book() {
        TestOrder order = TestOrder.pan();
        rig.put(order);
        soon().until(() ->
                rig.view(order).at("/pending/0/lastError").asString("").startsWith("Waiting for the batch"));
        return order;
    }
}
