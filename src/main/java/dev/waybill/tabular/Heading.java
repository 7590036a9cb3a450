package dev.waybill.tabular;

import dev.waybill.text.Text;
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

    /** The same for all spellings of a header, whatever their case, spacing and punctuation. */
    public String plain() {
        return Column.plain(text);
    }

    /** Fit for a message. */
    @Override
    public String toString() {
        return Text.oneLine(text, 60);
    }
}
