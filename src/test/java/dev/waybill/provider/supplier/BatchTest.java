package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class BatchTest {
    private static final String DAILY =
            "waybill: {providers: {acme: {batch: {cron: '0 14 * * *', time-zone: Europe/London}, csv: {charset: windows-1252}}}}";

    @AutoClose
    final Rig rig = new Rig();

    @ParameterizedTest
    @EnumSource
    void whatIsStillWantedAtTheCutOffGoesInOneFile(Storage storage) {
        rig.start(storage.overlay(), DAILY);
        TestOrder edited = book(TestOrder.pan());
        TestOrder cancelled = book(TestOrder.pan());
        TestOrder plain = book(TestOrder.pan());
        TestOrder unwritable = TestOrder.pan().with("/shippingAddress/townCity", "Łódź");
        rig.put(unwritable);
        rig.awaitDeadLetter("'Ł' (U+0141)");
        rig.command(cancelled, "/cancel", "");
        book(edited.and("ACME-PAN", 5));
        rig.supplier.failNext(SupplierSandbox.Fault.LOSE_RENAME_REPLY);

        rig.stop();
        rig.clock.advance(Duration.ofHours(25));
        rig.start().awaitStatus(plain, "submitted");

        assertThat(rig.supplier.deliveries())
                .singleElement()
                .satisfies(file -> assertThat(file.text().lines().skip(1).map(row -> row.split(",8.50")[0]))
                        .containsExactly(plain.id + ",ACME-PAN,,1", edited.id + ",ACME-PAN,,5"));
        assertThat(rig.awaitIdle(edited).path("status").asString()).isEqualTo("submitted");
    }

    @Test
    void aRetryIsTheSameFileWhateverHasArrivedSince() {
        rig.start(DAILY);
        TestOrder member = book(TestOrder.pan());
        rig.supplier.failNext(SupplierSandbox.Fault.DENY_RENAME);
        rig.api.post("/providers/acme/batch", "");
        JsonNode letter = rig.awaitDeadLetter("Cannot rename");
        assertThat(letter.path("reason").asString())
                .contains("holds 1 order: shop/" + member.id + ".", "since been cancelled, changed or rerouted");
        JsonNode kept = rig.api.get(member.path() + "/files").json().at("/items/0");
        TestOrder late = book(TestOrder.pan());

        rig.replay(letter);

        rig.awaitStatus(member, "submitted");
        assertThat(rig.supplier.deliveries()).singleElement().satisfies(file -> {
            assertThat(file.path()).isEqualTo("/orders/" + kept.path("name").asString());
            assertThat(file.text())
                    .isEqualTo(rig.api
                            .get("/files/" + kept.path("reference").asString())
                            .text());
        });
        assertThat(rig.view(late).path("status").asString()).isEqualTo("queued");
    }

    @Test
    void aLargeBatchNamesItsFirstOrdersAndCountsTheRest() {
        assertThat(BatchContents.describe(List.of("abcdefghijkl".split(""))))
                .contains("holds 12 orders: a, b, c, d, e, f, g, h, i, j and 2 more.");
    }

    @Test
    void theCutOffFollowsTheSuppliersWeekAndSummerTime() {
        BatchSchedule weekdays =
                new BatchSchedule(BatchSchedule.CRON.parser().apply("0 14 * * MON-FRI"), ZoneId.of("Europe/London"));

        assertThat(weekdays.cutOffAfter(Instant.parse("2027-03-26T14:00:00Z")).toInstant())
                .isEqualTo("2027-03-29T13:00:00Z");
    }

    private TestOrder book(TestOrder order) {
        rig.put(order);
        soon().untilAsserted(() -> assertThat(
                        rig.view(order).at("/pending/0/lastError").asString(""))
                .startsWith("Waiting for the batch at"));
        return order;
    }
}
