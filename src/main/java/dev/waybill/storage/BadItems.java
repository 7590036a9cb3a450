package dev.waybill.storage;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.text.Text;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Runs the items of a batch so that a bad one fails alone. A failure of the database itself is no item's fault, and is
 * thrown. It joins the caller's transaction, if there is one.
 */
@Component
public class BadItems {

    /**
     * @param index the item's place in the batch
     * @param reason one line for a person
     */
    public record Fault<T>(int index, T item, String reason) {}

    /** @param done what the step returned for each good item, in their order */
    public record Results<T, R>(List<R> done, List<Fault<T>> faults) {}

    /** Bad data, a constraint, a size limit, a trigger's objection, and a statement that follows one of those. */
    private static final List<String> POSTGRES_STATES = List.of("22", "23", "54", "P0", "25P02");

    /** Too big, a constraint or a trigger, and the wrong type. */
    private static final Set<Integer> SQLITE_CODES = Set.of(18, 19, 20);

    private static final Logger log = LoggerFactory.getLogger(BadItems.class);

    private final Database database;

    BadItems(Database database) {
        this.database = database;
    }

    /** Returns why the item failed, if it did. */
    public Optional<String> tryOne(Runnable item) {
        return tryPart(item).map(BadItems::report);
    }

    /** As {@link #map}, for a step with no result. */
    public <T> List<Fault<T>> tryEach(List<T> items, Consumer<T> step) {
        return map(items, item -> {
                    step.accept(item);
                    return true;
                })
                .faults();
    }

    /**
     * A batch with no bad item costs one savepoint. Any other is undone and halved, so the step can run several times
     * for an item, and must change nothing but the database.
     */
    public <T, R> Results<T, R> map(List<T> items, Function<T, R> step) {
        Results<T, R> results = new Results<>(new ArrayList<>(), new ArrayList<>());
        if (!items.isEmpty()) {
            run(items, 0, items.size(), step, results);
        }
        return results;
    }

    private <T, R> void run(List<T> items, int from, int to, Function<T, R> step, Results<T, R> results) {
        List<R> done = new ArrayList<>();
        Optional<RuntimeException> thrown =
                tryPart(() -> items.subList(from, to).forEach(item -> done.add(step.apply(item))));
        if (thrown.isEmpty()) {
            results.done.addAll(done);
        } else if (to - from == 1) {
            results.faults.add(new Fault<>(from, items.get(from), report(thrown.get())));
        } else {
            int middle = from + (to - from) / 2;
            run(items, from, middle, step, results);
            run(items, middle, to, step, results);
        }
    }

    private Optional<RuntimeException> tryPart(Runnable part) {
        Optional<RuntimeException> thrown = database.tryPart(part);
        if (thrown.isPresent() && isOutage(thrown.get())) {
            throw thrown.get();
        }
        return thrown;
    }

    /** Whether the database failed for any reason other than the data that it was given. */
    public static boolean isOutage(Throwable thrown) {
        return sqlBehind(thrown).filter(error -> !isAboutData(error)).isPresent();
    }

    /** Only the first line of a database's error, because the later ones can quote a customer's details. */
    public static String reasonFor(Throwable thrown) {
        Optional<SQLException> sql = sqlBehind(thrown);
        Throwable cause = sql.isPresent() ? sql.get() : thrown;
        String message = requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return Text.oneLine(message.lines().findFirst().orElse(""), 300);
    }

    private static String report(RuntimeException thrown) {
        if (sqlBehind(thrown).isEmpty()) {
            log.warn("One item of a batch threw an exception", thrown);
        }
        return reasonFor(thrown);
    }

    /** SQLite's errors have no state. */
    private static boolean isAboutData(SQLException error) {
        String state = error.getSQLState();
        return state == null
                ? SQLITE_CODES.contains(error.getErrorCode())
                : POSTGRES_STATES.stream().anyMatch(state::startsWith);
    }

    private static Optional<SQLException> sqlBehind(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException error) {
                return Optional.of(error);
            }
        }
        return Optional.empty();
    }
}
