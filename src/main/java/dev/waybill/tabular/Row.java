package dev.waybill.tabular;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One row of a table. A blank cell or an absent column reads as empty; a cell that cannot be read throws {@link BadRow}. */
public final class Row {
    private final Table table;
    private final Grid.Line line;

    Row(Table table, Grid.Line line) {
        this.table = table;
        this.line = line;
    }

    /** Where it starts, as an editor or spreadsheet counts. */
    public int line() {
        return line.number();
    }

    /** Null unless the file has several sheets or tables. */
    public @Nullable String sheet() {
        return table.sheet();
    }

    /** Whether it has just one filled cell, as a remark under a table does. */
    public boolean isLone() {
        return line.damage() == null && line.texts().size() == 1;
    }

    /** Its filled cells, from the left. */
    public List<String> texts() {
        return line.texts();
    }

    public Optional<Value> value(Column column) {
        requireSound();
        List<Heading> taken = table.takenFor(column);
        return taken.isEmpty() ? Optional.empty() : value(taken.get(0));
    }

    public Optional<Value> value(Heading heading) {
        requireSound();
        return Optional.of(cell(heading))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> new Value(table.body, heading, cell));
    }

    /** The cell's text, or empty text, even in a row that cannot be trusted. It is for weighing evidence. */
    public String peek(Heading heading) {
        return cell(heading).text();
    }

    public Optional<String> text(Column column) {
        return value(column).map(Value::text);
    }

    /** Text exactly as written, leading zeros included, unless a spreadsheet has destroyed it. */
    public Optional<String> identifier(Column column) {
        return value(column).map(Value::identifier);
    }

    /** A whole number, which may be negative. */
    public Optional<Integer> whole(Column column) {
        return value(column).map(Value::whole);
    }

    public Optional<BigDecimal> decimal(Column column) {
        return value(column).map(Value::decimal);
    }

    /** A number that may have a unit or a currency before or after it. */
    public Optional<Value.Amount> amount(Column column) {
        return value(column).map(Value::amount);
    }

    /** Yes or no, in any of the usual spellings. */
    public Optional<Boolean> flag(Column column) {
        return value(column).map(value -> Flags.read(value.text()).orElseThrow(() -> value.bad("must be yes or no")));
    }

    /** A time of day after the date is passed over. */
    public Optional<LocalDate> date(Column column) {
        return value(column).map(Value::date);
    }

    /** The filled cells of the columns that nobody asked for, by their headers. */
    public Map<String, String> others() {
        Map<String, String> others = new TreeMap<>();
        table.ignored().stream()
                .filter(heading -> !cell(heading).isEmpty())
                .forEach(heading -> others.put(heading.text(), peek(heading)));
        return others;
    }

    /** For the caller's own objections, worded like the reader's: {@code Qty '0' <problem>}. */
    public BadRow bad(Column column, String problem) {
        List<Heading> taken = table.takenFor(column);
        return taken.isEmpty() ? new BadRow(column.headers().get(0) + " " + problem) : bad(taken.get(0), problem);
    }

    public BadRow bad(Heading heading, String problem) {
        return BadRow.about(heading, peek(heading), problem);
    }

    /** Its filled cells. */
    @Override
    public String toString() {
        return line.texts().toString();
    }

    private Cell cell(Heading heading) {
        return heading.index() < line.cells().size() ? line.cells().get(heading.index()) : Cell.EMPTY;
    }

    private void requireSound() {
        if (line.damage() != null) {
            throw new BadRow(line.damage());
        }
        Header header = table.body.header;
        if (header.grid.delimiter().isPresent()
                && line.width() > header.line.cells().size()) {
            throw new BadRow("The row has %d cells and the header %d. A value that holds the delimiter needs quotes"
                    .formatted(line.width(), header.line.cells().size()));
        }
    }
}
