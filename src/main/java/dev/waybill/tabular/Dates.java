package dev.waybill.tabular;

import dev.waybill.tabular.ReadOptions.DateOrder;
import dev.waybill.text.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as people write them. */
final class Dates {
    private static final String TIME = "(?:[T ,]+\\d{1,2}[:.]\\d\\d.*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + TIME);
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d)" + TIME);
    private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String MONTH = "(?<month>[a-z]{3,9})";
    private static final String GAP = "[-/., ]+";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final List<Pattern> NAMED_MONTH = List.of(
            Pattern.compile(WEEKDAY + DAY + GAP + MONTH + GAP + YEAR + TIME),
            Pattern.compile(WEEKDAY + MONTH + GAP + DAY + GAP + YEAR + TIME));

    /** A spreadsheet's count of days, in a cell that has lost its format. These run from 2009 to 2064. */
    private static final Pattern SERIAL = Pattern.compile("[45]\\d{4}([.,]\\d+)?");

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private Dates() {}

    /** Every date that the text could mean: {@code 03/04/2026} is two, unless the order is known. */
    static List<LocalDate> readings(String written, @Nullable DateOrder order) {
        String text = Text.plainDigits(written);
        if (SERIAL.matcher(text).matches()) {
            return List.of(SERIAL_ZERO.plusDays(Integer.parseInt(text.substring(0, 5))));
        }
        Set<LocalDate> readings = new TreeSet<>();
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                of(date.group(1), date.group(2), date.group(3)).ifPresent(readings::add);
            }
        }
        Matcher numeric = YEAR_LAST.matcher(text);
        if (numeric.matches()) {
            if (order != DateOrder.MONTH_FIRST) {
                of(numeric.group(3), numeric.group(2), numeric.group(1)).ifPresent(readings::add);
            }
            if (order != DateOrder.DAY_FIRST) {
                of(numeric.group(3), numeric.group(1), numeric.group(2)).ifPresent(readings::add);
            }
        }
        for (Pattern pattern : NAMED_MONTH) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                Arrays.stream(Month.values())
                        .filter(month ->
                                month.name().startsWith(date.group("month").toUpperCase(Locale.ROOT)))
                        .forEach(month -> of(date.group("year"), Integer.toString(month.getValue()), date.group("day"))
                                .ifPresent(readings::add));
            }
        }
        return List.copyOf(readings);
    }

    /** The only order in which the text is a date, if there is just one. */
    static Optional<DateOrder> orderShownBy(String text) {
        List<DateOrder> fitting = Arrays.stream(DateOrder.values())
                .filter(order -> !readings(text, order).isEmpty())
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static Optional<LocalDate> of(String year, String month, String day) {
        try {
            return Optional.of(LocalDate.of(
                    Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0),
                    Integer.parseInt(month),
                    Integer.parseInt(day)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }
}
