package dev.waybill.audit;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.access.Users;
import dev.waybill.operations.Audits;
import dev.waybill.operations.JobBoard;
import dev.waybill.service.Service;
import dev.waybill.testing.ConsoleSession;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.Terminal;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** When audits run, and how staff hear of them and of jobs that have stopped succeeding. */
class AuditScheduleTest {
    @AutoClose
    final Rig rig = new Rig();

    JsonNode job(String partner, String job) {
        return rig.api
                .get("/partners")
                .json()
                .path("items")
                .valueStream()
                .filter(one -> one.path("id").asString().equals(partner))
                .flatMap(one -> one.path("jobs").valueStream())
                .filter(one -> one.path("job").asString().equals(job))
                .findFirst()
                .orElseThrow();
    }

    List<String> events(String type) {
        return Rig.texts(rig.api.get("/events?type=" + type).json().path("items"), "summary");
    }

    long batchReads() {
        return rig.shipBob.calls().stream()
                .filter(call -> call.query().startsWith("IDs="))
                .count();
    }

    @Test
    void aDueAuditRunsOnceInACluster() {
        rig.start(Storage.POSTGRESQL.overlay(), "waybill: {audit: {interval: 1h}}");
        try (Service other = rig.secondNode()) {
            List<Audits> nodes = List.of(rig.bean(Audits.class), other.bean(Audits.class));
            nodes.forEach(Audits::startDue);
            rig.submit(TestOrder.mugs());
            rig.awaitQuiet("providers.shipbob");
            long before = batchReads();
            rig.clock.advance(Duration.ofMinutes(61));

            nodes.parallelStream().forEach(Audits::startDue);
            soon().until(() -> job("providers.shipbob", "audit").hasNonNull("lastSuccessAt"));
            nodes.forEach(Audits::startDue);

            rig.awaitQuiet("providers.shipbob");
            assertThat(batchReads() - before).isEqualTo(1);
        }
    }

    @Test
    void aJobThatKeepsFailingAlertsOnceAndSaysWhenItHasCaughtUp() {
        rig.start("waybill: {providers: {shipbob: {poll-interval: 1h}}}");
        JobBoard board = rig.bean(JobBoard.class);
        rig.submit(TestOrder.mugs());
        rig.poll();
        rig.clock.advance(Duration.ofMinutes(170));
        board.alertOverdue();
        assertThat(events("partner.overdue")).isEmpty();

        rig.clock.advance(Duration.ofMinutes(20));
        board.alertOverdue();
        board.alertOverdue();

        assertThat(events("partner.overdue")).singleElement().asString().contains("poll of shipbob");
        assertThat(job("providers.shipbob", "poll").path("overdue").asBoolean()).isTrue();
        assertThat(rig.api
                        .send("GET", "/actuator/prometheus", new byte[0], Map.of())
                        .text())
                .contains("waybill_job_overdue{partner=\"providers.shipbob\",task=\"poll\"} 1.0")
                .contains("waybill_job_last_success_timestamp_seconds{partner=\"providers.shipbob\",task=\"poll\"} 1.");
        rig.poll();
        board.alertOverdue();
        assertThat(events("partner.caught_up")).hasSize(1);
    }

    @Test
    void aRefusedSyncIsGivenUpWhenItsIntervalIsRemovedAndIsNotCalledASuccess() {
        rig.shipBob.acceptToken("another");
        rig.start("waybill: {providers: {shipbob: {stock-interval: 1h}}}");
        rig.api.post("/providers/shipbob/sync/stock", "");
        soon().until(() -> rig.lane("providers.shipbob").hasNonNull("fault"));
        rig.bean(JobBoard.class).alertOverdue();
        rig.clock.advance(Duration.ofHours(4));
        rig.bean(JobBoard.class).alertOverdue();
        assertThat(events("partner.overdue")).singleElement().asString().contains("stock pull");

        rig.start("waybill: {providers: {shipbob: {stock-interval: null}}}");
        rig.bean(JobBoard.class).alertOverdue();

        soon().until(() -> rig.lane("providers.shipbob").path("fault").isNull());
        assertThat(events("partner.caught_up")).isEmpty();
    }

    @Test
    void theCommandAndTheConsoleSayWhatDiffersAndWhatCouldNotBeChecked() {
        rig.start("waybill: {users: [{name: olu, role: operator, password-hash: '%s'}]}"
                .formatted(Users.hash("correct horse")));
        String audit = "audit --key admin-key --url " + rig.api.base().resolve("/");
        TestOrder order = rig.supply(TestOrder.pan());
        assertThat(Terminal.run(audit)).startsWith("0 ").contains("No open differences", "cannot be asked");

        rig.clock.advance(Duration.ofDays(8));
        assertThat(Terminal.run(audit)).startsWith("1 ").contains("1 open difference", "shop/" + order.id);

        ConsoleSession console = new ConsoleSession(rig.api.base()).logIn("olu", "correct horse");
        assertThat(console.post("/audit", "").statusCode()).isEqualTo(200);
        assertThat(console.get("/audit").body()).contains("acme has not moved on", "cannot be asked");
        assertThat(console.get("/dead-letters").body()).contains("Not moving at acme");
        assertThat(console.get("/partner?id=providers.shipbob").body()).contains("<dt>Audit</dt>");

        rig.api.post("/partners/providers.shipbob/pause", "");
        assertThat(Terminal.run(audit)).contains("blocked", "Anything, for now: Paused by staff");
    }
}
