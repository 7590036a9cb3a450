package dev.waybill.catalog;

import dev.waybill.tabular.UnreadableFile;
import java.util.Locale;
import java.util.Map;

/** What an import may keep in memory. An import that stores anything checks its limits before the first row. */
public final class ImportLimits {
    public static final int ROWS = 2_000_000;
    public static final int BUNDLE_COMPONENTS = 100_000;
    public static final int VARIABLE_PRODUCTS = 50_000;

    /** A hash map's node and slot, and the headers of two strings. */
    private static final int ENTRY_BYTES = 120;

    private ImportLimits() {}

    public static void require(long count, int most, String what) {
        if (count > most) {
            throw new UnreadableFile(
                    String.format(Locale.ROOT, "It is over the limit of %,d %s. Split it", most, what));
        }
    }

    /** Puts an entry, and returns about how many bytes the map has grown by. */
    public static long put(Map<String, String> map, String key, String value) {
        String before = map.put(key, value);
        return bytesOf(value) + (before == null ? ENTRY_BYTES + bytesOf(key) : -bytesOf(before));
    }

    /** A dry run keeps all that it would have stored, because later rows depend on it. */
    public static void requireRoomForDryRun(long bytes) {
        long most = Runtime.getRuntime().maxMemory() * 2 / 5;
        if (bytes > most) {
            throw new UnreadableFile("With its changes it is over a dry run's limit of " + (most >> 20)
                    + " MB, which is two fifths of the heap. Split it, or import it without a dry run");
        }
    }

    private static long bytesOf(String text) {
        return text.chars().allMatch(each -> each <= 0xFF) ? text.length() : 2L * text.length();
    }
}
