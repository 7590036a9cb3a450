package dev.waybill.tabular;

import dev.waybill.tabular.Grid.Line;
import dev.waybill.tabular.QuotedRow.Outcome;
import dev.waybill.tabular.TextLines.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One pass over delimited text. A stray quote costs at most its own row: the number of cells in the rows before it tells
 * how that row is to be read, and which of the lines after it are rows of their own.
 */
final class DelimitedRows implements Lines {
    /** A code fence, or the rule under the header of a Markdown table. */
    private static final Pattern MARKDOWN = Pattern.compile("```\\w*\\s*|(?=.*---)\\|[-|: ]+");

    /** A quote after a figure is an inch mark. */
    private static final Pattern ENDS_AS_STRAY = Pattern.compile("(?s).*\\p{N}");

    /** How many lines a value with both line breaks and stray quotes may have. */
    private static final int MOST_JOINED = 50;

    /** How much text may be looked at again. Stray quotes on every line would otherwise take quadratic time. */
    private static final long MOST_REREAD = 4L * Table.MOST_BYTES;

    private final TextLines lines;
    private final char delimiter;
    private int widest;
    private int lastWidth;
    private boolean spacedDelimiters;
    private long reread;

    /** The line whose quoted value may still go on, or 0. */
    private int unclosed;

    DelimitedRows(TextLines lines, char delimiter) {
        this.lines = lines;
        this.delimiter = delimiter;
    }

    @Override
    public @Nullable Line next() {
        TextLine line = lines.next();
        if (line == null) {
            return null;
        }
        String text = line.text();
        if ((text.startsWith("```") || text.startsWith("|"))
                && MARKDOWN.matcher(text).matches()) {
            return new Line(line.number(), List.of(Cell.EMPTY));
        } else if (unclosed > 0 && !isRow(line)) {
            return text.isBlank()
                    ? new Line(line.number(), List.of(Cell.EMPTY))
                    : damaged(
                            line,
                            "The line may be part of the quoted value on line " + unclosed + ", which does not end");
        }
        unclosed = 0;
        return text.indexOf('"') < 0 ? sound(line, split(text)) : quoted(line);
    }

    private Line quoted(TextLine first) {
        QuotedRow row = QuotedRow.read(first, lines, delimiter);
        List<TextLine> later = row.lines().subList(1, row.lines().size());
        if (row.outcome() == Outcome.SOUND && later.isEmpty()) {
            // "12", red" is sound by the rules, but has a cell too many.
            boolean tooWide = widest > 1 && row.values().size() > widest;
            return sound(
                    first,
                    tooWide
                            ? readings(first.text())
                                    .only(width -> width == widest)
                                    .orElse(row.values())
                            : row.values());
        } else if (row.outcome() == Outcome.SOUND && !swallowsRows(row)) {
            return sound(first, row.values());
        } else if (row.outcome() == Outcome.UNENDED && isCutOff(row)) {
            throw new UnreadableFile("It is cut short: a quoted value on line " + first.number() + " does not end");
        } else if (row.outcome() == Outcome.TOO_LONG && !mostlyRows(later)) {
            throw new UnreadableFile("A quoted value on line " + first.number()
                    + " does not end within the limit of 1,000,000 characters or 50,000 lines");
        }
        later.forEach(line -> countReread(line.text()));
        lines.putBack(later);
        Optional<List<String>> values = readings(first.text()).only(width -> widest < 2 || fits(width));
        if (values.isEmpty()) {
            values = joinedWithLater(first);
        }
        if (values.isPresent()) {
            return line(first, values.get());
        }
        unclosed = first.number();
        return damaged(
                first, "A quoted value does not end where its cell does. A quote inside a value must be doubled");
    }

    /** A lone opening quote and an inch mark further down make a value that is sound by the rules, but is made of rows. */
    private boolean swallowsRows(QuotedRow row) {
        List<String> broken = row.values().stream()
                .filter(value -> value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0)
                .toList();
        if (broken.stream().noneMatch(this::mayHoldCells) || !isRow(row.lines().get(0))) {
            return false;
        }
        // A quote that is a whole cell is a ditto mark.
        boolean closedByStray = broken.stream()
                .anyMatch(value -> ENDS_AS_STRAY.matcher(value).matches()
                        || (value.startsWith("" + delimiter) && value.endsWith("" + delimiter)));
        if (closedByStray || !fits(row.values().size())) {
            return mostlyRows(row.lines().subList(1, row.lines().size()));
        }
        return row.lines().size() > 2 && row.lines().stream().allMatch(this::isRow);
    }

    /** In sentences and addresses, a space follows the comma. */
    private boolean mayHoldCells(String value) {
        for (int at = value.indexOf(delimiter); at >= 0; at = value.indexOf(delimiter, at + 1)) {
            if (spacedDelimiters || !value.startsWith(" ", at + 1)) {
                return value.chars().anyMatch(Character::isLetterOrDigit);
            }
        }
        return false;
    }

    /** The text ends inside quotes. That is a stray quote only if whole rows follow it, or the rest of its own row. */
    private boolean isCutOff(QuotedRow row) {
        TextLine first = row.lines().get(0);
        List<TextLine> later = row.lines().subList(1, row.lines().size());
        if (later.stream().anyMatch(line -> !line.text().isBlank())) {
            return !mostlyRows(later);
        }
        boolean ended = !first.ending().isEmpty();
        if (readings(first.text()).any(this::fits)) {
            return !ended && first.text().endsWith("\"");
        }
        return !ended || !isRow(first) || row.values().size() + 1 >= lastWidth;
    }

    /** For a value that has line breaks as well as stray quotes. It takes no line that could be a row. */
    private Optional<List<String>> joinedWithLater(TextLine first) {
        List<TextLine> taken = new ArrayList<>();
        StringBuilder text = new StringBuilder(first.text()).append(first.ending());
        while (widest > 1 && taken.size() < MOST_JOINED && text.length() < Limits.CELL_LENGTH) {
            TextLine line = lines.next();
            if (line == null) {
                break;
            }
            taken.add(line);
            if (isRow(line)) {
                break;
            }
            text.append(line.text());
            Optional<List<String>> values = line.text().indexOf('"') < 0
                    ? Optional.empty()
                    : readings(text.toString()).only(this::fits);
            if (values.isPresent()) {
                return values;
            }
            text.append(line.ending());
        }
        lines.putBack(taken);
        return Optional.empty();
    }

    private boolean mostlyRows(List<TextLine> later) {
        List<TextLine> filled =
                later.stream().filter(line -> !line.text().isBlank()).toList();
        long rows = filled.stream().filter(this::isRow).count();
        return rows > 0 && 2 * rows >= filled.size();
    }

    /** Whether the line by itself has as many cells as a row. */
    private boolean isRow(TextLine line) {
        String text = line.text();
        return fits((int) text.chars().filter(each -> each == delimiter).count() + 1)
                || (text.indexOf('"') >= 0 && readings(text).any(this::fits));
    }

    private boolean fits(int width) {
        return width > 1 && (width == widest || width == lastWidth);
    }

    private StrayQuotes readings(String text) {
        countReread(text);
        return new StrayQuotes(text, delimiter);
    }

    private void countReread(String text) {
        reread += text.length() + 1;
        if (reread > MOST_REREAD) {
            throw new UnreadableFile("It has too many stray quotes. A quote inside a value must be doubled");
        }
    }

    private Line sound(TextLine line, List<String> values) {
        if (values.size() > widest) {
            widest = values.size();
            spacedDelimiters = line.text().contains(delimiter + " ");
        }
        lastWidth = values.size() > 1 ? values.size() : lastWidth;
        return line(line, values);
    }

    private static Line line(TextLine line, List<String> values) {
        List<Cell> cells = new ArrayList<>(values.size());
        for (String value : values) {
            cells.add(Cell.of(value));
        }
        return new Line(line.number(), cells);
    }

    /** Its cells are only good for showing it, and for telling it from a blank line. */
    private Line damaged(TextLine line, String damage) {
        return new Line(line.number(), line(line, split(line.text())).cells(), damage);
    }

    private List<String> split(String text) {
        List<String> values = new ArrayList<>(lastWidth);
        for (int at = 0; at <= text.length(); ) {
            int end = QuotedRow.cellEnd(text, at, delimiter);
            values.add(text.substring(at, end));
            Limits.requireColumns(values.size());
            at = end + 1;
        }
        return values;
    }
}
