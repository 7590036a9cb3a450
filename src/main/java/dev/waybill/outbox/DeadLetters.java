package dev.waybill.outbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Keeps what failed for good. The work's row stays, with no due time, until a person replays or resolves it. */
@Component
public class DeadLetters {
    private static final Logger log = LoggerFactory.getLogger(DeadLetters.class);

    private final Database database;
    private final WorkTable table;
    private final Wakeups wakeups;
    private final ApplicationEventPublisher events;
    private final ObjectProvider<DeadLetterDetails> details;
    private final Clock clock;

    DeadLetters(
            Database database,
            WorkTable table,
            Wakeups wakeups,
            ApplicationEventPublisher events,
            ObjectProvider<DeadLetterDetails> details,
            Clock clock) {
        this.database = database;
        this.table = table;
        this.wakeups = wakeups;
        this.events = events;
        this.details = details;
        this.clock = clock;
    }

    /** The open ones, oldest first. */
    public Page<DeadLetter> list(Page.Request request) {
        return request.page(
                database.sql(
                                "SELECT * FROM dead_letters WHERE closed_at IS NULL AND id > ? ORDER BY id LIMIT ?",
                                requireNonNullElse(request.cursor(), 0L),
                                request.rowsToRead())
                        .query(DeadLetters::letter)
                        .list(),
                DeadLetter::id);
    }

    public DeadLetter get(long id) {
        return database.sql("SELECT * FROM dead_letters WHERE id = ?", id)
                .query(DeadLetters::letter)
                .optional()
                .orElseThrow(() -> ApiException.notFound("There is no dead letter " + id + "."));
    }

    /** Starts the work again with a full retry schedule. If it fails again, that is a new dead letter. */
    DeadLetter replay(long id, String by, Predicate<Lane> isServed) {
        return close(id, DeadLetter.State.REPLAYED, null, row -> {
            if (!isServed.test(row.work().lane())) {
                throw ApiException.conflict(
                        row.work().lane() + " is not in the configuration, so nothing would run it.");
            }
            table.revive(row.id(), clock.instant());
            events.publishEvent(new OutboxEvent.Replayed(row.work(), by));
        });
    }

    public DeadLetter resolve(long id, String by, @Nullable String note, DeadLetter.Outcome outcome) {
        return close(id, DeadLetter.State.RESOLVED, note, row -> {
            // Listeners see the work as unfinished still, which the upgrade of an old order relies on.
            events.publishEvent(new OutboxEvent.Resolved(row.work(), by, note, outcome));
            table.remove(row.id());
        });
    }

    void open(long workId, Work work, Failure failure, int attempts) {
        String reason = details.stream()
                .flatMap(source -> source.about(work).stream())
                .reduce(failure.reason(), (said, more) -> said + (said.endsWith(".") ? " " : ". ") + more);
        long id = database.sql(
                        """
                        INSERT INTO dead_letters (work_id, lane, task, store, order_id, cause, reason, attempts, created_at, group_key)
                        SELECT id, lane, task, store, order_id, ?, ?, ?, ?, ? FROM work WHERE id = ? RETURNING id""", failure.kind().name(), reason, attempts, clock.millis(), groupOf(work, failure), workId)
                .query(Long.class)
                .single();
        events.publishEvent(new OutboxEvent.DeadLettered(work, id, reason));
        database.afterCommit(() -> log.warn(
                "Dead letter {}: {} in {} for order {}",
                id,
                work.task(),
                work.lane(),
                requireNonNullElse(work.order(), "-")));
    }

    void reword(long workId, Work work, Failure failure) {
        database.sql(
                        "UPDATE dead_letters SET reason = ?, group_key = ? WHERE work_id = ? AND closed_at IS NULL",
                        failure.reason(),
                        groupOf(work, failure),
                        workId)
                .run();
    }

    /** Reasons that differ only in their ids, numbers and quoted values have one cause. */
    private static String groupOf(Work work, Failure failure) {
        return Text.digest(work.lane()
                + work.task()
                + failure.kind()
                + failure.reason().replaceAll("(?<!\\w)'[^']*'|\\S*\\d{4}\\S*|\\b\\d{1,2}\\b|\\bline \\d+", ""));
    }

    void supersede(long workId) {
        database.sql(
                        "UPDATE dead_letters SET closed_at = ?, outcome = ? WHERE work_id = ? AND closed_at IS NULL",
                        clock.millis(),
                        DeadLetter.State.SUPERSEDED.name(),
                        workId)
                .run();
    }

    /** Whether staff have ever said that they dealt with such work themselves. */
    public boolean wasResolved(OrderRef order, Set<String> tasks) {
        return database.sql(
                        "SELECT 1 FROM dead_letters WHERE store = :store AND order_id = :id AND task IN (:tasks) AND outcome = 'RESOLVED'")
                .param("store", order.store())
                .param("id", order.id())
                .param("tasks", tasks)
                .hasRows();
    }

    /** Reasons and notes can quote an address. */
    public void eraseTexts(OrderRef order) {
        database.sql(
                        "UPDATE dead_letters SET reason = 'Erased', note = NULL WHERE store = ? AND order_id = ?",
                        order.store(),
                        order.id())
                .run();
    }

    private DeadLetter close(long id, DeadLetter.State outcome, @Nullable String note, Consumer<WorkTable.Row> action) {
        return database.writeAndGet(() -> {
            DeadLetter letter = get(id);
            if (letter.store() != null && letter.orderId() != null) {
                new OrderRef(letter.store(), letter.orderId()).lock(database);
            }
            long workId = database.sql("""
                            UPDATE dead_letters SET closed_at = ?, outcome = ?, note = ?
                            WHERE id = ? AND closed_at IS NULL RETURNING work_id""", clock.millis(), outcome.name(), note, id)
                    .query(Long.class)
                    .optional()
                    .orElseThrow(() -> ApiException.conflict("Dead letter " + id + " was already "
                            + get(id).state().word() + "."));
            WorkTable.Row row = table.byId(workId).orElseThrow();
            action.accept(row);
            wakeups.wakeAfterCommit(row.work().lane());
            return get(id);
        });
    }

    static DeadLetter letter(ResultSet row, int number) throws SQLException {
        Failure.Kind cause = Failure.Kind.valueOf(row.getString("cause"));
        return new DeadLetter(
                row.getString("id"),
                row.getString("task"),
                row.getString("store"),
                row.getString("order_id"),
                new Lane(row.getString("lane")).partner(),
                cause,
                row.getString("reason"),
                DeadLetter.adviceFor(row.getString("task"), cause),
                row.getInt("attempts"),
                Columns.instant(row, "created_at"),
                DeadLetter.State.valueOf(requireNonNullElse(row.getString("outcome"), "OPEN")),
                row.getString("note"));
    }

    /** The orders whose open dead letters of these tasks came from an outage, which may be over. Oldest first. */
    public List<OrderRef> outOfRetries(Lane lane, Set<String> tasks) {
        return database.sql("""
                        SELECT store, order_id FROM dead_letters WHERE closed_at IS NULL AND lane = :lane
                        AND task IN (:tasks) AND cause <> 'REFUSED' AND order_id IS NOT NULL ORDER BY id""")
                .param("lane", lane.name())
                .param("tasks", tasks)
                .query((row, n) -> requireNonNull(OrderRef.from(row)))
                .list();
    }
}
