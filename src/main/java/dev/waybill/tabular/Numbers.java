package dev.waybill.tabular;

import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them. */
final class Numbers {
    private static final Pattern GROUPING = Pattern.compile("(?<=\\d)[ '\\u00A0\\u202F\\u2019](?=\\d{3}(\\D|$))");
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?(\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}|(?=\\.))(\\.\\d+)?");
    private static final Pattern EXPONENT = Pattern.compile("[+-]?\\d([.,]\\d+)?[eE][+-]?0?\\d");
    private static final int LONGEST = 40;

    private Numbers() {}

    /** Every number that the text could mean: {@code 1,250} is two, unless the decimal mark is known. */
    static List<BigDecimal> readings(String text, @Nullable Character decimalMark) {
        if (text.length() > LONGEST) {
            return List.of();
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

    private static String swapMarks(String text) {
        return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
}
