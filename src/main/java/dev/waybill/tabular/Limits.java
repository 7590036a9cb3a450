package dev.waybill.tabular;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** The limits that docs/file-formats.md states, and how much of them one file has used with all that is inside it. */
final class Limits {
    static final int COLUMNS = 16_384;
    static final int ROWS = 2_000_000;
    static final int CELL_LENGTH = 1_000_000;
    static final int SHARED_STRINGS = 1_000_000;
    static final int REPEATS = 10_000;
    static final int STYLES = 200_000;
    static final int MEMBERS = 10_000;
    static final int NESTING = 3;
    static final int PARTS = 1_000;
    static final int MERGED_RANGES = 500_000;

    private long unpacked;
    private long cellText;
    private long sharedStrings;
    private int members;
    private int parts;
    private int mergedRanges;

    static void require(long count, int most, String what) {
        if (count > most) {
            throw new UnreadableFile(String.format(Locale.ROOT, "It is over the limit of %,d %s", most, what));
        }
    }

    static void requireColumns(long count) {
        require(count, COLUMNS, "columns");
    }

    static void requireCellLength(long length) {
        require(length, CELL_LENGTH, "characters in a cell");
    }

    void countUnpacked(long bytes) {
        if (bytes < 0 || bytes > Table.MOST_BYTES - unpacked) {
            throw new UnreadableFile("Unpacked, it is over the limit of 50 MB. Split it, or save it as CSV");
        }
        unpacked += bytes;
    }

    /** Counts what really comes out, because the sizes that an archive declares can lie. Returns how much it was. */
    int countUnpacked(InputStream content) throws IOException {
        byte[] buffer = new byte[8192];
        int size = 0;
        for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
            countUnpacked(read);
            size += read;
        }
        return size;
    }

    /** A few bytes of a workbook can stand for any number of cells, so they are counted as a CSV file would hold them. */
    void countCellText(long characters) {
        cellText += characters;
        if (cellText > Table.MOST_BYTES) {
            throw new UnreadableFile("Written out, its cells are over the limit of 50 MB. Split it");
        }
    }

    void countSharedStrings(long count) {
        sharedStrings += count;
        require(sharedStrings, SHARED_STRINGS, "different texts in a workbook. Save it as CSV");
    }

    void countMember() {
        members++;
        require(members, MEMBERS, "files in an archive");
    }

    void countPart() {
        parts++;
        require(parts, PARTS, "sheets or tables");
    }

    void countMergedRange() {
        mergedRanges++;
        require(mergedRanges, MERGED_RANGES, "merged ranges");
    }
}
