package dev.waybill.outbox;

import dev.waybill.api.ApiException;
import dev.waybill.storage.Database;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Dead letters by their cause, so that one fix can clear many. */
@Component
public class Triage {
    /** @param first the oldest few */
    public record Group(String key, long count, List<DeadLetter> first) {}

    private static final int MOST_GROUPS = 100;
    private static final int SHOWN_OF_EACH = 20;

    private final DeadLetters deadLetters;
    private final Lanes lanes;
    private final Database database;

    Triage(DeadLetters deadLetters, Lanes lanes, Database database) {
        this.deadLetters = deadLetters;
        this.lanes = lanes;
        this.database = database;
    }

    /** The largest first. */
    public List<Group> groups() {
        return database
                .sql(
                        "SELECT group_key, count(*) FROM dead_letters WHERE closed_at IS NULL GROUP BY group_key ORDER BY count(*) DESC, min(id) LIMIT ?",
                        MOST_GROUPS)
                .query((row, n) -> new Group(row.getString(1), row.getLong(2), List.of()))
                .list()
                .stream()
                .map(group -> new Group(group.key, group.count, members(group.key, SHOWN_OF_EACH)))
                .filter(group -> !group.first.isEmpty())
                .toList();
    }

    public long open() {
        return database.sql("SELECT count(*) FROM dead_letters WHERE closed_at IS NULL")
                .query(Long.class)
                .single();
    }

    public List<DeadLetter> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM dead_letters WHERE store = ? AND order_id = ? AND closed_at IS NULL ORDER BY id",
                        order.store(),
                        order.id())
                .query(DeadLetters::letter)
                .list();
    }

    public DeadLetter replay(long id, String by) {
        return deadLetters.replay(id, by, lanes::serves);
    }

    public int replayGroup(String key, String by) {
        return forEach(key, id -> replay(id, by));
    }

    public int resolveGroup(String key, String by, @Nullable String note, DeadLetter.Outcome outcome) {
        return forEach(key, id -> deadLetters.resolve(id, by, note, outcome));
    }

    /** Those that are open now: one that fails again meanwhile is not taken twice. */
    private int forEach(String key, LongFunction<DeadLetter> action) {
        int done = 0;
        for (DeadLetter letter : members(key, Integer.MAX_VALUE)) {
            long id = Long.parseLong(letter.id());
            try {
                DeadLetter unused = action.apply(id);
                done++;
            } catch (ApiException refused) {
                if (deadLetters.get(id).state() == DeadLetter.State.OPEN) {
                    throw refused;
                }
            }
        }
        return done;
    }

    private List<DeadLetter> members(String key, int most) {
        return database.sql(
                        "SELECT * FROM dead_letters WHERE group_key = ? AND closed_at IS NULL ORDER BY id LIMIT ?",
                        key,
                        most)
                .query(DeadLetters::letter)
                .list();
    }
}
