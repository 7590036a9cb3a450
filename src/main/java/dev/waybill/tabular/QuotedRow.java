package dev.waybill.tabular;

import dev.waybill.tabular.TextLines.TextLine;
import java.util.ArrayList;
import java.util.List;

/**
 * A row read by the rules of RFC 4180, with spaces allowed around a quoted value.
 *
 * @param lines all that were taken to reach this outcome
 */
record QuotedRow(Outcome outcome, List<String> values, List<TextLine> lines) {
    enum Outcome {
        SOUND,
        /** A quoted value does not end where its cell does. */
        MALFORMED,
        /** The text ends inside a quoted value. */
        UNENDED,
        /** A quoted value is still open at the limit on a row's length. */
        TOO_LONG
    }

    private static final int MOST_LINES = 50_000;

    static QuotedRow read(TextLine first, TextLines following, char delimiter) {
        List<String> values = new ArrayList<>();
        List<TextLine> lines = new ArrayList<>(List.of(first));
        TextLine line = first;
        long length = first.text().length();
        for (int at = 0; ; at++) {
            Limits.requireColumns(values.size() + 1L);
            int start = afterSpaces(line.text(), at, delimiter);
            if (!line.text().startsWith("\"", start)) {
                at = cellEnd(line.text(), start, delimiter);
                values.add(line.text().substring(start, at));
            } else {
                StringBuilder value = new StringBuilder();
                at = appendQuoted(line.text(), start + 1, value);
                while (at < 0) {
                    value.append(line.ending());
                    line = following.next();
                    if (line == null) {
                        return new QuotedRow(Outcome.UNENDED, values, lines);
                    }
                    lines.add(line);
                    length += line.text().length() + 1;
                    if (length > Limits.CELL_LENGTH || lines.size() > MOST_LINES) {
                        return new QuotedRow(Outcome.TOO_LONG, values, lines);
                    }
                    at = appendQuoted(line.text(), 0, value);
                }
                values.add(value.toString());
                at = afterSpaces(line.text(), at, delimiter);
            }
            if (at == line.text().length()) {
                return new QuotedRow(Outcome.SOUND, values, lines);
            } else if (line.text().charAt(at) != delimiter) {
                return new QuotedRow(Outcome.MALFORMED, values, lines);
            }
        }
    }

    /** Returns the place after the closing quote, or -1 if the value goes on in the next line. */
    private static int appendQuoted(String text, int start, StringBuilder value) {
        int at = start;
        for (int quote = text.indexOf('"', at); quote >= 0; quote = text.indexOf('"', at)) {
            value.append(text, at, quote);
            if (!text.startsWith("\"", quote + 1)) {
                return quote + 1;
            }
            value.append('"');
            at = quote + 2;
        }
        value.append(text, at, text.length());
        return -1;
    }

    /** Ctrl-Z counts as a space, because old Windows tools end a file with it. */
    static int afterSpaces(String text, int from, char delimiter) {
        int at = from;
        while (at < text.length()
                && text.charAt(at) != delimiter
                && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == 0x1A)) {
            at++;
        }
        return at;
    }

    static int cellEnd(String text, int from, char delimiter) {
        int end = text.indexOf(delimiter, from);
        return end < 0 ? text.length() : end;
    }
}
