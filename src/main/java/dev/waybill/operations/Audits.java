package dev.waybill.operations;

import dev.waybill.audit.AuditResult;
import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.LaneBoard;
import dev.waybill.outbox.OutboxEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Starts audits, and reports on them. */
@Component("audits")
public class Audits {

    /**
     * @param running some part is under way, other than one that waits for a paused partner
     * @param openDifferences all but those that staff have resolved, even where the list is cut short
     */
    public record Report(
            boolean running, List<PartView> parts, long openDifferences, List<Findings.View> differences) {}

    public enum State implements Worded {
        /** The partner cannot be asked anything. */
        NOT_POSSIBLE,
        NOT_RUN_YET,
        RUNNING,
        /** It waits for a partner that is paused, or that refuses its credentials. */
        BLOCKED,
        FAILED,
        DONE
    }

    /**
     * The figures are those of the last run that ended.
     *
     * @param id its lane: a partner's, or {@code audit} for Waybill against itself
     * @param unchecked what could not be compared, and why
     */
    public record PartView(
            String id,
            State state,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            int checked,
            int followedUp,
            List<String> unchecked) {}

    private static final int MOST_DIFFERENCES = 500;

    private final AuditParts parts;
    private final AuditRuns runs;
    private final Findings findings;
    private final LaneBoard lanes;

    Audits(AuditParts parts, AuditRuns runs, Findings findings, LaneBoard lanes) {
        this.parts = parts;
        this.runs = runs;
        this.findings = findings;
        this.lanes = lanes;
    }

    public void startAll() {
        parts.runnable().forEach(part -> runs.start(part.lane()));
    }

    public void startDue() {
        parts.runnable().forEach(part -> runs.startIfDue(part.lane(), part.interval()));
    }

    public Report report() {
        List<PartView> views = parts.parts().stream().map(this::view).toList();
        return new Report(
                views.stream().anyMatch(view -> view.state == State.RUNNING),
                views,
                findings.countOpen(),
                findings.list(MOST_DIFFERENCES));
    }

    /** A store's differences are followed up order by order. The others take a run of the part that finds them. */
    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        Finding.Kind.ofTask(replayed.work().task()).ifPresent(kind -> {
            switch (kind) {
                case MISSING_AT_PROVIDER, LIVE_AT_PROVIDER, UNREADABLE_AT_PROVIDER ->
                    runs.start(replayed.work().lane());
                case STALLED, HELD, STRANDED, STOPPED_ROUTE -> runs.start(AuditRuns.OWN_LANE);
                case MISSING_IN_STORE, UNRECORDED_PARCEL, SHIPPED_TWICE, UNPAID -> {}
            }
        });
    }

    private PartView view(AuditParts.Part part) {
        String id = part.lane().name();
        if (part.whyNot() != null) {
            return new PartView(id, State.NOT_POSSIBLE, null, null, 0, 0, List.of(part.whyNot()));
        }
        Optional<String> blocker = Optional.empty();
        State state = State.NOT_RUN_YET;
        if (runs.isRunning(part.lane())) {
            blocker = blocker(part.lane());
            state = blocker.isPresent() ? State.BLOCKED : State.RUNNING;
        }
        AuditResult last = runs.lastResult(part.lane()).orElse(null);
        List<String> unchecked = new ArrayList<>();
        blocker.ifPresent(why -> unchecked.add("Anything, for now: " + why));
        if (last == null) {
            return new PartView(id, state, null, null, 0, 0, unchecked);
        }
        if (last.failure() != null) {
            unchecked.add("The rest, because the audit failed: " + last.failure());
        }
        unchecked.addAll(last.unchecked());
        return new PartView(
                id,
                state != State.NOT_RUN_YET ? state : last.failure() == null ? State.DONE : State.FAILED,
                last.startedAt(),
                last.finishedAt(),
                last.checked(),
                last.followedUp(),
                unchecked);
    }

    /** A refused stock pull does not block the audit, but its own refusal does. */
    private Optional<String> blocker(Lane lane) {
        LaneBoard.LaneView view = lanes.view(lane);
        if (view.pausedByHand() || view.pausedUntil() != null) {
            return Optional.ofNullable(view.fault());
        }
        return view.pausedTasks().stream()
                .filter(paused -> paused.task().equals(AuditRuns.TASK))
                .flatMap(paused -> Stream.ofNullable(paused.fault()))
                .findFirst();
    }
}
