package dev.waybill.provider.supplier.inbox;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Remembers how each file looked, to tell one that is finished from one that is growing, and one that has been read. */
@Component
public class Sightings {
    enum Stage {
        NEW,
        READ,
        LEFT_IN_PLACE
    }

    /** @param since when it was first seen at this size and time */
    public record Sighting(String provider, FileKind kind, FileServer.Listed file, Instant since, Stage stage) {}

    private final Database database;
    private final BadItems badItems;

    Sightings(Database database, BadItems badItems) {
        this.database = database;
        this.badItems = badItems;
    }

    /** Replaces what is known of the folder with this listing. Oldest first. */
    List<Sighting> update(
            String provider, FileKind kind, List<FileServer.Listed> listing, Instant now, Setbacks setbacks) {
        return database.writeAndGet(() -> {
            Map<FileServer.Listed, Sighting> known = new HashMap<>();
            database.sql("SELECT * FROM supplier_sightings WHERE provider = ? AND kind = ?", provider, kind.name())
                    .query(row -> {
                        FileServer.Listed file = new FileServer.Listed(
                                row.getString("name"), row.getLong("size"), row.getLong("modified"));
                        known.put(
                                file,
                                new Sighting(
                                        provider,
                                        kind,
                                        file,
                                        Columns.instant(row, "since"),
                                        Stage.valueOf(row.getString("stage"))));
                    });
            Set<FileServer.Listed> present = Set.copyOf(listing);
            known.values().stream()
                    .filter(sighting -> !present.contains(sighting.file))
                    .forEach(this::forget);
            BadItems.Results<FileServer.Listed, Sighting> results = badItems.map(
                    listing.stream()
                            .sorted(Comparator.comparingLong(FileServer.Listed::modified)
                                    .thenComparing(FileServer.Listed::name))
                            .toList(),
                    file -> Objects.requireNonNullElseGet(
                            known.get(file),
                            () -> save(new Sighting(provider, kind, file, now, Stage.NEW), Stage.NEW)));
            results.faults()
                    .forEach(fault -> setbacks.add(
                            Text.oneLine(fault.item().name(), 200) + ": ", Failure.refused(fault.reason())));
            return results.done();
        });
    }

    Sighting save(Sighting sighting, Stage stage) {
        database.write(() -> database.sql(
                        """
                INSERT INTO supplier_sightings (provider, kind, name, size, modified, since, stage) VALUES (?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (provider, kind, name) DO UPDATE SET stage = excluded.stage""",
                        sighting.provider,
                        sighting.kind.name(),
                        sighting.file.name(),
                        sighting.file.size(),
                        sighting.file.modified(),
                        sighting.since.toEpochMilli(),
                        stage.name())
                .run());
        return sighting;
    }

    void forget(Sighting sighting) {
        database.write(() -> database.sql(
                        "DELETE FROM supplier_sightings WHERE provider = ? AND kind = ? AND name = ?",
                        sighting.provider,
                        sighting.kind.name(),
                        sighting.file.name())
                .run());
    }
}
