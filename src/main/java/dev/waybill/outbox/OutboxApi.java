package dev.waybill.outbox;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.api.Page;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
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
    record Count(int count) {}

    private record Resolution(@Nullable String note, DeadLetter.Outcome outcome) {
        static Resolution read(HttpServletRequest request) throws IOException {
            Fields body = Bodies.fields(request);
            String note = body.text("note", 2000);
            String outcome = body.text("outcome", 50);
            body.verify();
            return new Resolution(note, DeadLetter.Outcome.parse(outcome));
        }
    }

    private final DeadLetters deadLetters;
    private final Triage triage;
    private final LaneBoard lanes;

    OutboxApi(DeadLetters deadLetters, Triage triage, LaneBoard lanes) {
        this.deadLetters = deadLetters;
        this.triage = triage;
        this.lanes = lanes;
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
        return triage.replay(number(id), caller);
    }

    @PostMapping("/dead-letters/{id}/resolve")
    DeadLetter resolve(
            @PathVariable String id, @RequestAttribute(ApiKeys.CALLER) String caller, HttpServletRequest request)
            throws IOException {
        Resolution resolution = Resolution.read(request);
        return deadLetters.resolve(number(id), caller, resolution.note, resolution.outcome);
    }

    @GetMapping("/dead-letter-groups")
    Page<Triage.Group> groups() {
        return new Page<>(triage.groups(), null);
    }

    @PostMapping("/dead-letter-groups/{key}/replay")
    Count replayGroup(@PathVariable String key, @RequestAttribute(ApiKeys.CALLER) String caller) {
        return new Count(triage.replayGroup(key, caller));
    }

    @PostMapping("/dead-letter-groups/{key}/resolve")
    Count resolveGroup(
            @PathVariable String key, @RequestAttribute(ApiKeys.CALLER) String caller, HttpServletRequest request)
            throws IOException {
        Resolution resolution = Resolution.read(request);
        return new Count(triage.resolveGroup(key, caller, resolution.note, resolution.outcome));
    }

    @GetMapping("/lanes")
    Page<LaneBoard.LaneView> lanes() {
        return new Page<>(lanes.all(), null);
    }

    private static long number(String id) {
        if (!id.matches("\\d{1,18}")) {
            throw ApiException.notFound("There is no dead letter " + id + ".");
        }
        return Long.parseLong(id);
    }
}
