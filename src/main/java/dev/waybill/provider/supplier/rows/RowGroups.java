package dev.waybill.provider.supplier.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.tabular.Row;
import dev.waybill.tabular.UnreadableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Brings together the rows that share a key, such as an order or a SKU, wherever they stand, in little memory. It counts
 * each key's rows first, so a group is handed on as soon as its last row is read. If too many groups are unfinished at
 * once, further ones wait for another pass.
 *
 * @param <T> what a row is read into
 */
public final class RowGroups<T> {
    public static final int ROWS_PER_BATCH = 5_000;

    private static final int MOST_ROWS_OF_A_KEY = 20_000;

    /** A waiting row takes some hundreds of bytes, so these take about a sixth of the heap. */
    private static final long MOST_WAITING_ROWS =
            Math.max(MOST_ROWS_OF_A_KEY, Runtime.getRuntime().maxMemory() / 3_000);

    private static final class Group<T> {
        final List<T> items = new ArrayList<>(1);
        int rows;
    }

    private final Supplier<Stream<Row>> rows;
    private final Function<Row, String> keyOf;
    private final long mostWaitingRows;

    /** A hash for each row's key, sorted. Keys that share a hash only travel together. */
    private final int[] hashes;

    /**
     * @param keyOf empty text for a row that belongs with no other
     * @throws UnreadableFile if one key has too many rows
     */
    public RowGroups(Supplier<Stream<Row>> rows, int size, Function<Row, String> keyOf) {
        this(rows, size, keyOf, MOST_WAITING_ROWS);
    }

    RowGroups(Supplier<Stream<Row>> rows, int size, Function<Row, String> keyOf, long mostWaitingRows) {
        this.mostWaitingRows = mostWaitingRows;
        this.rows = rows;
        this.keyOf = keyOf;
        hashes = new int[size];
        int[] next = {0};
        rows.get().forEach(row -> hashes[next[0]++] = hash(row));
        Arrays.sort(hashes);
        for (int at = MOST_ROWS_OF_A_KEY; at < hashes.length; at++) {
            if (hashes[at] == hashes[at - MOST_ROWS_OF_A_KEY]) {
                throw new UnreadableFile("It is over the limit of 20,000 rows about one order or SKU");
            }
        }
    }

    /**
     * @param reader called once for each row
     * @param batches given whole groups, each in the file's order
     * @param progress told how many rows have been dealt with
     */
    public void forEach(Function<Row, List<T>> reader, Consumer<List<T>> batches, IntConsumer progress) {
        BitSet done = new BitSet();
        List<T> batch = new ArrayList<>();
        int handled = 0;
        while (handled < hashes.length) {
            Map<Integer, Group<T>> open = new HashMap<>();
            BitSet putOff = new BitSet();
            int waiting = 0;
            for (Iterator<Row> each = rows.get().iterator(); each.hasNext(); ) {
                Row row = each.next();
                int hash = hash(row);
                int first = firstFrom(hash);
                int size = firstFrom(hash + 1L) - first;
                if (done.get(first) || putOff.get(first)) {
                    continue;
                } else if (!open.containsKey(first)) {
                    if (size > 1 && waiting + size > mostWaitingRows) {
                        putOff.set(first);
                        continue;
                    }
                    waiting += size;
                }
                Group<T> group = open.computeIfAbsent(first, any -> new Group<>());
                group.items.addAll(reader.apply(row));
                if (++group.rows == size) {
                    open.remove(first);
                    done.set(first);
                    waiting -= size;
                    handled += size;
                    batch.addAll(group.items);
                }
                if (batch.size() >= ROWS_PER_BATCH && handled < hashes.length) {
                    batches.accept(List.copyOf(batch));
                    batch.clear();
                    progress.accept(handled);
                }
            }
        }
        batches.accept(batch);
    }

    /** Numbered keys collide too often under {@link String#hashCode}. */
    private int hash(Row row) {
        String key = keyOf.apply(row);
        CRC32 hash = new CRC32();
        hash.update((key.isEmpty() ? RowPlace.of(row).toString() : key).getBytes(UTF_8));
        return (int) hash.getValue();
    }

    private int firstFrom(long hash) {
        int low = 0;
        int high = hashes.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (hashes[middle] < hash) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
