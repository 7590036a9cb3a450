package dev.waybill.tabular;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One filled cell. A number or date that could be read in two ways is read as the settings say, or else as the other
 * values of its column show. What is still unclear throws {@link BadRow}, naming the setting.
 */
public final class Value {
    /** @param unit what stood before or after the number, such as {@code $} or {@code oz}; empty text if nothing did */
    public record Amount(BigDecimal number, String unit) {}

    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+|\\d[.,]\\d+[eE]\\d\\d");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|##+)");
    private static final int LONGEST_IDENTIFIER = 400;

    private final Body body;
    private final Heading heading;
    private final Cell cell;

    Value(Body body, Heading heading, Cell cell) {
        this.body = body;
        this.heading = heading;
        this.cell = cell;
    }

    public String text() {
        return cell.text();
    }

    /** Whether it belongs to a merged cell that began in a row above, where a quantity has already been counted. */
    public boolean isCarried() {
        return cell.carried();
    }

    /** Text exactly as written, leading zeros included, unless a spreadsheet has destroyed it. */
    public String identifier() {
        String text = cell.text();
        if (text.length() > LONGEST_IDENTIFIER) {
            throw bad("is over " + LONGEST_IDENTIFIER + " characters long");
        } else if (Character.isDigit(text.charAt(0)) && EXPONENT.matcher(text).matches()) {
            throw bad(
                    "has lost its digits: a spreadsheet took it for a number. Format the column as text and enter it again");
        } else if (text.charAt(0) == '#' && SPREADSHEET_ERROR.matcher(text).matches()) {
            throw bad("is a spreadsheet's error, not a value");
        }
        return text;
    }

    /** A whole number, which may be negative. */
    public int whole() {
        BigDecimal number = only(
                "a whole number",
                "decimal-mark",
                numbers(text()).stream().filter(Value::isWhole).toList());
        if (number.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw bad("is too large");
        }
        return number.intValue();
    }

    public BigDecimal decimal() {
        return only("a number", "decimal-mark", numbers(text()));
    }

    public Amount amount() {
        Numbers.Split split = Numbers.split(text()).orElseThrow(() -> bad("is not a number"));
        return new Amount(only("a number", "decimal-mark", numbers(split.number())), split.unit());
    }

    /**
     * A count of goods, which is seldom a fraction. {@code 1,200} is therefore twelve hundred, unless the file gives a
     * reason to think that the comma is its decimal mark.
     *
     * @param number the cell's text, or the part of it that is a number
     */
    public BigDecimal count(String number) {
        List<BigDecimal> readings = numbers(number);
        if (readings.size() == 2) {
            char grouping = body.header.grid.delimiter().orElse(',') == ';' ? '.' : ',';
            boolean grouped = number.indexOf(grouping) >= 0
                    && !body.hasFractionsWith(grouping)
                    && (!isWhole(readings.get(0)) || body.notationOf(heading).hasBareNumbers());
            if (grouped) {
                return readings.get(number.startsWith("-") ? 0 : 1);
            }
        }
        return only("a whole number", "decimal-mark", readings);
    }

    /** A time of day after the date is passed over. */
    public LocalDate date() {
        List<LocalDate> readings = Dates.readings(text(), body.options.dateOrder());
        return only(
                "a date",
                "date-order",
                readings.size() > 1
                        ? Dates.readings(text(), body.notationOf(heading).dateOrder())
                        : readings);
    }

    public boolean isDate() {
        return !Dates.readings(text(), null).isEmpty();
    }

    /** For the caller's own objections, worded like the reader's: {@code Qty '0' <problem>}. */
    public BadRow bad(String problem) {
        return BadRow.about(heading, text(), problem);
    }

    private List<BigDecimal> numbers(String text) {
        if (cell.number() != null) {
            return List.of(cell.number());
        }
        List<BigDecimal> readings = Numbers.readings(text, body.options.decimalMark());
        return readings.size() > 1
                ? Numbers.readings(text, body.notationOf(heading).decimalMark())
                : readings;
    }

    private <T> T only(String expected, String setting, List<T> readings) {
        if (readings.isEmpty()) {
            throw bad("is not " + expected);
        } else if (readings.size() > 1) {
            throw bad("could be %s or %s. Set %s".formatted(readings.get(0), readings.get(1), setting));
        }
        return readings.get(0);
    }

    private static boolean isWhole(BigDecimal number) {
        return number.stripTrailingZeros().scale() <= 0;
    }
}
