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

    /** A formula whose result was not saved. Read as blank, it could mean "everything" or "nothing". */
    static final Cell UNCOMPUTED = new Cell("#N/A", null);

    /** The two ways to make a spreadsheet keep a value as text: {@code ="007"} and {@code '007}. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'(\\d[^']*|(?s)['=+@-].*)");

    Cell(String text, @Nullable BigDecimal number) {
        this(text, number, false);
    }

    static Cell of(String raw) {
        String text = Text.trim(visible(raw));
        if (text.isEmpty()) {
            return EMPTY;
        } else if (text.charAt(0) == '=' || text.charAt(0) == '\'') {
            Matcher kept = KEPT_AS_TEXT.matcher(text);
            if (kept.matches()) {
                return new Cell(Text.trim(requireNonNullElse(kept.group(1), kept.group(2))), null);
            }
        }
        return new Cell(text, null);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    private static String visible(String raw) {
        for (int at = 0; at < raw.length(); at++) {
            if (isInvisible(raw.charAt(at))) {
                StringBuilder visible = new StringBuilder(raw.length());
                raw.chars().filter(each -> !isInvisible(each)).forEach(each -> visible.append((char) each));
                return visible.toString();
            }
        }
        return raw;
    }

    /** Zero-width and direction marks come with pasted text; old Windows tools end a file with Ctrl-Z. */
    private static boolean isInvisible(int character) {
        return switch (character) {
            case 0, 0x1A, 0x200B, 0x200E, 0x200F, 0x202A, 0x202B, 0x202C, 0x202D, 0x202E, 0x2060, 0xFEFF -> true;
            default -> false;
        };
    }
}
