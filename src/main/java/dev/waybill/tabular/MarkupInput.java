package dev.waybill.tabular;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Input for an XML or HTML parser, which holds all that it has read since its caller last took something from it. */
final class MarkupInput extends FilterInputStream {
    private static final int MOST_BYTES = 8_000_000;
    private static final int MOST_TAGS = 200_000;

    private int bytes;
    private int tags;

    MarkupInput(InputStream in) {
        super(in);
    }

    /** The parser no longer holds what came before. */
    void released() {
        bytes = 0;
        tags = 0;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        for (int at = offset; at < offset + read; at++) {
            tags += buffer[at] == '<' ? 1 : 0;
        }
        bytes += Math.max(read, 0);
        Limits.require(bytes, MOST_BYTES, "bytes in one row or element");
        Limits.require(tags, MOST_TAGS, "tags in one row");
        return read;
    }
}
