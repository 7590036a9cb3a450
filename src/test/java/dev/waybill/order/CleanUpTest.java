package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Calls;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CleanUpTest {
    @ParameterizedTest
    @EnumSource(Storage.class)
    void oldLogsAndPersonalDataGoAndTheOrderIsNeverSentAgain(Storage storage) {
        try (Rig rig = new Rig().start(storage.overlay())) {
            TestOrder finished =
                    TestOrder.mugs().with("/email", "ada@example.com").with("/notes", "Key under the mat");
            TestOrder open = TestOrder.mugs();
            rig.submit(open);
            rig.shipBob.deliver(rig.submit(finished).shipmentIds().get(0));
            rig.poll();
            rig.awaitIdle(finished);

            assertThat(logAfter(rig, 8)).contains("sync").doesNotContain("webhook");
            assertThat(logAfter(rig, 23)).isEmpty();
            assertThat(stored(rig, finished)).contains("Mill Lane");
            logAfter(rig, 60);

            assertThat(stored(rig, finished))
                    .doesNotContain("Ada", "ada@", "Mill Lane", "04101", "Portland", "the mat");
            assertThat(stored(rig, open)).contains("Mill Lane");
            rig.put(finished.postcode("04102"));
            assertThat(rig.awaitIdle(finished).path("status").asString()).isEqualTo("delivered");
            assertThat(rig.creates(finished)).hasSize(1);
        }
    }

    private static List<String> logAfter(Rig rig, int days) {
        rig.clock.advance(Duration.ofDays(days));
        rig.bean(Calls.class).send("direct:request-clean-up", "");
        Rig.soon().until(() -> rig.lane("orders").path("backlog").asInt() == 0);
        return Rig.texts(rig.api.get("/providers/shipbob/log").json().path("items"), "kind");
    }

    private static String stored(Rig rig, TestOrder order) {
        return rig.bean(Database.class)
                .sql("SELECT state FROM orders WHERE order_id = ?", order.id)
                .query(String.class)
                .single();
    }
}
