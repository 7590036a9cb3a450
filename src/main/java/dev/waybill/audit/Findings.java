package dev.waybill.audit;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * The differences that have been seen. One that outlasts its grace time gets a dead letter, and clearing it closes that
 * letter. Each method joins the caller's transaction, if there is one.
 */
@Component
public class Findings {

    /** @param isConfirmed it has outlasted its grace time */
    public record Sighting(boolean isFirst, boolean isConfirmed, Instant graceEnds) {}

    public enum State implements Worded {
        /** It is within its grace time, or is about to be checked again. */
        SUSPECTED,
        DEAD_LETTER,
        /** Staff have resolved its dead letter, and the difference is still there. */
        RESOLVED
    }

    public record View(
            Finding.Kind kind,
            @Nullable String partner,
            @Nullable String store,
            @Nullable String orderId,
            String reason,
            Instant since,
            State state) {}

    private final Database database;
    private final Outbox outbox;
    private final AuditSettings settings;
    private final Clock clock;

    Findings(Database database, Outbox outbox, AuditSettings settings, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.settings = settings;
        this.clock = clock;
    }

    /** @param reason what differs, and what to do about it */
    public Sighting note(Finding finding, String reason, Duration grace) {
        OrderRef order = finding.order();
        return database.writeAndGet(() -> {
            lock(finding);
            Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
            Optional<Instant> since = database.sql("SELECT since FROM findings WHERE work_key = ?", finding.key())
                    .query((row, n) -> Columns.instant(row, "since"))
                    .optional();
            database.sql(
                            """
                            INSERT INTO findings (work_key, lane, task, store, order_id, subject, reason, since, seen_at)
                            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
                            ON CONFLICT (work_key) DO UPDATE SET reason = excluded.reason, seen_at = excluded.seen_at""",
                            finding.key(),
                            finding.lane().name(),
                            finding.kind().task(),
                            order == null ? null : order.store(),
                            order == null ? null : order.id(),
                            finding.subject(),
                            Text.oneLine(reason, 1000),
                            now.toEpochMilli(),
                            now.toEpochMilli())
                    .run();
            Instant graceEnds = since.orElse(now).plus(grace);
            boolean isConfirmed = !graceEnds.isAfter(now);
            if (isConfirmed && !isRaised(finding)) {
                outbox.addDeadLetter(finding.work(), reason);
            }
            return new Sighting(since.isEmpty(), isConfirmed, graceEnds);
        });
    }

    /** Whether staff know of it: its dead letter is open, or they have lately resolved it. */
    public boolean isRaised(Finding finding) {
        return outbox.has(finding.key())
                || database.sql(
                                "SELECT 1 FROM findings WHERE work_key = ? AND quiet_until > ?",
                                finding.key(),
                                clock.millis())
                        .hasRows();
    }

    /** The difference has gone. */
    public void clear(Finding finding) {
        database.write(() -> {
            lock(finding);
            database.sql("DELETE FROM findings WHERE work_key = ?", finding.key())
                    .run();
            outbox.withdraw(finding.key());
        });
    }

    public List<Finding> of(OrderRef order) {
        return database.sql("SELECT * FROM findings WHERE store = ? AND order_id = ?", order.store(), order.id())
                .query(Findings::finding)
                .list();
    }

    public List<Finding> notSeenSince(Instant time, Set<Finding.Kind> kinds) {
        return database.sql("SELECT * FROM findings WHERE task IN (:tasks) AND seen_at < :time")
                .param("tasks", kinds.stream().map(Finding.Kind::task).toList())
                .param("time", time.toEpochMilli())
                .query(Findings::finding)
                .list();
    }

    /** Those that staff have resolved come last, and the rest oldest first. */
    public List<View> list(int most) {
        return database.sql("""
                        SELECT f.*, w.id AS work_id, CASE WHEN quiet_until > ? THEN 1 ELSE 0 END AS quiet
                        FROM findings f LEFT JOIN work w ON w.work_key = f.work_key
                        ORDER BY quiet, since, f.work_key LIMIT ?""", clock.millis(), most)
                .query((row, n) -> new View(
                        kind(row),
                        new Lane(row.getString("lane")).partner(),
                        row.getString("store"),
                        row.getString("order_id"),
                        row.getString("reason"),
                        Columns.instant(row, "since"),
                        row.getObject("work_id") != null
                                ? State.DEAD_LETTER
                                : row.getInt("quiet") == 1 ? State.RESOLVED : State.SUSPECTED))
                .list();
    }

    /** Without those that staff have resolved. */
    public long countOpen() {
        return database.sql("SELECT count(*) FROM findings WHERE coalesce(quiet_until, 0) <= ?", clock.millis())
                .query(Long.class)
                .single();
    }

    /** No route runs this work. The next check opens a new dead letter if the difference is still there. */
    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        if (Finding.Kind.ofTask(replayed.work().task()).isPresent()) {
            outbox.withdraw(replayed.work().key());
        }
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        database.sql(
                        "UPDATE findings SET quiet_until = ? WHERE work_key = ?",
                        clock.instant().plus(settings.remindAfter()).toEpochMilli(),
                        resolved.work().key())
                .run();
    }

    @EventListener
    void on(Event event) {
        OrderRef order = event.order();
        if (order != null && event.type() == EventType.ORDER_ERASED) {
            of(order).forEach(this::clear);
        }
    }

    private void lock(Finding finding) {
        OrderRef order = finding.order();
        if (order != null) {
            order.lock(database);
        }
    }

    private static Finding finding(ResultSet row, int number) throws SQLException {
        return new Finding(kind(row), new Lane(row.getString("lane")), OrderRef.from(row), row.getString("subject"));
    }

    private static Finding.Kind kind(ResultSet row) throws SQLException {
        return Finding.Kind.ofTask(row.getString("task")).orElseThrow();
    }
}
