package dev.waybill.naming;

import dev.waybill.catalog.mapping.Side;
import dev.waybill.storage.Database;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Renames a channel or provider in every version of every mapping. No product changes, so it makes no new version. */
@Component
class MappingRenamer {
    private final Database database;
    private final NameColumns columns;

    MappingRenamer(Database database, NameColumns columns) {
        this.database = database;
        this.columns = columns;
    }

    /** Refuses where the two names disagree, since a guess could ship the wrong product. */
    void apply(Rename rename) {
        Side side = rename.isOfStore() ? Side.CHANNEL : Side.PROVIDER;
        Set<String> disputed = new TreeSet<>(database.sql("""
                SELECT a.sku FROM identifiers a JOIN identifiers b ON b.scope = a.scope AND b.type = a.type AND b.value = a.value
                WHERE a.scope = ? AND a.source = ? AND b.source = ? AND a.sku <> b.sku""", side.word(), rename.from(), rename.to())
                .query(String.class)
                .list());
        columns.editJson("mappings", "sku", "mapping", rename.from(), mapping -> {
            JsonNode links = mapping.path(side.plural());
            if (links.has(rename.from())
                    && links.has(rename.to())
                    && !links.path(rename.from()).equals(links.path(rename.to()))) {
                disputed.add(mapping.path("sku").asString(""));
            }
            return renameLink(links, rename);
        });
        if (!disputed.isEmpty()) {
            throw rename.refused("the two names disagree in " + Examples.of("mapping", List.copyOf(disputed))
                    + ". Start with the old name, remove the wrong one of each pair, and then rename");
        }
        columns.editJson(
                "mapping_versions",
                "id",
                "mapping",
                rename.from(),
                mapping -> renameLink(mapping.path(side.plural()), rename));
        database.sql("""
                DELETE FROM identifiers WHERE scope = ? AND source = ? AND EXISTS (SELECT 1 FROM identifiers other
                WHERE other.scope = identifiers.scope AND other.source = ? AND other.type = identifiers.type AND other.value = identifiers.value)""", side.word(), rename.from(), rename.to()).run();
        database.sql(
                        "UPDATE identifiers SET source = ? WHERE scope = ? AND source = ?",
                        rename.to(),
                        side.word(),
                        rename.from())
                .run();
    }

    /** The link keeps its place among the others. */
    private static boolean renameLink(JsonNode links, Rename rename) {
        if (!(links instanceof ObjectNode byName) || !byName.has(rename.from())) {
            return false;
        }
        Map<String, JsonNode> renamed = new LinkedHashMap<>();
        byName.forEachEntry((name, link) -> {
            if (name.equals(rename.from())) {
                renamed.putIfAbsent(rename.to(), link);
            } else {
                renamed.put(name, link);
            }
        });
        byName.removeAll().setAll(renamed);
        return true;
    }
}
