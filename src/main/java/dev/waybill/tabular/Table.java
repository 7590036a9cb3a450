package dev.waybill.tabular;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose header has been found. Rows are streamed, so it takes little more memory than the file's bytes. Each wanted
 * column is first taken by its header. An import that knows more can look at the {@link #sample} and {@link #taking take}
 * another.
 */
public final class Table {
    public static final int MOST_BYTES = 50 * 1024 * 1024;

    final Body body;

    private final @Nullable String sheet;
    private final WantedColumns wanted;
    private final Map<Column, List<Heading>> taken = new LinkedHashMap<>();
    private @Nullable List<Heading> ignored;

    Table(@Nullable String sheet, Body body, WantedColumns wanted) {
        this.sheet = sheet;
        this.body = body;
        this.wanted = wanted;
        body.header.named().forEach(column -> taken.put(column, known(column).subList(0, 1)));
    }

    /**
     * The one table of a file. It goes through the whole file, so that a damaged one is refused before any of it has been
     * imported.
     *
     * @throws UnreadableFile naming the cause
     */
    public static Table read(byte[] content, List<Column> wanted, ReadOptions options) {
        List<Table> tables = readAll(content, wanted, options).found();
        if (tables.size() > 1) {
            throw new UnreadableFile("Several sheets have the columns ("
                    + tables.stream().map(Table::sheet).collect(joining(", ")) + "). Keep one, or set sheet");
        }
        return tables.get(0).verified();
    }

    /** As {@link #read}, for every sheet that has the columns. Call {@link #verified} once a table's columns are chosen. */
    public static Tables readAll(byte[] content, List<Column> wanted, ReadOptions options) {
        return Tables.read(content, wanted, options);
    }

    /** For refusing a file before it is fetched. */
    public static void requireSize(long bytes) {
        if (bytes > MOST_BYTES) {
            throw new UnreadableFile("It is over the limit of 50 MB. Split it");
        }
    }

    /** @throws UnreadableFile if a required column is not taken, or one is taken that has a namesake which is not */
    public Table verified() {
        List<Column> missing = wanted.columns().stream()
                .filter(column -> column.required() && !has(column))
                .toList();
        if (!missing.isEmpty()) {
            throw body.header.lacks(missing);
        }
        taken.values().stream()
                .filter(headings -> headings.size() == 1)
                .forEach(headings -> body.header.requireOnce(headings.get(0)));
        return this;
    }

    /** Null unless the file has several sheets or tables. */
    public @Nullable String sheet() {
        return sheet;
    }

    public boolean has(Column column) {
        return taken.containsKey(column);
    }

    /** The rows below the header, without blank ones, totals, and repeats of the header. Each call starts again. */
    public Stream<Row> rows() {
        return body.lines().map(line -> new Row(this, line));
    }

    public int size() {
        return body.size();
    }

    /** The first hundred rows and the last hundred. */
    public List<Row> sample() {
        return body.sample().stream().map(line -> new Row(this, line)).toList();
    }

    public List<Heading> headings() {
        return body.header.headings;
    }

    /** The headings that are known to mean the column, with the preferred one first; or the one that the settings name. */
    public List<Heading> known(Column column) {
        return body.header.known(column);
    }

    /** The other headings that {@link Column#resembles resemble} it. None if the settings name its header. */
    public List<Heading> resembling(Column column) {
        return body.header.resembling(column);
    }

    /** Whether the settings name the column's header, or say that it has none. */
    public boolean isSet(Column column) {
        return wanted.isSet(column);
    }

    public List<Heading> takenFor(Column column) {
        return taken.getOrDefault(column, List.of());
    }

    /** The same rows, with the column read from the first of these headings. The import reads any others itself. */
    public Table taking(Column column, List<Heading> headings) {
        Table table = new Table(sheet, body, wanted);
        table.taken.clear();
        table.taken.putAll(taken);
        table.taken.compute(column, (any, before) -> headings.isEmpty() ? null : List.copyOf(headings));
        return table;
    }

    public List<Heading> ignored() {
        if (ignored == null) {
            ignored = headings().stream()
                    .filter(heading -> useOf(heading).isEmpty())
                    .toList();
        }
        return ignored;
    }

    /** What each of the file's columns is taken for. */
    public List<ColumnUse> columns() {
        return headings().stream()
                .map(heading ->
                        new ColumnUse(sheet, heading.toString(), useOf(heading).orElse(null)))
                .toList();
    }

    private Optional<String> useOf(Heading heading) {
        return taken.entrySet().stream()
                .filter(use -> use.getValue().contains(heading))
                .map(use -> use.getKey().name())
                .findFirst();
    }

    /** The text of each filled line above the header. */
    public List<String> titles() {
        return body.header.titles();
    }
}
