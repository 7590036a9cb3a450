package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.util.List;
import org.springframework.stereotype.Component;

/** Keeps the calls that were made about each order, until the order is erased. */
@Component
public class CallLog {
    private static final int LONGEST_BODY = 16_000;

    private final Database database;

    CallLog(Database database) {
        this.database = database;
    }

    void keep(Attempt attempt) {
        for (LoggedCall call : attempt.calls()) {
            database.sql(
                            "INSERT INTO calls (store, order_id, at, lane, line, request, status, reply) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                            attempt.order().store(),
                            attempt.order().id(),
                            call.at().toEpochMilli(),
                            call.lane(),
                            call.line(),
                            storable(call.request()),
                            call.status(),
                            storable(call.reply()))
                    .run();
        }
    }

    public List<LoggedCall> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM calls WHERE store = ? AND order_id = ? ORDER BY id", order.store(), order.id())
                .query((row, n) -> new LoggedCall(
                        Columns.instant(row, "at"),
                        row.getString("lane"),
                        row.getString("line"),
                        row.getString("request"),
                        row.getInt("status"),
                        row.getString("reply")))
                .list();
    }

    public void erase(OrderRef order) {
        database.sql("DELETE FROM calls WHERE store = ? AND order_id = ?", order.store(), order.id())
                .run();
    }

    private static String storable(String body) {
        return (body.length() <= LONGEST_BODY ? body : body.substring(0, LONGEST_BODY) + "...").replace('\0', ' ');
    }
}
