package dev.waybill.naming;

import dev.waybill.outbox.DeadLetter;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Renames lanes, and the keys and subjects of work. A key must become exactly what the code now derives, or the work
 * would be added a second time and never withdrawn. It runs while the {@code store} columns still have the old name.
 */
@Component
class WorkRenamer {
    private record Keyed(
            String key,
            String task,
            @Nullable String store,
            @Nullable String orderId) {}

    private final Database database;
    private final NameColumns columns;
    private final Clock clock;

    WorkRenamer(Database database, NameColumns columns, Clock clock) {
        this.database = database;
        this.columns = columns;
        this.clock = clock;
    }

    void apply(Rename rename) {
        renameWorkKeys(rename);
        for (Keyed finding : keysHolding("findings", rename)) {
            String key = renamedKey(finding, rename);
            if (!key.equals(finding.key)) {
                columns.merge("findings", "work_key", finding.key, key);
            }
        }
        rename.lanes().forEach(this::renameLane);
        rename.partners().forEach(this::renameDigests);
        columns.editJson("work", "id", "subject", rename.from(), new JsonNames(rename)::renameIn);
        if (rename.isOfStore()) {
            database.sql(
                            "UPDATE work SET subject = ? WHERE task = 'check-webhooks' AND subject = ?",
                            rename.to(),
                            rename.from())
                    .run();
            columns.editJson(
                    "work", "id", "subject", rename.from() + "/", subject -> renameKafkaRecord(subject, rename));
            dropOutdatedStock(rename);
        }
    }

    private void renameWorkKeys(Rename rename) {
        for (Keyed work : keysHolding("work", rename)) {
            String key = renamedKey(work, rename);
            if (key.equals(work.key)) {
                continue;
            }
            if (!database.sql("SELECT 1 FROM work WHERE work_key = ?", key).hasRows()) {
                columns.replace("work", "work_key", work.key, key);
            } else if (!work.task.equals("batch")) {
                // The same poll or sync is there under the new name. A batch may hold a sealed file, so both go.
                drop(work.key);
            }
        }
    }

    private List<Keyed> keysHolding(String table, Rename rename) {
        return database.sql(
                        "SELECT work_key, task, store, order_id FROM " + table + " WHERE work_key LIKE ?",
                        "%" + rename.from() + "%")
                .query((row, n) -> new Keyed(row.getString(1), row.getString(2), row.getString(3), row.getString(4)))
                .list();
    }

    /** The forms that hold a name are {@code lane/...}, {@code lane/digest/partner} and {@code task/store/order...}. */
    private static String renamedKey(Keyed work, Rename rename) {
        String[] parts = work.key.split("/", 3);
        parts[0] = rename.lanes().getOrDefault(parts[0], parts[0]);
        if (parts.length == 3 && work.task.equals("digest")) {
            parts[2] = rename.partners().getOrDefault(parts[2], parts[2]);
        } else if (parts.length > 1
                && rename.isOfStore()
                && rename.from().equals(work.store)
                && parts[1].equals(work.store)
                && (work.orderId == null || (parts.length == 3 && parts[2].startsWith(work.orderId)))) {
            parts[1] = rename.to();
        }
        return String.join("/", parts);
    }

    private void renameLane(String from, String to) {
        List.of("work", "dead_letters", "findings", "calls").forEach(table -> columns.replace(table, "lane", from, to));
        columns.replace("partner_log", "partner", from, to);
        // The longer pause stands, so that one which staff asked for is not lost.
        database.sql(
                        "DELETE FROM lane_pauses WHERE lane = ? AND resume_at < (SELECT resume_at FROM lane_pauses WHERE lane = ?)",
                        to,
                        from)
                .run();
        List.of("lane_pauses", "lane_successes", "audits").forEach(table -> columns.merge(table, "lane", from, to));
        Map.of("task_pauses", "task", "partner_jobs", "job")
                .forEach((table, key) -> columns.merge(table, "lane", from, to, key));
    }

    private void renameDigests(String from, String to) {
        columns.replace("digest_entries", "partner", from, to);
        database.sql("UPDATE work SET subject = ? WHERE task = 'digest' AND subject = ?", to, from)
                .run();
    }

    /** A refused record is kept with its key, which is {@code store/id}. */
    private static boolean renameKafkaRecord(JsonNode subject, Rename rename) {
        String key = subject.path("key").asString("");
        if (subject instanceof ObjectNode message && message.has("place") && key.startsWith(rename.from() + "/")) {
            message.put("key", rename.to() + key.substring(rename.from().length()));
            return true;
        }
        return false;
    }

    /** A figure that waited under the old name must not overwrite one that was published under the new. */
    private void dropOutdatedStock(Rename rename) {
        database.sql("""
                SELECT p.work_key FROM published_stock p JOIN work w ON w.work_key = p.work_key WHERE p.store = ?
                AND EXISTS (SELECT 1 FROM published_stock newer WHERE newer.store = ? AND newer.sku = p.sku)""", rename.from(), rename.to()).query(String.class).list().forEach(this::drop);
    }

    private void drop(String key) {
        database.sql("""
                UPDATE dead_letters SET closed_at = ?, outcome = ?
                WHERE closed_at IS NULL AND work_id = (SELECT id FROM work WHERE work_key = ?)""", clock.millis(), DeadLetter.State.SUPERSEDED.name(), key)
                .run();
        database.sql("DELETE FROM work WHERE work_key = ?", key).run();
    }
}
