package dev.waybill.catalog.mapping;

import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import dev.waybill.storage.Sql;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of mappings. Writers bring the transaction and the catalogue's lock. */
@Component
public class MappingTable implements Ledger {
    /** @param provider only mappings that have one for it, and only that one; likewise {@code channel} */
    public record Filter(
            @Nullable String provider,
            @Nullable String channel,
            @Nullable Instant updatedSince) {
        Optional<Mapping> narrow(Mapping mapping) {
            return only(mapping, Side.PROVIDER, provider).flatMap(narrowed -> only(narrowed, Side.CHANNEL, channel));
        }

        private static Optional<Mapping> only(Mapping mapping, Side side, @Nullable String source) {
            return source == null
                    ? Optional.of(mapping)
                    : Optional.ofNullable(mapping.links(side).get(source))
                            .filter(link -> !link.primary().isEmpty())
                            .map(link -> mapping.withLinks(side, Map.of(source, link)));
        }
    }

    private static final int PAGE = 1000;

    private final Database database;

    MappingTable(Database database) {
        this.database = database;
    }

    static Mapping parse(String stored) {
        return Json.read(stored, Mapping.class);
    }

    @Override
    public Optional<Mapping> find(String sku) {
        return read("SELECT mapping FROM mappings WHERE sku = ?", sku).stream().findFirst();
    }

    @Override
    public Optional<String> ownerOf(Mapping.Identifier id) {
        return database.sql(
                        "SELECT sku FROM identifiers WHERE scope = ? AND source = ? AND type = ? AND value = ?",
                        id.side().word(),
                        id.source(),
                        id.type(),
                        id.value())
                .query(String.class)
                .optional();
    }

    /** The canonical SKU behind a source's. One with no mapping is its own, unless the source calls that product something else. */
    public Optional<String> canonical(Side side, String source, String theirs) {
        return database.sql(
                        "SELECT sku FROM identifiers WHERE scope = ? AND source = ? AND type IN ('sku', 'seller_sku', 'fnsku', 'asin') AND value = ? ORDER BY type DESC LIMIT 1",
                        side.word(),
                        source,
                        theirs)
                .query(String.class)
                .optional()
                .or(() -> Optional.of(theirs)
                        .filter(same -> linked(side, source, same).isEmpty()));
    }

    /** The other way round. */
    public Optional<String> theirs(Side side, String source, String canonical) {
        return linked(side, source, canonical)
                .or(() -> canonical(side, source, canonical).filter(canonical::equals));
    }

    private Optional<String> linked(Side side, String source, String sku) {
        return find(sku).map(mapping -> mapping.links(side).get(source)).flatMap(Link::sku);
    }

    public List<String> bundlesWith(String component) {
        return database.sql("SELECT bundle FROM bundle_parts WHERE component = ? ORDER BY bundle", component)
                .query((row, n) -> row.getString(1))
                .list();
    }

    @Override
    public void save(@Nullable Mapping before, Mapping after) {
        String sku = after.sku();
        String stored = Json.write(after);
        database.sql(
                        "INSERT INTO mapping_versions (sku, version, mapping) VALUES (?, ?, ?)",
                        sku,
                        after.audit().version(),
                        stored)
                .run();
        if (before != null) {
            database.sql("DELETE FROM mappings WHERE sku = ?", sku).run();
            database.sql("DELETE FROM identifiers WHERE sku = ?", sku).run();
            before.components()
                    .keySet()
                    .forEach(component -> database.sql(
                                    "DELETE FROM bundle_parts WHERE component = ? AND bundle = ?", component, sku)
                            .run());
        }
        if (!after.audit().archived()) {
            database.sql(
                            "INSERT INTO mappings (sku, mapping, updated_at) VALUES (?, ?, ?)",
                            sku,
                            stored,
                            after.audit().updatedAt().toEpochMilli())
                    .run();
            after.claimed()
                    .forEach(id -> database.sql(
                                    "INSERT INTO identifiers (scope, source, type, value, sku) VALUES (?, ?, ?, ?, ?)",
                                    id.side().word(),
                                    id.source(),
                                    id.type(),
                                    id.value(),
                                    sku)
                            .run());
            after.components()
                    .keySet()
                    .forEach(component -> database.sql(
                                    "INSERT INTO bundle_parts (component, bundle) VALUES (?, ?)", component, sku)
                            .run());
        }
    }

    Optional<Mapping> version(String sku, int version) {
        return read("SELECT mapping FROM mapping_versions WHERE sku = ? AND version = ?", sku, version).stream()
                .findFirst();
    }

    /** Newest first, archived versions too. */
    public List<Mapping> history(String sku, int most) {
        return read("SELECT mapping FROM mapping_versions WHERE sku = ? ORDER BY version DESC LIMIT ?", sku, most);
    }

    List<Mapping> list(Filter filter, int limit, long offset) {
        return filtered("SELECT mapping", filter, " ORDER BY sku LIMIT :limit OFFSET :offset")
                .param("limit", limit)
                .param("offset", offset)
                .query((row, n) -> parse(row.getString(1)))
                .list()
                .stream()
                .flatMap(mapping -> filter.narrow(mapping).stream())
                .toList();
    }

    /** Those whose canonical SKU starts with the text, and those that have it as an identifier. */
    public List<Mapping> search(String text, Set<String> sources, String after, int most) {
        Stream<String> owners = sources.stream()
                .flatMap(source -> Arrays.stream(Side.values()).flatMap(side -> canonical(side, source, text).stream()))
                .filter(sku -> after.isEmpty());
        Stream<Mapping> byPrefix = read(
                        "SELECT mapping FROM mappings WHERE sku >= ? AND sku > ? ORDER BY sku LIMIT ?",
                        text,
                        after,
                        most)
                .stream()
                .filter(mapping -> mapping.sku().regionMatches(true, 0, text, 0, text.length()));
        return Stream.concat(owners.distinct().flatMap(sku -> find(sku).stream()), byPrefix)
                .distinct()
                .toList();
    }

    long count(Filter filter) {
        return filtered("SELECT count(*)", filter, "").query(Long.class).single();
    }

    private Sql filtered(String select, Filter filter, String end) {
        String having =
                " AND EXISTS (SELECT 1 FROM identifiers i WHERE i.sku = m.sku AND i.scope = '%1$s' AND i.source = :%1$s)";
        return database.sql(select + " FROM mappings m WHERE 1 = 1"
                        + (filter.updatedSince == null ? "" : " AND updated_at >= :since")
                        + (filter.provider == null ? "" : having.formatted("provider"))
                        + (filter.channel == null ? "" : having.formatted("channel")) + end)
                .param("since", filter.updatedSince == null ? null : filter.updatedSince.toEpochMilli())
                .param("provider", filter.provider)
                .param("channel", filter.channel);
    }

    long latestChange() {
        return database.sql("SELECT coalesce(max(id), 0) FROM mapping_versions")
                .query(Long.class)
                .single();
    }

    /** Every mapping as it was after that change, read a page at a time. */
    void forEachAsOf(long change, Consumer<Mapping> action) {
        List<Mapping> page = List.of();
        do {
            page = read("""
                    SELECT mapping FROM mapping_versions v WHERE sku > ? AND id + 0 <= ? AND NOT EXISTS (
                      SELECT 1 FROM mapping_versions later WHERE later.sku = v.sku AND later.version = v.version + 1 AND later.id <= ?)
                    ORDER BY sku LIMIT ?""", page.isEmpty() ? "" : page.get(PAGE - 1).sku(), change, change, PAGE);
            page.stream().filter(mapping -> !mapping.audit().archived()).forEach(action);
        } while (page.size() == PAGE);
    }

    private List<Mapping> read(String sql, Object... values) {
        return database.sql(sql, values)
                .query((row, n) -> parse(row.getString(1)))
                .list();
    }
}
