package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Page;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps each file as it was sent. */
@Component
public class SentFiles implements ProviderFiles.Sent {
    record Kept(OrderFile file, Instant createdAt, @Nullable String note) {}

    /** @param deliveredAt null until the supplier is known to have it */
    public record Summary(
            String id,
            String reference,
            String provider,
            String name,
            Instant createdAt,
            @Nullable Instant deliveredAt,
            boolean erased) {}

    /** Starts the reference of a cancellation notice. */
    static final String NOTICE = "cancel-";

    private static final String SUMMARY =
            "SELECT id, reference, provider, name, created_at, delivered_at, CASE WHEN content IS NULL THEN 1 ELSE 0 END AS erased FROM supplier_files ";

    private final Database database;
    private final Clock clock;

    SentFiles(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** @param members orders by fulfilment */
    void keep(String provider, OrderFile file, Map<String, OrderRef> members) {
        database.sql("""
                INSERT INTO supplier_files (reference, provider, name, content, created_at) VALUES (?, ?, ?, ?, ?)
                ON CONFLICT (reference) DO UPDATE SET name = excluded.name, content = excluded.content, created_at = excluded.created_at""", file.reference(), provider, file.name(), file.content(), clock.millis())
                .run();
        members.forEach((fulfilment, order) -> database.sql(
                        "INSERT INTO supplier_file_members (file_reference, fulfilment_id, store, order_id) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        file.reference(),
                        fulfilment,
                        order.store(),
                        order.id())
                .run());
    }

    /** Commits the step and the file together. */
    void keepWith(Runnable step, String provider, OrderFile file, Map<String, OrderRef> members) {
        database.write(() -> {
            step.run();
            keep(provider, file, members);
        });
    }

    /** Of two that are on their way, the first keeps the name. Notices have their own folder, and servers may ignore case. */
    boolean sharesItsName(String provider, OrderFile file) {
        return database.sql("""
                        SELECT 1 FROM supplier_files other
                        WHERE provider = :provider AND lower(name) = lower(:name) AND reference <> :reference
                        AND reference %s :notices AND (delivered_at IS NOT NULL OR NOT EXISTS (
                            SELECT 1 FROM supplier_files own WHERE own.reference = :reference AND own.id < other.id))
                        LIMIT 1""".formatted(file.reference().startsWith(NOTICE) ? "LIKE" : "NOT LIKE"))
                .param("provider", provider)
                .param("name", file.name())
                .param("reference", file.reference())
                .param("notices", NOTICE + "%")
                .hasRows();
    }

    void rename(String reference, String name) {
        database.sql("UPDATE supplier_files SET name = ? WHERE reference = ?", name, reference)
                .run();
    }

    void delivered(String reference) {
        database.sql(
                        "UPDATE supplier_files SET delivered_at = ?, note = NULL WHERE reference = ?",
                        clock.millis(),
                        reference)
                .run();
    }

    void deliveredWith(Runnable step, String reference) {
        database.write(() -> {
            step.run();
            delivered(reference);
        });
    }

    void note(String reference, @Nullable String note) {
        database.sql("UPDATE supplier_files SET note = ? WHERE reference = ?", note, reference)
                .run();
    }

    Optional<String> noteOf(String reference) {
        return database.sql("SELECT note FROM supplier_files WHERE reference = ? AND note IS NOT NULL", reference)
                .query(String.class)
                .optional();
    }

    /** Empty once erased. */
    Optional<Kept> get(String reference) {
        return database.sql("SELECT * FROM supplier_files WHERE reference = ? AND content IS NOT NULL", reference)
                .query((row, n) -> new Kept(
                        new OrderFile(reference, row.getString("name"), row.getBytes("content")),
                        Columns.instant(row, "created_at"),
                        row.getString("note")))
                .optional();
    }

    Map<String, OrderRef> members(String reference) {
        Map<String, OrderRef> members = new TreeMap<>();
        database.sql("SELECT * FROM supplier_file_members WHERE file_reference = ?", reference)
                .query(row -> {
                    members.put(row.getString("fulfilment_id"), requireNonNull(OrderRef.from(row)));
                });
        return members;
    }

    /** Newest first. */
    Page<Summary> of(String provider, Page.Request request) {
        return request.page(
                database.sql(
                                SUMMARY + "WHERE provider = ? AND id < ? ORDER BY id DESC LIMIT ?",
                                provider,
                                requireNonNullElse(request.cursor(), Long.MAX_VALUE),
                                request.rowsToRead())
                        .query(SentFiles::summary)
                        .list(),
                Summary::id);
    }

    List<Summary> of(OrderRef order) {
        return database.sql(
                        SUMMARY
                                + "WHERE reference IN (SELECT file_reference FROM supplier_file_members WHERE store = ? AND order_id = ?) ORDER BY id",
                        order.store(),
                        order.id())
                .query(SentFiles::summary)
                .list();
    }

    @Override
    public List<ProviderFiles.File> filesOf(OrderRef order) {
        return of(order).stream()
                .flatMap(summary -> get(summary.reference).stream()
                        .map(kept -> new ProviderFiles.File(
                                summary.reference,
                                summary.provider,
                                summary.name,
                                kept.createdAt,
                                kept.file.content())))
                .toList();
    }

    /** A batch goes with the first of its orders. The name too can hold a customer's. */
    @EventListener
    void on(Event event) {
        if (event.type() == EventType.ORDER_ERASED) {
            of(requireNonNull(event.order()))
                    .forEach(file -> database.sql(
                                    "UPDATE supplier_files SET content = NULL, name = 'Erased' WHERE reference = ?",
                                    file.reference)
                            .run());
        }
    }

    private static Summary summary(ResultSet row, int number) throws SQLException {
        return new Summary(
                row.getString("id"),
                row.getString("reference"),
                row.getString("provider"),
                row.getString("name"),
                Columns.instant(row, "created_at"),
                Columns.instantOrNull(row, "delivered_at"),
                row.getInt("erased") == 1);
    }
}
