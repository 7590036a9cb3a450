package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** An export is no copy: it is a point in the mappings' history, written out when it is downloaded. */
@Component
class Exports {
    enum Format implements Worded {
        JSON,
        CSV
    }

    record Export(Format format, MappingTable.Filter filter, long asOf) {}

    @Views.Wire
    record Ticket(
            String exportId,
            Instant createdAt,
            long totalMappings,
            Format format,
            String downloadUrl,
            Instant expiresAt) {}

    private static final Duration LIFE = Duration.ofDays(1);

    private final MappingTable table;
    private final Database database;
    private final Clock clock;

    Exports(MappingTable table, Database database, Clock clock) {
        this.table = table;
        this.database = database;
        this.clock = clock;
    }

    Ticket create(Format format, MappingTable.Filter filter) {
        String id = "exp_" + Text.newId();
        String name = id + "." + format.word();
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return database.writeAndGet(() -> {
            database.lock("catalogue");
            database.sql("DELETE FROM mapping_exports WHERE expires_at < ?", now.toEpochMilli())
                    .run();
            database.sql(
                            "INSERT INTO mapping_exports (id, export, expires_at) VALUES (?, ?, ?)",
                            name,
                            Json.write(new Export(format, filter, table.latestChange())),
                            now.plus(LIFE).toEpochMilli())
                    .run();
            return new Ticket(id, now, table.count(filter), format, "/exports/" + name, now.plus(LIFE));
        });
    }

    Export find(String name) {
        return database.sql("SELECT export FROM mapping_exports WHERE id = ? AND expires_at > ?", name, clock.millis())
                .query((row, n) -> Json.read(row.getString(1), Export.class))
                .optional()
                .orElseThrow(() -> ApiException.notFound("There is no such export, or it has expired"));
    }

    void write(Export export, PrintWriter out) {
        if (export.format == Format.CSV) {
            out.print(MappingRows.HEADER);
            forEach(export, mapping -> out.print(MappingRows.write(mapping)));
        } else {
            AtomicReference<String> separator = new AtomicReference<>("\n");
            out.print("{\"mappings\": [");
            forEach(export, mapping -> out.print(separator.getAndSet(",\n") + Json.write(Views.Exported.of(mapping))));
            out.print("\n]}\n");
        }
    }

    private void forEach(Export export, Consumer<Mapping> action) {
        table.forEachAsOf(export.asOf, mapping -> export.filter.narrow(mapping).ifPresent(action));
    }
}
