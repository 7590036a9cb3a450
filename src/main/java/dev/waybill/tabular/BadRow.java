package dev.waybill.tabular;

import dev.waybill.text.Text;

/** One row cannot be used; the others still can. The message names the column and the value, but not the line. */
public final class BadRow extends RuntimeException {
    public BadRow(String reason) {
        super(reason, null, false, false);
    }

    static BadRow about(Heading heading, String text, String problem) {
        String value = Text.oneLine(text, 60);
        return new BadRow(heading + (value.isEmpty() ? " " : " '" + value + "' ") + problem);
    }
}
