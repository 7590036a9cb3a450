package dev.waybill.audit;

import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Starts, steps and ends the audit of each lane. A run is one piece of work at a time in that lane, so it keeps to the
 * partner's rate limit and happens once in a cluster.
 */
@Component
public class AuditRuns implements PartialFailureHandler {

    public static final String TASK = "audit";

    /** The lane in which Waybill is compared with itself. */
    public static final Lane OWN_LANE = new Lane("audit");

    private static final Duration FOLLOW_UP_WAIT = Duration.ofMillis(500);

    private final Database database;
    private final Outbox outbox;
    private final PartnerJobs jobs;
    private final Clock clock;

    AuditRuns(Database database, Outbox outbox, PartnerJobs jobs, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.jobs = jobs;
        this.clock = clock;
    }

    /** A run that is under way starts again, because it may have passed the order that someone has just changed. */
    public void start(Lane lane) {
        database.write(() -> {
            noteRequest(lane);
            outbox.withdraw(keyOf(lane));
            outbox.add(work(lane, AuditProgress.start(clock.instant())));
        });
    }

    private void noteRequest(Lane lane) {
        database.sql("""
                            INSERT INTO audits (lane, requested_at) VALUES (?, ?)
                            ON CONFLICT (lane) DO UPDATE SET requested_at = excluded.requested_at""", lane.name(), clock.millis()).run();
    }

    /**
     * The first run comes one interval after the lane was first seen, when its first poll is over. A run that is under
     * way carries on.
     */
    public void startIfDue(Lane lane, Duration interval) {
        Optional<Long> last = database.sql("SELECT requested_at FROM audits WHERE lane = ?", lane.name())
                .query(Long.class)
                .optional();
        if (last.isEmpty()) {
            database.write(() -> noteRequest(lane));
        } else if (last.get() + interval.toMillis() <= clock.millis()) {
            database.write(() -> {
                // Of two nodes that find it due, one changes the row.
                int claimed = database.sql(
                                "UPDATE audits SET requested_at = ? WHERE lane = ? AND requested_at = ?",
                                clock.millis(),
                                lane.name(),
                                last.get())
                        .update();
                if (claimed == 1) {
                    outbox.restart(work(lane, AuditProgress.start(clock.instant())));
                }
            });
        }
    }

    public boolean isRunning(Lane lane) {
        return outbox.has(keyOf(lane));
    }

    public Optional<AuditResult> lastResult(Lane lane) {
        return database.sql("SELECT result FROM audits WHERE lane = ? AND result IS NOT NULL", lane.name())
                .query((row, n) -> Json.read(row.getString(1), AuditResult.class))
                .optional();
    }

    /** Ends this step and queues the next behind the lane's other work. */
    public void next(Attempt attempt, AuditProgress progress) {
        outbox.finish(attempt, () -> outbox.add(work(attempt.work().lane(), progress)));
    }

    /**
     * Lets the report include what the run's direct reads find.
     *
     * @throws Failure not yet, while any work of these tasks has still to be tried for the first time
     */
    public void awaitFollowUps(Attempt attempt, Set<String> tasks) {
        if (outbox.hasUntried(attempt.work().lane(), tasks)) {
            throw Failure.notYet("Waiting for its direct reads", FOLLOW_UP_WAIT);
        }
    }

    public void finish(Attempt attempt, AuditProgress progress) {
        end(attempt, progress, null);
    }

    /** The next run is soon due, so a failed one is reported and not retried. Staff hear when several have failed. */
    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        if (!attempt.work().task().equals(TASK) || !failure.costsAnAttempt()) {
            return false;
        }
        end(attempt, AuditProgress.of(attempt), failure.reason());
        return true;
    }

    private void end(Attempt attempt, AuditProgress progress, @Nullable String failure) {
        Lane lane = attempt.work().lane();
        AuditResult result = new AuditResult(
                progress.startedAt(),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                progress.checked(),
                progress.followedUp(),
                progress.unchecked(),
                failure);
        // The row first, as in a start, so that the two cannot deadlock.
        database.write(() -> {
            database.sql("UPDATE audits SET result = ? WHERE lane = ?", Json.write(result), lane.name())
                    .run();
            outbox.finish(attempt, () -> {
                if (failure == null) {
                    jobs.succeeded(lane, PartnerJobs.Job.AUDIT);
                }
            });
        });
    }

    private static Work work(Lane lane, AuditProgress progress) {
        return Work.chore(lane, TASK, Json.write(progress));
    }

    private static String keyOf(Lane lane) {
        return Work.chore(lane, TASK, "").key();
    }
}
