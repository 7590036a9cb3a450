package dev.waybill.partner;

import dev.waybill.json.Worded;
import dev.waybill.storage.Database;
import java.util.List;
import org.springframework.stereotype.Component;

/** The SQL of the renames that have been carried out. Writers bring the transaction. */
@Component
public class RenameHistory {
    public enum Kind implements Worded {
        STORE,
        PROVIDER;

        /** Its key in the configuration. */
        public String plural() {
            return word() + "s";
        }
    }

    private final Database database;

    RenameHistory(Database database) {
        this.database = database;
    }

    /** Including those that the configuration no longer mentions. */
    public List<String> formerNames(Kind kind, String name) {
        return database.sql("SELECT former FROM renames WHERE kind = ? AND name = ?", kind.word(), name)
                .query(String.class)
                .list();
    }

    /** Whether it was carried out, and the former name has not been used since. */
    public boolean isSettled(Kind kind, String former, String name) {
        return database.sql(
                        "SELECT 1 FROM renames WHERE kind = ? AND name = ? AND former = ? AND settled = 1",
                        kind.word(),
                        name,
                        former)
                .hasRows();
    }

    /** The new name also inherits the former name's own former names. */
    public void record(Kind kind, String former, String name) {
        database.sql("""
                INSERT INTO renames (kind, name, former, settled)
                SELECT kind, ?, former, settled FROM renames WHERE kind = ? AND name = ? AND former <> ?
                ON CONFLICT DO NOTHING""", name, kind.word(), former, name).run();
        database.sql("DELETE FROM renames WHERE kind = ? AND name = ?", kind.word(), former)
                .run();
        database.sql("""
                INSERT INTO renames (kind, name, former, settled) VALUES (?, ?, ?, 1)
                ON CONFLICT (kind, name, former) DO UPDATE SET settled = 1""", kind.word(), name, former).run();
    }

    /** Data may be stored under this name from now on, even if it was given up once. */
    public void noteInUse(Kind kind, String name) {
        database.sql("UPDATE renames SET settled = 0 WHERE kind = ? AND former = ?", kind.word(), name)
                .run();
    }
}
