package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.time.Clock;
import java.util.List;
import org.springframework.stereotype.Component;

/** Finds work that is due and that nothing is going to run. */
@Component
public class IdleWork {

    public record StoppedTask(Lane lane, String task) {}

    private final Database database;
    private final Lanes lanes;
    private final OutboxSettings settings;
    private final Clock clock;

    IdleWork(Database database, Lanes lanes, OutboxSettings settings, Clock clock) {
        this.database = database;
        this.lanes = lanes;
        this.settings = settings;
        this.clock = clock;
    }

    /**
     * Makes dead letters of the work in lanes that no node runs. A node with other settings may run a lane that this
     * one lacks, so a lane counts only if it is not paused and nobody has taken its work for the length of a lease.
     */
    public void abandonUnserved() {
        long since = clock.instant().minus(settings.lease()).toEpochMilli();
        database.sql("""
                        SELECT lane FROM work GROUP BY lane HAVING min(due_at) < ? AND count(lease) = 0
                        AND lane NOT IN (SELECT lane FROM lane_successes WHERE at >= ?)
                        AND lane NOT IN (SELECT lane FROM lane_pauses WHERE resume_at >= ?)""", since, since, since).query((row, n) -> new Lane(row.getString(1))).list().stream()
                .filter(lane -> !lanes.serves(lane))
                .forEach(lanes::abandon);
    }

    /** By what the last attempt said, which covers every node. */
    public List<StoppedTask> stoppedTasks() {
        return database.sql(
                        "SELECT DISTINCT lane, task FROM work WHERE due_at IS NOT NULL AND last_error LIKE ?",
                        routeIsStopped("%"))
                .query((row, n) -> new StoppedTask(new Lane(row.getString(1)), row.getString(2)))
                .list();
    }

    static String routeIsStopped(String route) {
        return "Route " + route + " is stopped";
    }
}
