package dev.waybill.subscriber;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.Event;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Gathers events for email, so that a burst from one partner makes one mail. */
@Component("digests")
public class Digests {
    /**
     * @param partner empty for events that concern none
     * @param first as many as a mail shows
     */
    public record Digest(String partner, List<Entry> first, long count, long lastId) {
        public static final String VARIABLE = "digest";
    }

    public record Entry(Instant at, String type, @Nullable OrderRef order, String summary) {}

    private static final int MOST_SHOWN = 100;
    private static final String OF_DIGEST = " FROM digest_entries WHERE lane = ? AND partner = ?";

    /** Without it, an entry could be added just as its digest finishes, and be left with no work to send it. */
    private static final String LOCK = "digests";

    private final Database database;
    private final Outbox outbox;
    private final Clock clock;

    Digests(Database database, Outbox outbox, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
    }

    void add(Lane lane, Duration window, Event event) {
        String partner =
                event.lane() == null ? "" : requireNonNullElse(event.lane().partner(), "");
        OrderRef order = event.order();
        database.lock(LOCK);
        database.sql(
                        "INSERT INTO digest_entries (lane, partner, at, type, store, order_id, summary, send_by) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                        lane.name(),
                        partner,
                        event.at().toEpochMilli(),
                        event.type().word(),
                        order == null ? null : order.store(),
                        order == null ? null : order.id(),
                        Text.oneLine(event.summary(), 1000),
                        clock.millis() + window.toMillis())
                .run();
        outbox.add(work(lane, partner), clock.instant().plus(window));
    }

    public Digest gather(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String lane = attempt.work().lane().name();
        String partner = attempt.work().subject();
        List<Entry> first = database.sql("SELECT *" + OF_DIGEST + " ORDER BY id LIMIT ?", lane, partner, MOST_SHOWN)
                .query((row, n) -> new Entry(
                        Columns.instant(row, "at"),
                        row.getString("type"),
                        OrderRef.from(row),
                        row.getString("summary")))
                .list();
        return database.sql("SELECT count(*), max(id)" + OF_DIGEST, lane, partner)
                .query((row, n) -> new Digest(partner, first, row.getLong(1), row.getLong(2)))
                .single();
    }

    public void sent(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Digest.VARIABLE) Digest digest) {
        Lane lane = attempt.work().lane();
        database.write(() -> {
            database.lock(LOCK);
            outbox.finish(attempt, () -> {
                database.sql("DELETE" + OF_DIGEST + " AND id <= ?", lane.name(), digest.partner, digest.lastId)
                        .run();
                database.sql("SELECT send_by" + OF_DIGEST + " ORDER BY id LIMIT 1", lane.name(), digest.partner)
                        .query((row, n) -> Columns.instant(row, "send_by"))
                        .optional()
                        .ifPresent(due -> outbox.add(work(lane, digest.partner), due));
            });
        });
    }

    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        if (resolved.work().task().equals("digest")) {
            database.sql(
                            "DELETE" + OF_DIGEST,
                            resolved.work().lane().name(),
                            resolved.work().subject())
                    .run();
        }
    }

    private static Work work(Lane lane, String partner) {
        return new Work(lane + "/digest/" + partner, lane, "digest", null, partner, Work.Sequencing.FREE);
    }
}
