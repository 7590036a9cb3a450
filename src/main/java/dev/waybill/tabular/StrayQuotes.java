package dev.waybill.tabular;

import static dev.waybill.tabular.QuotedRow.afterSpaces;
import static dev.waybill.tabular.QuotedRow.cellEnd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The ways to split a row whose writer did not double the quotes inside its values. */
final class StrayQuotes {
    private static final int MOST_READINGS = 32;

    /** A reading of the row up to {@code at}. */
    private record Begun(List<String> values, int at) {}

    private final String text;
    private final char delimiter;
    private final List<List<String>> readings = new ArrayList<>();
    private final List<Begun> begun = new ArrayList<>();
    private int tried;

    StrayQuotes(String text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
        begun.add(new Begun(new ArrayList<>(), 0));
        for (; tried < begun.size() && tried < MOST_READINGS; tried++) {
            finish(begun.get(tried));
        }
    }

    /** The reading with a fitting number of cells, if there is exactly one. */
    Optional<List<String>> only(IntPredicate fits) {
        List<List<String>> fitting =
                readings.stream().filter(values -> fits.test(values.size())).toList();
        return fitting.size() == 1 && tried == begun.size() ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    boolean any(IntPredicate fits) {
        return readings.stream().anyMatch(values -> fits.test(values.size()));
    }

    /** Follows the first choice at each cell, and notes the others. */
    private void finish(Begun reading) {
        List<String> values = reading.values();
        for (int at = reading.at(); at <= text.length(); ) {
            int start = afterSpaces(text, at, delimiter);
            List<Integer> ends = text.startsWith("\"", start) ? ends(start) : unquotedEnd(start);
            if (ends.isEmpty() || values.size() == Limits.COLUMNS) {
                return;
            }
            for (int end : ends.subList(1, ends.size())) {
                if (begun.size() <= MOST_READINGS) {
                    List<String> other = new ArrayList<>(values);
                    other.add(value(start, end));
                    begun.add(new Begun(other, end + 1));
                }
            }
            values.add(value(start, ends.get(0)));
            at = ends.get(0) + 1;
        }
        readings.add(values);
    }

    /** None if it holds a line break, which would join two rows. */
    private List<Integer> unquotedEnd(int start) {
        int end = cellEnd(text, start, delimiter);
        return text.substring(start, end).chars().anyMatch(each -> each == '\n' || each == '\r')
                ? List.of()
                : List.of(end);
    }

    /** Where a cell that begins with a quote could end. */
    private List<Integer> ends(int start) {
        List<Integer> ends = new ArrayList<>();
        String plain = text.substring(start, cellEnd(text, start, delimiter)).strip();
        // "Deluxe" pan: the quotes belong to a value that has none around it.
        if (!plain.endsWith("\"") && plain.chars().filter(each -> each == '"').count() % 2 == 0) {
            ends.addAll(unquotedEnd(start));
        }
        for (int quote = text.indexOf('"', start + 1);
                quote >= 0 && ends.size() <= MOST_READINGS;
                quote = text.indexOf('"', quote + 1)) {
            int end = afterSpaces(text, quote + 1, delimiter);
            if (end == text.length() || text.charAt(end) == delimiter) {
                ends.add(end);
                if (!mayBeInside(start, quote, end)) {
                    break;
                }
            } else if (text.charAt(quote - 1) == delimiter && !text.startsWith("\"", quote + 1)) {
                // The next cell opens here, so this one was never closed.
                break;
            }
        }
        return ends;
    }

    /** Whether a quote before a delimiter could be part of the value: it is escaped, or as in {@code 12", red}. */
    private boolean mayBeInside(int start, int quote, int end) {
        char before = text.charAt(quote - 1);
        return before == '\\'
                || (before == '"' && quote - 1 > start)
                || (Character.isDigit(before) && text.startsWith(" ", end + 1) && !text.startsWith("\"", end + 2));
    }

    private String value(int start, int end) {
        String cell = text.substring(start, end).replace("\u001A", "").strip();
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").replace("\\\"", "\"")
                : cell;
    }
}
