package dev.waybill.outbox;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.api.Page;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class OutboxApi {
    /** @param pausedUntil when the lane next tries, if it is throttled or its credentials are refused */
    record LaneView(
            Lane lane,
            @Nullable String partner,
            int workers,
            long backlog,
            @Nullable Instant nextDueAt,
            @Nullable Instant pausedUntil,
            @Nullable String fault) {}

    private final DeadLetters deadLetters;
    private final Lanes lanes;
    private final OutboxComponent routes;
    private final LanePauses pauses;
    private final Database database;

    OutboxApi(DeadLetters deadLetters, Lanes lanes, OutboxComponent routes, LanePauses pauses, Database database) {
        this.deadLetters = deadLetters;
        this.lanes = lanes;
        this.routes = routes;
        this.pauses = pauses;
        this.database = database;
    }

    @GetMapping("/dead-letters")
    Page<DeadLetter> list(@RequestParam @Nullable Long cursor, @RequestParam @Nullable Integer limit) {
        return deadLetters.list(Page.Request.of(cursor, limit));
    }

    @GetMapping("/dead-letters/{id}")
    DeadLetter get(@PathVariable String id) {
        return deadLetters.get(number(id));
    }

    @PostMapping("/dead-letters/{id}/replay")
    DeadLetter replay(@PathVariable String id, @RequestAttribute(ApiKeys.CALLER) String caller) {
        return deadLetters.replay(number(id), caller, lanes::serves);
    }

    @PostMapping("/dead-letters/{id}/resolve")
    DeadLetter resolve(
            @PathVariable String id, @RequestAttribute(ApiKeys.CALLER) String caller, HttpServletRequest request)
            throws IOException {
        Fields body = Bodies.fields(request);
        String note = body.text("note", 2000);
        body.verify();
        return deadLetters.resolve(number(id), caller, note);
    }

    @GetMapping("/lanes")
    Page<LaneView> lanes() {
        return new Page<>(
                routes.lanes().entrySet().stream()
                        .map(lane -> view(lane.getKey(), lane.getValue()))
                        .sorted(Comparator.comparing(view -> view.lane.name()))
                        .toList(),
                null);
    }

    private LaneView view(Lane lane, int workers) {
        Optional<LanePauses.Pause> pause = pauses.of(lane);
        return database.sql("SELECT count(due_at) AS backlog, min(due_at) AS next_due FROM work WHERE lane = ?")
                .param(lane.name())
                .query((row, n) -> new LaneView(
                        lane,
                        lane.partner(),
                        workers,
                        row.getLong("backlog"),
                        Columns.instantOrNull(row, "next_due"),
                        pause.map(LanePauses.Pause::resumeAt).orElse(null),
                        pause.map(LanePauses.Pause::fault).orElse(null)))
                .single();
    }

    private static long number(String id) {
        if (!id.matches("\\d{1,18}")) {
            throw ApiException.notFound("There is no dead letter " + id + ".");
        }
        return Long.parseLong(id);
    }
}
