package dev.waybill.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.text.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A set of SKUs or ids that keeps eight bytes of each, so that an import can note millions. Add first, then ask. */
public final class KeySet {
    private long[] digests = new long[64];
    private int size;
    private boolean sorted = true;

    public void add(String key) {
        if (size == digests.length) {
            digests = Arrays.copyOf(digests, size + size / 2);
        }
        digests[size++] = digest(key);
        sorted = false;
    }

    public boolean contains(String key) {
        return Arrays.binarySearch(digests, 0, size(), digest(key)) >= 0;
    }

    public int size() {
        if (!sorted) {
            Arrays.sort(digests, 0, size);
            int distinct = 1;
            for (int at = 1; at < size; at++) {
                if (digests[at] != digests[distinct - 1]) {
                    digests[distinct++] = digests[at];
                }
            }
            size = distinct;
            sorted = true;
        }
        return size;
    }

    private static long digest(String key) {
        return ByteBuffer.wrap(Text.sha256(key.getBytes(UTF_8))).getLong();
    }
}
