package dev.waybill.tabular;

import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** One row of a table. A blank cell or an absent column reads as empty; a cell that cannot be read throws {@link BadRow}. */
public final class Row {
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+|\\d[.,]\\d+[eE]\\d\\d");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|##+)");
    private static final int LONGEST_IDENTIFIER = 400;

    private final Header header;
    private final Grid.Line line;
    private final ReadOptions options;

    Row(Header header, Grid.Line line, ReadOptions options) {
        this.header = header;
        this.line = line;
        this.options = options;
    }

    /** Where it starts, as an editor or spreadsheet counts. */
    public int line() {
        return line.number();
    }

    /** Whether it has just one filled cell, as a remark under a table does. */
    public boolean isLone() {
        return line.texts().size() == 1;
    }

    public Optional<String> text(Column column) {
        return cell(column).map(Cell::text);
    }

    /** Text exactly as written, leading zeros included, unless a spreadsheet has destroyed it. */
    public Optional<String> identifier(Column column) {
        return cell(column).map(cell -> {
            if (EXPONENT.matcher(cell.text()).matches()) {
                throw bad(
                        column,
                        "has lost its digits: a spreadsheet took it for a number. Format the column as text and enter it again");
            } else if (SPREADSHEET_ERROR.matcher(cell.text()).matches()) {
                throw bad(column, "is a spreadsheet's error, not a value");
            } else if (cell.text().length() > LONGEST_IDENTIFIER) {
                throw bad(column, "is over " + LONGEST_IDENTIFIER + " characters long");
            }
            return cell.text();
        });
    }

    /** A whole number, which may be negative. */
    public Optional<Integer> whole(Column column) {
        return cell(column)
                .map(cell -> only(
                        column,
                        "a whole number",
                        "decimal-mark",
                        numbers(cell).stream()
                                .filter(number -> number.stripTrailingZeros().scale() <= 0)
                                .toList()))
                .map(number -> {
                    if (number.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
                        throw bad(column, "is too large");
                    }
                    return number.intValue();
                });
    }

    public Optional<BigDecimal> decimal(Column column) {
        return cell(column).map(cell -> only(column, "a number", "decimal-mark", numbers(cell)));
    }

    /** A time of day after the date is passed over. */
    public Optional<LocalDate> date(Column column) {
        return cell(column)
                .map(cell -> only(column, "a date", "date-order", Dates.readings(cell.text(), options.dateOrder())));
    }

    /** The filled cells of the columns that nobody asked for, by their headers. */
    public Map<String, String> others() {
        Map<String, String> others = new TreeMap<>();
        List<Cell> headings = header.line().cells();
        for (int index = 0; index < Math.min(headings.size(), line.cells().size()); index++) {
            if (!header.positions().containsValue(List.of(index))
                    && !headings.get(index).isEmpty()
                    && !line.cells().get(index).isEmpty()) {
                others.put(headings.get(index).text(), line.cells().get(index).text());
            }
        }
        return others;
    }

    /** For the caller's own objections, worded like the reader's: {@code Qty '0' <problem>}. */
    public BadRow bad(Column column, String problem) {
        String value = Text.oneLine(header.cell(line, column).text(), 60);
        return new BadRow(header.nameOf(column) + (value.isEmpty() ? " " : " '" + value + "' ") + problem);
    }

    /** Its filled cells. */
    @Override
    public String toString() {
        return line.texts().toString();
    }

    private List<BigDecimal> numbers(Cell cell) {
        return cell.number() != null ? List.of(cell.number()) : Numbers.readings(cell.text(), options.decimalMark());
    }

    private <T> T only(Column column, String expected, String setting, List<T> readings) {
        if (readings.isEmpty()) {
            throw bad(column, "is not " + expected);
        } else if (readings.size() > 1) {
            throw bad(column, "could be %s or %s. Set %s".formatted(readings.get(0), readings.get(1), setting));
        }
        return readings.get(0);
    }

    private Optional<Cell> cell(Column column) {
        if (line.damage() != null) {
            throw new BadRow(line.damage());
        }
        if (header.grid().isDelimited()
                && line.width() > header.line().cells().size()) {
            throw new BadRow("The row has %d cells and the header %d. A value that holds the delimiter needs quotes"
                    .formatted(line.width(), header.line().cells().size()));
        }
        return Optional.of(header.cell(line, column)).filter(cell -> !cell.isEmpty());
    }
}
