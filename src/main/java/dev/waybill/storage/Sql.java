package dev.waybill.storage;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SingleColumnRowMapper;

/** A statement with its values, which go by position ({@code ?}) or by name ({@code :lane}) and never into its text. */
public final class Sql {

    public record Rows<T>(List<T> list) {

        public Optional<T> optional() {
            if (list.size() > 1) {
                throw new IllegalStateException("Expected at most one row, and found " + list.size());
            }
            return list.isEmpty() ? Optional.empty() : Optional.ofNullable(list.get(0));
        }

        public T single() {
            return optional().orElseThrow();
        }
    }

    private static final Pattern NAME = Pattern.compile("(?<![:\\w]):([a-z]\\w*)");

    private final Database database;
    private final String text;
    private final List<@Nullable Object> values;
    private final Map<String, @Nullable Object> named = new HashMap<>();

    Sql(Database database, String text, List<@Nullable Object> values) {
        this.database = database;
        this.text = text;
        this.values = new ArrayList<>(values);
    }

    /** A collection stands for its items, as in {@code IN (:ids)}. */
    public Sql param(String name, @Nullable Object value) {
        named.put(name, value);
        return this;
    }

    public <T> Rows<T> query(RowMapper<T> mapper) {
        String sql = positional();
        return database.use(
                sql,
                session -> session.query(sql, values, rows -> {
                    List<T> list = new ArrayList<>();
                    while (rows.next()) {
                        list.add(mapper.mapRow(rows, list.size()));
                    }
                    return new Rows<>(list);
                }));
    }

    public <T> Rows<T> query(Class<T> onlyColumn) {
        RowMapper<@Nullable T> column = new SingleColumnRowMapper<>(onlyColumn);
        return query((row, n) -> requireNonNull(column.mapRow(row, n)));
    }

    public void query(RowCallbackHandler each) {
        query((row, n) -> {
            each.processRow(row);
            return true;
        });
    }

    public boolean hasRows() {
        String sql = positional();
        return database.use(sql, session -> session.query(sql, values, ResultSet::next));
    }

    /** Returns how many rows it changed. */
    public int update() {
        String sql = positional();
        return database.use(sql, session -> session.update(sql, values));
    }

    /** Where the count does not matter. In a transaction, a failure may show only at a later statement or the commit. */
    public void run() {
        String sql = positional();
        database.use(sql, session -> {
            session.run(sql, values);
            return true;
        });
    }

    private String positional() {
        return named.isEmpty() ? text : NAME.matcher(text).replaceAll(name -> place(name.group(1)));
    }

    private String place(String name) {
        if (!named.containsKey(name)) {
            throw new IllegalStateException("No value for :" + name + " in " + text);
        } else if (named.get(name) instanceof Collection<?> items) {
            values.addAll(items);
            return String.join(", ", Collections.nCopies(items.size(), "?"));
        }
        values.add(named.get(name));
        return "?";
    }
}
