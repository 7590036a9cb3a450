package dev.waybill.tabular;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook's number format says about a stored number.
 *
 * @param dayZero set where the number counts days
 * @param leastDigits the format 00000 is how a sheet shows the leading zeros of a postcode or an order number
 */
record CellFormat(@Nullable LocalDate dayZero, int leastDigits) {
    static final CellFormat GENERAL = new CellFormat(null, 0);

    /** A spreadsheet keeps this many digits of a number and turns the rest into zeros. */
    private static final MathContext DIGITS_KEPT = new MathContext(15);

    private static final int LONGEST_CODE = 255;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE = Pattern.compile("(?i)[dy]");
    private static final Pattern NAMED_NUMBER = Pattern.compile("(?i)standard|fixed|(euro )?currency|yes/no");
    private static final Pattern ZEROS = Pattern.compile("0+");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    /** @param id the number of a format that is built into Excel, or 0 */
    static CellFormat of(int id, @Nullable String code, boolean from1904) {
        String format = code == null || code.length() > LONGEST_CODE
                ? ""
                : LITERALS.matcher(code).replaceAll("");
        boolean date = (id >= 14 && id <= 17)
                || id == 22
                || (code == null && isEastAsianDate(id))
                || (DATE.matcher(format).find() && !NAMED_NUMBER.matcher(format).matches());
        if (date) {
            return new CellFormat(from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30), 0);
        }
        return ZEROS.matcher(format).matches() ? new CellFormat(null, format.length()) : GENERAL;
    }

    Cell cell(double stored) {
        return Double.isFinite(stored) ? cell(BigDecimal.valueOf(stored)) : Cell.of("#NUM!");
    }

    /** A number as XML holds it. Some programs call any text a number, and that stays text. */
    Cell cell(String stored) {
        String text = stored.strip();
        return NUMBER.matcher(text).matches() ? cell(new BigDecimal(text)) : Cell.of(text);
    }

    Cell cell(BigDecimal stored) {
        BigDecimal number = stored.round(DIGITS_KEPT).stripTrailingZeros();
        int kept = DIGITS_KEPT.getPrecision();
        if ((long) number.precision() - number.scale() > kept || number.scale() > 2 * kept) {
            // Written as a spreadsheet shows it, so that it is refused as an identifier.
            return new Cell(String.format(Locale.ROOT, "%.5E", number.doubleValue()), null);
        } else if (dayZero != null && Math.abs(number.longValue()) < 1_000_000) {
            return new Cell(dayZero.plusDays(number.longValue()).toString(), null);
        }
        String digits = number.toPlainString();
        boolean natural = number.signum() >= 0 && number.scale() <= 0;
        return new Cell(natural ? "0".repeat(Math.max(0, leastDigits - digits.length())) + digits : digits, number);
    }

    /** Keeps the leading zeros of {@code shown}, where that is the same number. */
    Cell cell(String stored, String shown) {
        Cell cell = cell(stored);
        boolean padded = cell.number() != null
                && shown.endsWith(cell.text())
                && ZEROS.matcher(shown)
                        .region(0, shown.length() - cell.text().length())
                        .matches();
        return padded ? new Cell(shown, cell.number()) : cell;
    }

    private static boolean isEastAsianDate(int id) {
        return (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 54) || id == 57 || id == 58;
    }
}
