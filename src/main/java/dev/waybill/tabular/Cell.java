package dev.waybill.tabular;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * @param number set where a workbook stores a number, which then needs no guess at its decimal mark
 * @param carried it is the value of a merged cell that began in a row above
 */
record Cell(String text, @Nullable BigDecimal number, boolean carried) {
    static final Cell EMPTY = new Cell("", null);

    /** The two ways to make a spreadsheet keep a value as text: {@code ="007"} and {@code '007}. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'(\\d[^']*|(?s)['=+@-].*)");

    /** Zero-width and direction marks come with pasted text; old Windows tools end a file with Ctrl-Z. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\uFEFF\\x00\\x1A]");

    Cell(String text, @Nullable BigDecimal number) {
        this(text, number, false);
    }

    static Cell of(String raw) {
        String text = Text.trim(INVISIBLE.matcher(raw).replaceAll(""));
        Matcher kept = KEPT_AS_TEXT.matcher(text);
        return new Cell(kept.matches() ? Text.trim(requireNonNullElse(kept.group(1), kept.group(2))) : text, null);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }
}
