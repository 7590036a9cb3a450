package dev.waybill.partner;

import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** When each partner's repeating jobs last succeeded. */
@Component
public class PartnerJobs {

    public enum Job implements Worded {
        POLL("Poll"),
        PRODUCTS("Product push"),
        STOCK("Stock pull"),
        AUDIT("Audit");

        private final String title;

        Job(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** @param alerted staff have been told that it is overdue */
    public record History(Instant firstSeenAt, @Nullable Instant succeededAt, boolean alerted) {}

    private final Database database;
    private final Clock clock;

    PartnerJobs(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** A whole round has finished, even if some of its items failed. */
    public void succeeded(Lane lane, Job job) {
        database.write(() -> database.sql("""
                        INSERT INTO partner_jobs (lane, job, first_seen_at, succeeded_at, alerted) VALUES (?, ?, ?, ?, 0)
                        ON CONFLICT (lane, job) DO UPDATE SET succeeded_at = excluded.succeeded_at""", lane.name(), job.name(), clock.millis(), clock.millis())
                .run());
    }

    /** Starts the clock for a job that has never run. */
    public void expect(Lane lane, Job job) {
        database.write(() -> database.sql(
                        "INSERT INTO partner_jobs (lane, job, first_seen_at, alerted) VALUES (?, ?, ?, 0) ON CONFLICT DO NOTHING",
                        lane.name(),
                        job.name(),
                        clock.millis())
                .run());
    }

    public Optional<History> of(Lane lane, Job job) {
        return database.sql("SELECT * FROM partner_jobs WHERE lane = ? AND job = ?", lane.name(), job.name())
                .query((row, n) -> new History(
                        Columns.instant(row, "first_seen_at"),
                        Columns.instantOrNull(row, "succeeded_at"),
                        row.getInt("alerted") == 1))
                .optional();
    }

    /** Returns whether that changed it, which only one node of a cluster can find. The caller brings the transaction. */
    public boolean setAlerted(Lane lane, Job job, boolean alerted) {
        return database.sql(
                                "UPDATE partner_jobs SET alerted = ? WHERE lane = ? AND job = ? AND alerted = ?",
                                alerted ? 1 : 0,
                                lane.name(),
                                job.name(),
                                alerted ? 0 : 1)
                        .update()
                == 1;
    }
}
