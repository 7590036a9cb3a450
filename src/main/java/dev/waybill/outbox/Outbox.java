package dev.waybill.outbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds, withdraws and finishes work. Each method joins the caller's transaction, which is the point of an outbox. */
@Component("outboxWork") // Camel finds its outbox: endpoints under the plain name.
public class Outbox {
    /** Unfinished work as a person sees it. A dead letter has no next attempt. */
    public record Pending(
            String kind,
            @Nullable String partner,
            int attempts,
            boolean running,
            @Nullable Instant nextAttemptAt,
            @Nullable String lastError) {

        @JsonIgnore
        public boolean isDeadLetter() {
            return !running && nextAttemptAt == null;
        }
    }

    private final Database database;
    private final WorkTable table;
    private final DeadLetters deadLetters;
    private final LanePauses pauses;
    private final TaskPauses tasks;
    private final CallLog calls;
    private final Wakeups wakeups;
    private final OutboxSettings settings;
    private final Clock clock;

    Outbox(
            Database database,
            WorkTable table,
            DeadLetters deadLetters,
            LanePauses pauses,
            TaskPauses tasks,
            CallLog calls,
            Wakeups wakeups,
            OutboxSettings settings,
            Clock clock) {
        this.database = database;
        this.table = table;
        this.deadLetters = deadLetters;
        this.pauses = pauses;
        this.tasks = tasks;
        this.calls = calls;
        this.wakeups = wakeups;
        this.settings = settings;
        this.clock = clock;
    }

    public void add(Work work) {
        add(work, clock.instant());
    }

    /** Does nothing if work with the same key is unfinished. */
    public void add(Work work, Instant dueAt) {
        database.write(() -> {
            table.insert(work, clock.instant(), dueAt);
            wakeups.wakeAfterCommit(work.lane());
        });
    }

    /** Adds work that only a person can move on: it starts as a dead letter. */
    public void addDeadLetter(Work work, String reason) {
        database.write(() -> table.insert(work, clock.instant(), null)
                .ifPresent(id -> deadLetters.open(id, work, Failure.refused(reason), 0)));
    }

    /** Brings an open dead letter's reason up to date, without telling staff again. */
    public void reword(String key, String reason) {
        database.write(() ->
                table.byKey(key).ifPresent(row -> deadLetters.reword(row.id(), row.work(), Failure.refused(reason))));
    }

    /**
     * Adds the work, or makes it due now if it is waiting for a retry or is a dead letter. A chore that the partner
     * refuses keeps its time, so that a schedule cannot have a bad token tried more often.
     */
    public void hurry(Work work) {
        database.write(() -> {
            Instant now = clock.instant();
            table.insert(work, now, now);
            table.byKey(work.key()).ifPresent(row -> {
                if (row.dueAt() == null) {
                    deadLetters.supersede(row.id());
                    table.revive(row.id(), now);
                } else {
                    table.bringForward(row.id(), now);
                }
            });
            wakeups.wakeAfterCommit(work.lane());
        });
    }

    /** Makes the order's failed work due now. False if none is waiting for a retry. */
    public boolean retryNow(OrderRef order) {
        List<Work> waiting = table.of(order).stream()
                .filter(row -> row.lastError() != null && row.dueAt() != null && !row.leased())
                .map(WorkTable.Row::work)
                .toList();
        waiting.forEach(this::hurry);
        return !waiting.isEmpty();
    }

    /** Makes due now those of the order's dead letters whose cause has gone, judged by their work and reason. */
    public void reviveIf(OrderRef order, BiPredicate<Work, String> causeHasGone) {
        table.of(order).stream()
                .filter(row ->
                        row.dueAt() == null && causeHasGone.test(row.work(), requireNonNullElse(row.lastError(), "")))
                .forEach(row -> hurry(row.work()));
    }

    /** New credentials have arrived, so paused lanes and refused work need not wait for their next probe. */
    public void probePausedLanes() {
        database.write(() -> pauses.probeNow(clock.instant()));
        tasks.probeAllNow(clock.instant());
    }

    /** Drops work that is no longer wanted and closes its dead letter. An attempt in flight can commit nothing more. */
    public void withdraw(String key) {
        database.write(() -> table.byKey(key).ifPresent(row -> {
            table.remove(row.id());
            deadLetters.supersede(row.id());
            wakeups.wakeAfterCommit(row.work().lane());
        }));
    }

    /** Commits a step on the way, provided that the attempt still holds its lease. */
    public void advance(Attempt attempt, Runnable step) {
        database.write(() -> {
            attempt.work().lockOrder(database);
            if (!table.extendLease(attempt, clock.instant().plus(settings.lease()))) {
                throw new LeaseLost(attempt.work());
            }
            step.run();
        });
    }

    /** Commits the outcome and the end of the work together, provided that the attempt still holds its lease. */
    public void finish(Attempt attempt, Runnable outcome) {
        database.write(() -> {
            attempt.work().lockOrder(database);
            if (!table.delete(attempt)) {
                throw new LeaseLost(attempt.work());
            }
            calls.keep(attempt);
            outcome.run();
            database.afterCommit(attempt::settle);
        });
    }

    /** Whether it is unfinished, as a dead letter is too. */
    public boolean has(String key) {
        return table.byKey(key).isPresent();
    }

    /** A lane's work of one task, oldest first, without its dead letters. */
    public List<Work> waiting(Lane lane, String task) {
        return table.alive(lane).stream()
                .map(WorkTable.Row::work)
                .filter(work -> work.task().equals(task))
                .toList();
    }

    /** The orders that have such work, dead letters included, by the id to go on from. */
    public NavigableMap<Long, OrderRef> ordersWith(Lane lane, String task, long afterId, int most) {
        NavigableMap<Long, OrderRef> orders = new TreeMap<>();
        table.ofTask(lane, task, afterId, most)
                .forEach(row -> orders.put(row.id(), requireNonNull(row.work().order())));
        return orders;
    }

    public List<Pending> pending(OrderRef order) {
        return table.of(order).stream()
                .map(row -> new Pending(
                        row.work().task(),
                        row.work().lane().partner(),
                        row.attempts(),
                        row.leased(),
                        row.leased() ? null : row.dueAt(),
                        row.lastError()))
                .toList();
    }

    /** Like {@link #hurry}, but a round that has become a dead letter starts from its beginning. */
    public void restart(Work round) {
        database.write(() -> {
            table.byKey(round.key()).filter(row -> row.dueAt() == null).ifPresent(row -> withdraw(round.key()));
            hurry(round);
        });
    }

    /** Whether any work of these tasks is running or due, and has not failed yet. */
    public boolean hasUntried(Lane lane, Set<String> tasks) {
        return table.hasUntried(lane, tasks, clock.instant());
    }

    /** Drops work that is waiting because its partner answered 401 or 403. */
    public void withdrawIfRefused(String key) {
        if (table.isRefused(key)) {
            database.write(() -> withdraw(key));
        }
    }
}
