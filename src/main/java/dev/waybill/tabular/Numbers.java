package dev.waybill.tabular;

import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them. */
final class Numbers {
    private static final Pattern GROUPING = Pattern.compile("(?<=\\d)[ '\\u00A0\\u202F\\u2019](?=\\d{3}(\\D|$))");
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?(\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}|(?=\\.))(\\.\\d+)?");
    private static final Pattern EXPONENT = Pattern.compile("[+-]?\\d([.,]\\d+)?[eE][+-]?0?\\d");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
    private static final String UNIT = "([\\p{L}\\p{Sc}\"'][\\p{L}\\p{Sc}\"'. ]*?)?";
    private static final Pattern WITH_UNIT = Pattern.compile(
            UNIT + "\\h*([+\\u2212-]?[.,]?\\d(?:[\\d.,'\\u2019\\h]*\\d)?(?:[eE][+-]?\\d+)?)\\h*" + UNIT);
    private static final int LONGEST = 40;

    /** @param unit empty text if there is none */
    record Split(String number, String unit) {}

    private Numbers() {}

    /** Every number that the text could mean: {@code 1,250} is two, unless the decimal mark is known. */
    static List<BigDecimal> readings(String text, @Nullable Character decimalMark) {
        if (text.length() > LONGEST) {
            return List.of();
        } else if (DIGITS.matcher(text).matches()) {
            return List.of(BigDecimal.valueOf(Long.parseLong(text)));
        }
        String bare = GROUPING.matcher(Text.plainDigits(text)).replaceAll("").replace((char) 0x2212, '-');
        Set<BigDecimal> readings = new TreeSet<>();
        if (EXPONENT.matcher(bare).matches()) {
            return List.of(new BigDecimal(bare.replace(',', '.')));
        }
        for (char mark : decimalMark == null ? List.of('.', ',') : List.of(decimalMark)) {
            String pointed = mark == '.' ? bare : swapMarks(bare);
            if (WITH_POINT.matcher(pointed).matches()) {
                readings.add(new BigDecimal(pointed.replace(",", "")));
            }
        }
        return List.copyOf(readings);
    }

    /** Parts {@code $3.20} or {@code 16 oz} into its number and the rest. */
    static Optional<Split> split(String text) {
        Matcher parts = WITH_UNIT.matcher(Text.plainDigits(text));
        return text.length() <= LONGEST && parts.matches()
                ? Optional.of(new Split(
                        parts.group(2),
                        (Objects.toString(parts.group(1), "") + " " + Objects.toString(parts.group(3), "")).strip()))
                : Optional.empty();
    }

    private static String swapMarks(String text) {
        return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
}
