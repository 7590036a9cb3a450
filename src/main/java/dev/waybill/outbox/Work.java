package dev.waybill.outbox;

import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Something to be done.
 *
 * @param key no two pieces of unfinished work share one
 * @param task picks the route within the lane
 * @param subject the route's first message body: an id, or a payload fixed when the work was made
 */
public record Work(
        String key, Lane lane, String task, @Nullable OrderRef order, String subject, Sequencing sequencing) {
    /** How work waits for earlier work of the same order and lane. */
    public enum Sequencing {
        /** It does not. */
        FREE,
        /** It waits until the earlier work is done or has become a dead letter. */
        IN_ORDER,
        /** It waits for a dead letter too, until that is replayed or resolved. */
        STRICT
    }

    /** Work that is about no one order and has one instance at a time, such as a poll. */
    public static Work chore(Lane lane, String task, String subject) {
        return new Work(lane + "/" + task, lane, task, null, subject, Sequencing.FREE);
    }

    /** Work that is about no one order, and is never taken for a repeat of other work. */
    public static Work once(Lane lane, String task, String subject) {
        return new Work("evt_" + Text.newId(), lane, task, null, subject, Sequencing.FREE);
    }

    void lockOrder(Database database) {
        if (order != null) {
            order.lock(database);
        }
    }
}
