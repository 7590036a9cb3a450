package dev.waybill.partner;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.api.Page;
import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Lane;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A line for each webhook received and each poll made, to answer "did they tell us?". */
@Component
public class PartnerLog {
    public enum Kind implements Worded {
        WEBHOOK,
        SYNC
    }

    public record Entry(
            String id,
            Kind kind,
            Instant at,
            String summary,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            SyncResult result) {}

    private final Database database;
    private final Clock clock;

    PartnerLog(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public void add(Kind kind, Lane partner, String summary) {
        add(kind, partner, summary, null);
    }

    public void synced(Lane partner, String what, SyncResult result) {
        add(Kind.SYNC, partner, what + ": " + result.describe(), Json.write(result));
    }

    private void add(Kind kind, Lane partner, String summary, @Nullable String result) {
        database.write(() -> database.sql(
                        "INSERT INTO partner_log (kind, partner, at, summary, result) VALUES (?, ?, ?, ?, ?)",
                        kind.name(),
                        partner.name(),
                        clock.millis(),
                        Text.oneLine(summary, 500),
                        result)
                .run());
    }

    /** Newest first. */
    public Page<Entry> of(Lane partner, Page.Request request) {
        return request.page(
                database.sql(
                                "SELECT * FROM partner_log WHERE partner = ? AND id < ? ORDER BY id DESC LIMIT ?",
                                partner.name(),
                                requireNonNullElse(request.cursor(), Long.MAX_VALUE),
                                request.rowsToRead())
                        .query((row, n) -> new Entry(
                                row.getString("id"),
                                Kind.valueOf(row.getString("kind")),
                                Columns.instant(row, "at"),
                                row.getString("summary"),
                                Optional.ofNullable(row.getString("result"))
                                        .map(json -> Json.read(json, SyncResult.class))
                                        .orElse(null)))
                        .list(),
                Entry::id);
    }

    public void forget(Kind kind, Duration olderThan) {
        database.write(() -> database.sql(
                        "DELETE FROM partner_log WHERE kind = ? AND at < ?",
                        kind.name(),
                        clock.instant().minus(olderThan).toEpochMilli())
                .run());
    }
}
