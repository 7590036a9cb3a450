package dev.waybill.testing;

import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;

/** A trigger that makes either database refuse to write some rows of one table. */
public final class Poison {

    public static final String MESSAGE = "poisoned row";

    private final Database database;
    private final List<String> undo = new ArrayList<>();

    private Poison(Database database) {
        this.database = database;
    }

    /** @param condition on the row, which is {@code NEW} */
    public static Poison rows(Database database, String table, String condition) {
        return raising(database, table, condition, "'" + MESSAGE + "'");
    }

    /** Fails as a full disk does, which is no row's fault. Only PostgreSQL can raise that. */
    public static Poison outage(Rig rig, String table, String condition) {
        return raising(rig.bean(Database.class), table, condition, "disk_full");
    }

    private static Poison raising(Database database, String table, String condition, String postgresError) {
        Poison poison = new Poison(database);
        for (String operation : List.of("INSERT", "UPDATE")) {
            String name = "poison_" + Text.newId();
            String trigger = "CREATE TRIGGER %s BEFORE %s ON %s FOR EACH ROW WHEN (%s) "
                    .formatted(name, operation, table, condition);
            if (database.shared().isPresent()) {
                poison.run("CREATE FUNCTION %s() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE %s; END $$"
                        .formatted(name, postgresError));
                poison.run(trigger + "EXECUTE FUNCTION " + name + "()");
                poison.undo.add("DROP FUNCTION " + name + " CASCADE");
            } else {
                poison.run(trigger + "BEGIN SELECT RAISE(ABORT, '" + MESSAGE + "'); END");
                poison.undo.add("DROP TRIGGER " + name);
            }
        }
        return poison;
    }

    public static Poison rows(Rig rig, String table, String condition) {
        return rows(rig.bean(Database.class), table, condition);
    }

    public static Poison order(Rig rig, TestOrder order) {
        return rows(rig, "orders", "NEW.order_id = '" + order.id + "'");
    }

    public void cure() {
        undo.forEach(this::run);
    }

    private void run(String statement) {
        database.write(() -> database.sql(statement).update());
    }
}
