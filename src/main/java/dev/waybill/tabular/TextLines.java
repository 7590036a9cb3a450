package dev.waybill.tabular;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text as an editor shows them. Lines that were read ahead can be put back. */
final class TextLines {
    /** @param ending empty where the text ends without a line break */
    record TextLine(int number, String text, String ending) {}

    private final Reader reader;
    private final Deque<TextLine> putBack = new ArrayDeque<>();
    private final char[] buffer = new char[8192];
    private int position;
    private int filled;
    private int number;

    TextLines(Reader reader) {
        this.reader = reader;
    }

    void putBack(List<TextLine> lines) {
        for (int index = lines.size() - 1; index >= 0; index--) {
            putBack.addFirst(lines.get(index));
        }
    }

    @Nullable
    TextLine next() {
        if (!putBack.isEmpty()) {
            return putBack.removeFirst();
        }
        StringBuilder begun = null;
        while (hasMore()) {
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            if (position < filled) {
                String text = begun == null
                        ? new String(buffer, start, position - start)
                        : begun.append(buffer, start, position - start).toString();
                return new TextLine(++number, text, ending());
            }
            begun = (begun == null ? new StringBuilder() : begun).append(buffer, start, position - start);
            Limits.require(begun.length(), Limits.CELL_LENGTH, "characters in a line");
        }
        return begun == null ? null : new TextLine(++number, begun.toString(), "");
    }

    private String ending() {
        if (buffer[position++] == '\n') {
            return "\n";
        } else if (hasMore() && buffer[position] == '\n') {
            position++;
            return "\r\n";
        }
        return "\r";
    }

    private boolean hasMore() {
        if (position == filled) {
            try {
                filled = Math.max(0, reader.read(buffer));
                position = 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return position < filled;
    }
}
