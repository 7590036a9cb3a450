package dev.waybill.tabular;

import dev.waybill.text.Text;
import java.util.Collection;
import java.util.regex.Pattern;

/**
 * One column of a file.
 *
 * @param index its place, from 0
 * @param text its header, as the file spells it
 */
public record Heading(int index, String text) {
    /** In lower case, without accents or punctuation: {@code TrackingNo.2} is {@code tracking number 2}. */
    public String words() {
        return Column.words(text);
    }

    public boolean mentions(Pattern words) {
        return words.matcher(words()).find();
    }

    /** Whatever the case, spacing and punctuation. */
    public boolean isAnyOf(Collection<String> headers) {
        String plain = Column.plain(text);
        return headers.stream().map(Column::plain).anyMatch(plain::equals);
    }

    /** Fit for a message. */
    @Override
    public String toString() {
        return Text.oneLine(text, 60);
    }
}
