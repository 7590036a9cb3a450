package dev.waybill.provider.supplier.inbox;

import dev.waybill.json.Json;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.RenameHistory;
import dev.waybill.provider.Provider;
import dev.waybill.provider.supplier.rows.advice.Entry;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells staff what could not be imported. Suppliers send the same rows again and again, and each is told once. */
@Component
class Objections {
    /**
     * The subject of the dead letter.
     *
     * @param entry the row, if a replay can try it again
     * @param file the file, if all of it was refused
     */
    record Objection(String where, String reason, @Nullable Entry entry, Sightings.@Nullable Sighting file) {}

    private final Database database;
    private final Outbox outbox;
    private final RenameHistory renames;

    /** By provider. Renames happen only at start-up, before any file is read. */
    private final Map<String, List<String>> formerNames = new ConcurrentHashMap<>();

    Objections(Database database, Outbox outbox, RenameHistory renames) {
        this.renames = renames;
        this.database = database;
        this.outbox = outbox;
    }

    /** A file that is wrong throughout must not bury every other dead letter. */
    void raise(ReturnFile file) {
        String provider = file.arrival.provider();
        String name = file.arrival.name();
        List<Findings.Concern> untold = file.findings.concerns.stream()
                .filter(row -> !isRemembered(provider, known -> key(known, row.identity())))
                .sorted(Comparator.comparing(Findings.Concern::remark, Findings.BY_PLACE))
                .toList();
        List<Findings.Concern> told =
                untold.stream().limit(Findings.MOST_LISTED).toList();
        int more = untold.size() - told.size() + file.findings.concernsNotKept;
        database.write(() -> {
            told.forEach(row -> raise(
                    provider,
                    row.identity(),
                    new Objection(
                            name + " " + row.remark().place(), row.remark().reason(), row.entry(), null)));
            if (more > 0) {
                String from = untold.size() > told.size()
                        ? ", from " + untold.get(told.size()).remark().place() + " on"
                        : "";
                raise(
                        provider,
                        Text.newId(),
                        new Objection(
                                name,
                                "%d more rows were refused%s. Put the cause right and import the file again"
                                        .formatted(more, from),
                                null,
                                null));
            }
        });
    }

    void raise(String provider, String identity, Objection objection) {
        String key = key(provider, identity);
        database.write(() -> {
            if (remember(key)) {
                outbox.addDeadLetter(
                        new Work(
                                "import/" + key,
                                Provider.inboxOf(provider),
                                "import",
                                null,
                                Json.write(objection),
                                Work.Sequencing.FREE),
                        objection.where + ": " + objection.reason);
            }
        });
    }

    /** False if it already was. */
    boolean remember(String digest) {
        return database.sql("INSERT INTO supplier_rows (digest) VALUES (?) ON CONFLICT DO NOTHING", digest)
                        .update()
                == 1;
    }

    /** @param digestUnder gives the digest for a name: a rename cannot rewrite digests, so each former name is tried too */
    boolean isRemembered(String provider, UnaryOperator<String> digestUnder) {
        return isRemembered(digestUnder.apply(provider))
                || formerNames
                        .computeIfAbsent(provider, name -> renames.formerNames(RenameHistory.Kind.PROVIDER, name))
                        .stream()
                        .map(digestUnder)
                        .anyMatch(this::isRemembered);
    }

    private boolean isRemembered(String digest) {
        return database.sql("SELECT digest FROM supplier_rows WHERE digest = ?", digest)
                .query(String.class)
                .optional()
                .isPresent();
    }

    private static String key(String provider, String identity) {
        return Text.digest("refused " + provider + " " + identity);
    }
}
