package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of the work queue. Callers bring the transaction. */
@Component
class WorkTable {
    record Row(
            long id,
            Work work,
            int attempts,
            @Nullable Instant dueAt,
            boolean leased,
            @Nullable String lastError) {}

    record Ready(long id, String task) {}

    /** An expired lease is just a due time that has passed, so taking over needs no case of its own. */
    private static final String READY = """
            w.lane = :lane AND w.due_at <= :now
            AND (w.sequencing = 'FREE' OR NOT EXISTS (
                SELECT 1 FROM work earlier
                WHERE earlier.store = w.store AND earlier.order_id = w.order_id AND earlier.lane = w.lane
                  AND earlier.id < w.id AND earlier.sequencing <> 'FREE'
                  AND (earlier.due_at IS NOT NULL OR w.sequencing = 'STRICT')))
            """;

    private final Database database;

    WorkTable(Database database) {
        this.database = database;
    }

    /** Empty when work with this key is already there. */
    Optional<Long> insert(Work work, Instant now, @Nullable Instant dueAt) {
        OrderRef order = work.order();
        return database.sql(
                        """
                        INSERT INTO work (work_key, lane, task, store, order_id, subject, sequencing, created_at, due_at)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (work_key) DO NOTHING RETURNING id""",
                        work.key(),
                        work.lane().name(),
                        work.task(),
                        order == null ? null : order.store(),
                        order == null ? null : order.id(),
                        work.subject(),
                        work.sequencing().name(),
                        now.toEpochMilli(),
                        dueAt == null ? null : dueAt.toEpochMilli())
                .query(Long.class)
                .optional();
    }

    Optional<Row> byKey(String key) {
        return database.sql("SELECT * FROM work WHERE work_key = ?", key)
                .query(WorkTable::row)
                .optional();
    }

    Optional<Row> byId(long id) {
        return database.sql("SELECT * FROM work WHERE id = ?", id)
                .query(WorkTable::row)
                .optional();
    }

    List<Row> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM work WHERE store = ? AND order_id = ? ORDER BY id", order.store(), order.id())
                .query(WorkTable::row)
                .list();
    }

    List<Row> alive(Lane lane) {
        return database.sql("SELECT * FROM work WHERE lane = ? AND due_at IS NOT NULL ORDER BY id", lane.name())
                .query(WorkTable::row)
                .list();
    }

    List<Row> ofTask(Lane lane, String task, long afterId, int most) {
        return database.sql(
                        "SELECT * FROM work WHERE lane = ? AND task = ? AND id > ? ORDER BY id LIMIT ?",
                        lane.name(),
                        task,
                        afterId,
                        most)
                .query(WorkTable::row)
                .list();
    }

    List<Lane> lanesInUse() {
        return database.sql("SELECT DISTINCT lane FROM work")
                .query((row, n) -> new Lane(row.getString(1)))
                .list();
    }

    /** A plain read, so that a long backlog never holds up other lanes' writes. */
    List<Ready> ready(Lane lane, List<String> exceptTasks, Instant now, int most) {
        return database.sql("SELECT id, task FROM work w WHERE "
                        + (exceptTasks.isEmpty() ? "" : "w.task NOT IN (:except) AND ") + READY
                        + " ORDER BY due_at, id LIMIT :most")
                .param("except", exceptTasks)
                .param("lane", lane.name())
                .param("now", now.toEpochMilli())
                .param("most", most)
                .query((row, n) -> new Ready(row.getLong(1), row.getString(2)))
                .list();
    }

    /** The newest work that has not been refused goes first: it is the likeliest to get through and open the task. */
    Optional<Long> probe(Lane lane, String task, Instant now) {
        return database.sql(
                        "SELECT id FROM work w WHERE w.task = :task AND " + READY
                                + " ORDER BY refused_at IS NOT NULL, CASE WHEN refused_at IS NULL THEN -id ELSE due_at END LIMIT 1")
                .param("task", task)
                .param("lane", lane.name())
                .param("now", now.toEpochMilli())
                .query(Long.class)
                .optional();
    }

    /** Leases those of the rows that are still ready. */
    List<Attempt> claim(Lane lane, List<Long> ids, Instant now, Instant until) {
        String lease = Text.newId();
        return database.sql("UPDATE work SET lease = :lease, node = :node, due_at = :until WHERE id IN ("
                        + "SELECT id FROM work w WHERE id IN (:ids) AND " + READY + database.skipLocked()
                        + ") RETURNING *")
                .param("lease", lease)
                .param("node", database.nodeId())
                .param("until", until.toEpochMilli())
                .param("ids", ids)
                .param("lane", lane.name())
                .param("now", now.toEpochMilli())
                .query((result, n) -> {
                    Row row = row(result, n);
                    return new Attempt(
                            row.id, row.work, lease, row.attempts + 1, Columns.instantOrNull(result, "refused_at"));
                })
                .list();
    }

    Optional<Instant> nextDueAfter(Lane lane, Instant now) {
        return database.sql(
                        "SELECT due_at FROM work WHERE lane = ? AND due_at > ? ORDER BY due_at LIMIT 1",
                        lane.name(),
                        now.toEpochMilli())
                .query((row, n) -> Columns.instant(row, "due_at"))
                .optional();
    }

    /** False, like the next two, when the lease is no longer the attempt's. */
    boolean extendLease(Attempt attempt, Instant until) {
        return database.sql(
                                "UPDATE work SET due_at = ? WHERE id = ? AND lease = ?",
                                until.toEpochMilli(),
                                attempt.workId(),
                                attempt.lease())
                        .update()
                == 1;
    }

    boolean delete(Attempt attempt) {
        return database.sql("DELETE FROM work WHERE id = ? AND lease = ?", attempt.workId(), attempt.lease())
                        .update()
                == 1;
    }

    boolean release(Attempt attempt, int attempts, @Nullable Instant dueAt, String error) {
        return database.sql(
                                """
                                UPDATE work SET lease = NULL, node = NULL, attempts = ?, due_at = ?, last_error = ?
                                WHERE id = ? AND lease = ?""",
                                attempts,
                                dueAt == null ? null : dueAt.toEpochMilli(),
                                error,
                                attempt.workId(),
                                attempt.lease())
                        .update()
                == 1;
    }

    void releaseOwnLeases(Instant now) {
        database.sql(
                        "UPDATE work SET lease = NULL, node = NULL, due_at = ? WHERE node = ?",
                        now.toEpochMilli(),
                        database.nodeId())
                .run();
    }

    void markRefused(long id, Instant now) {
        database.sql("UPDATE work SET refused_at = ? WHERE id = ? AND refused_at IS NULL", now.toEpochMilli(), id)
                .run();
    }

    boolean isRefused(String key) {
        return database.sql("SELECT 1 FROM work WHERE work_key = ? AND refused_at IS NOT NULL", key)
                .hasRows();
    }

    long countRefused(Lane lane, String task) {
        return database.sql(
                        "SELECT count(due_at) FROM work WHERE lane = ? AND task = ? AND refused_at IS NOT NULL",
                        lane.name(),
                        task)
                .query(Long.class)
                .single();
    }

    /** Whether work has been refused since that time or longer, and none of it is about an order. */
    boolean onlyChoresRefusedSince(Lane lane, Instant since) {
        return database.sql("""
                SELECT count(*) FROM work WHERE lane = ? AND refused_at IS NOT NULL AND due_at IS NOT NULL
                HAVING count(order_id) = 0 AND min(refused_at) <= ?""", lane.name(), since.toEpochMilli()).hasRows();
    }

    void bringRefusedForward(Lane lane, Instant now) {
        database.sql("UPDATE work SET due_at = :now WHERE id IN (SELECT id FROM work"
                        + " WHERE lane = :lane AND refused_at IS NOT NULL AND lease IS NULL AND due_at > :now"
                        + database.skipLocked() + ")")
                .param("now", now.toEpochMilli())
                .param("lane", lane.name())
                .run();
    }

    /** Leaves running work and refused chores alone. */
    void bringForward(long id, Instant now) {
        database.sql("""
                UPDATE work SET due_at = :now WHERE id = :id AND lease IS NULL AND due_at > :now
                  AND (refused_at IS NULL OR order_id IS NOT NULL)""").param("now", now.toEpochMilli()).param("id", id).run();
    }

    void revive(long id, Instant now) {
        database.sql(
                        "UPDATE work SET due_at = ?, attempts = 0, refused_at = NULL WHERE id = ? AND due_at IS NULL",
                        now.toEpochMilli(),
                        id)
                .run();
    }

    void bury(long id) {
        database.sql("UPDATE work SET due_at = NULL, lease = NULL, node = NULL WHERE id = ?", id)
                .run();
    }

    void remove(long id) {
        database.sql("DELETE FROM work WHERE id = ?", id).run();
    }

    private static Row row(ResultSet row, int number) throws SQLException {
        Work work = new Work(
                row.getString("work_key"),
                new Lane(row.getString("lane")),
                row.getString("task"),
                OrderRef.from(row),
                row.getString("subject"),
                Work.Sequencing.valueOf(row.getString("sequencing")));
        return new Row(
                row.getLong("id"),
                work,
                row.getInt("attempts"),
                Columns.instantOrNull(row, "due_at"),
                row.getString("lease") != null,
                row.getString("last_error"));
    }

    boolean hasUntried(Lane lane, Set<String> tasks, Instant now) {
        return database.sql("""
                        SELECT 1 FROM work WHERE lane = :lane AND task IN (:tasks) AND last_error IS NULL
                        AND (due_at <= :now OR lease IS NOT NULL) LIMIT 1""")
                .param("lane", lane.name())
                .param("tasks", tasks)
                .param("now", now.toEpochMilli())
                .hasRows();
    }
}
