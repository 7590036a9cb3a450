package dev.waybill.naming;

import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The ways to change a name in a column. Callers bring the transaction. */
@Component
class NameColumns {
    /** @param text null if it does not hold the name */
    private record Row(Object key, @Nullable String text) {}

    private static final int PAGE = 200;

    private final Database database;

    NameColumns(Database database) {
        this.database = database;
    }

    void replace(String table, String column, String from, String to) {
        database.sql("UPDATE %s SET %s = ? WHERE %2$s = ?".formatted(table, column), to, from)
                .run();
    }

    /** For a column of the primary key. Where both names have a row, the one with the new name is newer, and stays. */
    void merge(String table, String column, String from, String to, String... restOfKey) {
        String sameKey = Arrays.stream(restOfKey)
                .map(key -> " AND other.%s = %s.%1$s".formatted(key, table))
                .collect(Collectors.joining());
        database.sql(
                        "DELETE FROM %s WHERE %s = ? AND EXISTS (SELECT 1 FROM %1$s other WHERE other.%2$s = ?%s)"
                                .formatted(table, column, sameKey),
                        from,
                        to)
                .run();
        replace(table, column, from, to);
    }

    /**
     * Edits the JSON as a tree, so that what this code does not know of stays. It reads a page at a time.
     *
     * @param key a unique column
     * @param name only documents whose text holds it are parsed
     * @param edit returns whether it changed anything
     */
    void editJson(String table, String key, String column, String name, Predicate<JsonNode> edit) {
        // With LIKE as a condition, PostgreSQL could choose to scan the whole table for every page.
        String select = "SELECT %s, CASE WHEN %s LIKE ? THEN %2$s END FROM %s".formatted(key, column, table);
        String end = " ORDER BY " + key + " LIMIT " + PAGE;
        String update = "UPDATE %s SET %s = ? WHERE %s = ?".formatted(table, column, key);
        String pattern = "{%" + name + "%";
        List<Row> page = read(select + end, pattern);
        while (!page.isEmpty()) {
            for (Row row : page) {
                JsonNode json = parse(row.text);
                if (json != null && edit.test(json)) {
                    database.sql(update, Json.write(json), row.key).run();
                }
            }
            page = read(select + " WHERE " + key + " > ?" + end, pattern, page.get(page.size() - 1).key);
        }
    }

    private List<Row> read(String sql, Object... values) {
        return database.sql(sql, values)
                .query((row, n) -> new Row(row.getObject(1), row.getString(2)))
                .list();
    }

    /** A work's subject can be any text. */
    private static @Nullable JsonNode parse(@Nullable String text) {
        try {
            return text == null ? null : Json.MAPPER.readTree(text);
        } catch (JacksonException notJson) {
            return null;
        }
    }
}
