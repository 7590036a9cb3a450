package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose columns are being chosen. It starts with only those that the settings name. */
public final class ColumnChoice {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+([., ]\\d{3})*([.,]\\d+)?");

    private final Vocabulary.@Nullable Export export;
    private final Set<String> ignored;
    private final List<Row> sample;
    private Table table;

    public ColumnChoice(Table found, List<Column> columns, List<String> ignoredColumns) {
        table = found;
        for (Column column : columns) {
            table = found.isSet(column) ? table : table.taking(column, List.of());
        }
        sample = table.sample();
        export = Vocabulary.exportWith(table.headings()).orElse(null);
        ignored = Term.plain(Stream.concat(
                        ignoredColumns.stream(),
                        Optional.ofNullable(export).map(Vocabulary.Export::ignored).orElse(List.of()).stream())
                .toList());
    }

    /** The program that wrote it, if that is a known one. */
    public Optional<String> exportedBy() {
        return Optional.ofNullable(export).map(Vocabulary.Export::name);
    }

    /** The carrier of all its parcels, if it comes from a carrier's own program. */
    public Optional<String> exportCarrier() {
        return Optional.ofNullable(export).map(Vocabulary.Export::carrier);
    }

    public boolean isSet(Column column) {
        return table.isSet(column);
    }

    public List<Heading> taken(Column column) {
        return table.takenFor(column);
    }

    /** The free columns under one of its own headers, with the preferred first. */
    public List<Heading> known(Column column) {
        return table.known(column).stream().filter(this::isFree).toList();
    }

    /** Those, and then the free columns that resemble it. */
    public List<Heading> candidates(Column column) {
        return Stream.concat(table.known(column).stream(), table.resembling(column).stream())
                .filter(this::isFree)
                .toList();
    }

    /** The columns that are not taken for anything yet. */
    public List<Heading> free() {
        return table.headings().stream().filter(this::isFree).toList();
    }

    /** It changes nothing if the settings name the column's header. */
    public void take(Column column, List<Heading> headings) {
        if (!isSet(column)) {
            table = table.taking(column, headings);
        }
    }

    /** The preferred of those that hold anything, or else of the blank ones. */
    public void takeFirstFilled(Column column, List<Heading> headings) {
        take(
                column,
                Stream.concat(headings.stream().filter(this::isFilled), headings.stream())
                        .limit(1)
                        .toList());
    }

    public List<Row> sample() {
        return sample;
    }

    /** Its filled cells in the sample. */
    public List<String> values(Heading heading) {
        return sample.stream()
                .filter(row -> !row.isLone())
                .map(row -> row.peek(heading))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    public boolean isFilled(Heading heading) {
        return !values(heading).isEmpty();
    }

    /** Whether at least half of its values pass the test. */
    public boolean mostly(Heading heading, Predicate<String> test) {
        List<String> values = values(heading);
        return 2 * values.stream().filter(test).count() >= values.size();
    }

    /** Whether most of its values are numbers, as opposed to words or dates. */
    public boolean isNumeric(Heading heading) {
        return mostly(heading, NUMBER.asMatchPredicate());
    }

    /** @throws UnreadableFile if a required column has not been taken */
    public Table table() {
        return table.verified();
    }

    private boolean isFree(Heading heading) {
        return table.ignored().contains(heading) && !ignored.contains(heading.plain());
    }
}
