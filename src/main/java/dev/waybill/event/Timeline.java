package dev.waybill.event;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Page;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Records events. Each is also published to Spring listeners in the same transaction, where they add their work. */
@Component
public class Timeline {
    public record Entry(
            String id,
            String type,
            Instant at,
            @Nullable String store,
            @Nullable String orderId,
            @Nullable String partner,
            String summary) {}

    private final Database database;
    private final ApplicationEventPublisher listeners;

    Timeline(Database database, ApplicationEventPublisher listeners) {
        this.database = database;
        this.listeners = listeners;
    }

    public void record(Event event) {
        OrderRef order = event.order();
        database.write(() -> {
            database.sql(
                            "INSERT INTO events (type, at, store, order_id, partner, summary) VALUES (?, ?, ?, ?, ?, ?)",
                            event.type().word(),
                            event.at().toEpochMilli(),
                            order == null ? null : order.store(),
                            order == null ? null : order.id(),
                            event.lane() == null ? null : event.lane().partner(),
                            Text.oneLine(event.summary(), 2000))
                    .run();
            listeners.publishEvent(event);
        });
    }

    public List<Entry> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM events WHERE store = ? AND order_id = ? ORDER BY id", order.store(), order.id())
                .query(Timeline::entry)
                .list();
    }

    /** @param partner null for events about any partner or none */
    public Optional<Instant> lastTime(OrderRef order, @Nullable String partner, Set<EventType> types) {
        Set<String> words = types.stream().map(EventType::word).collect(Collectors.toSet());
        return of(order).stream()
                .filter(entry -> words.contains(entry.type) && (partner == null || partner.equals(entry.partner)))
                .map(Entry::at)
                .max(Comparator.naturalOrder());
    }

    /** Everything, newest first. */
    public Page<Entry> list(@Nullable String type, Page.Request request) {
        return request.page(
                database.sql("SELECT * FROM events WHERE id < :before" + (type == null ? "" : " AND type = :type")
                                + " ORDER BY id DESC LIMIT :rows")
                        .param("before", requireNonNullElse(request.cursor(), Long.MAX_VALUE))
                        .param("type", type)
                        .param("rows", request.rowsToRead())
                        .query(Timeline::entry)
                        .list(),
                Entry::id);
    }

    /** An order's events stay with the order. */
    public void forgetOthers(Instant before) {
        database.write(() -> database.sql("DELETE FROM events WHERE store IS NULL AND at < ?", before.toEpochMilli())
                .run());
    }

    /** Keeps what happened and when, and drops the words, which can quote a note or an address. */
    public void eraseTexts(OrderRef order) {
        database.sql("UPDATE events SET summary = '' WHERE store = ? AND order_id = ?", order.store(), order.id())
                .run();
    }

    private static Entry entry(ResultSet row, int number) throws SQLException {
        return new Entry(
                row.getString("id"),
                row.getString("type"),
                Columns.instant(row, "at"),
                row.getString("store"),
                row.getString("order_id"),
                row.getString("partner"),
                row.getString("summary"));
    }
}
