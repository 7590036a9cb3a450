package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FastByteArrayOutputStream;

/**
 * A sheet's rows, kept as compressed bytes. Where all the sheets of a file are in one stream, it is parsed once into
 * these, or else each look at a later sheet would parse all those before it.
 */
final class PackedSheet implements Grid {
    private static final int END = 0;

    private final FastByteArrayOutputStream packed;
    private final MergedCells merged;

    private PackedSheet(FastByteArrayOutputStream packed, MergedCells merged) {
        this.packed = packed;
        this.merged = merged;
    }

    @Override
    public Stream<Line> lines() {
        var in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(packed.getInputStream())));
        return merged.applyTo(() -> read(in)).stream();
    }

    private static @Nullable Line read(DataInputStream in) {
        try {
            int number = in.readInt();
            if (number == END) {
                in.close();
                return null;
            }
            String damage = in.readUTF();
            List<Cell> cells = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                // A negative length marks a number.
                int length = in.readInt();
                String text = new String(in.readNBytes(Math.abs(length)), UTF_8);
                cells.add(length == 0 ? Cell.EMPTY : new Cell(text, length < 0 ? number(text) : null));
            }
            return new Line(number, cells, damage.isEmpty() ? null : damage);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text).stripTrailingZeros();
    }

    /** Takes a sheet's rows from the top down. */
    static final class Builder {
        private final FastByteArrayOutputStream packed = new FastByteArrayOutputStream();
        private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        private final DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(packed, deflater)));
        private final Limits limits;
        private final MergedCells merged;
        private long lastRow;

        Builder(Limits limits) {
            limits.countPart();
            this.limits = limits;
            merged = new MergedCells(limits);
        }

        MergedCells merged() {
            return merged;
        }

        /** @param number counts from 1 */
        void add(long number, List<Cell> cells, @Nullable String damage) throws IOException {
            if (cells.isEmpty()) {
                return;
            } else if (number <= lastRow) {
                throw new UnreadableFile("Its rows are out of order. Open it in a spreadsheet and save it again");
            }
            Limits.require(number, Limits.ROWS, "rows in a sheet");
            lastRow = number;
            out.writeInt((int) number);
            out.writeUTF(damage == null ? "" : damage);
            out.writeInt(cells.size());
            for (Cell cell : cells) {
                Limits.requireCellLength(cell.text().length());
                byte[] text = cell.text().getBytes(UTF_8);
                limits.countCellText(text.length + 1L);
                out.writeInt(cell.number() == null ? text.length : -text.length);
                out.write(text);
            }
        }

        Part build(@Nullable String name, boolean hidden) throws IOException {
            out.writeInt(END);
            out.close();
            deflater.end();
            return new Part(name, List.of(new PackedSheet(packed, merged)), hidden);
        }
    }
}
