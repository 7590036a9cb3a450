package dev.waybill.tabular;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordFactory;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** Reads the records of one sheet of an {@link XlsWorkbook}. */
final class XlsSheet {
    /** Text with its own fonts, from before strings were shared. It begins as a label does. */
    private static final short RICH_LABEL = 0xD6;

    /** Some programs write a sheet column by column, so this many cells may wait for the rest of their rows. */
    private static final int MOST_WAITING = 100_000;

    private final XlsWorkbook workbook;
    private final PackedSheet.Builder sheet;
    private final TreeMap<Integer, List<Cell>> waiting = new TreeMap<>();
    private int waitingCells;

    /** A formula's text comes in a later record. */
    private @Nullable FormulaRecord awaitingText;

    private XlsSheet(XlsWorkbook workbook, Limits limits) {
        this.workbook = workbook;
        sheet = new PackedSheet.Builder(limits);
    }

    static PackedSheet.Builder read(RecordInputStream records, XlsWorkbook workbook, Limits limits) throws IOException {
        XlsSheet reader = new XlsSheet(workbook, limits);
        if (XlsWorkbook.nextRecord(records) != BOFRecord.sid) {
            throw new IOException("No sheet begins where the workbook says");
        }
        // A chart lies within its sheet, with its own beginning, end and copies of cells.
        int depth = new BOFRecord(records).getType() == BOFRecord.TYPE_WORKSHEET ? 1 : 0;
        while (depth > 0) {
            short type = XlsWorkbook.nextRecord(records);
            if (type == BOFRecord.sid) {
                depth++;
            } else if (type == EOFRecord.sid) {
                depth--;
            } else if (depth == 1) {
                reader.take(type, records);
            }
        }
        reader.writeUntil(0);
        return reader.sheet;
    }

    private void take(short type, RecordInputStream records) throws IOException {
        switch (type) {
            case LabelSSTRecord.sid -> {
                LabelSSTRecord label = new LabelSSTRecord(records);
                put(label, Cell.of(workbook.string(label.getSSTIndex())));
            }
            case LabelRecord.sid, RICH_LABEL -> {
                int row = records.readUShort();
                int column = records.readUShort();
                records.readUShort();
                put(row, column, Cell.of(records.remaining() > 3 ? records.readString() : ""));
            }
            case NumberRecord.sid -> put(new NumberRecord(records));
            case RKRecord.sid -> put(RecordFactory.convertToNumberRecord(new RKRecord(records)));
            case MulRKRecord.sid -> {
                for (NumberRecord number : RecordFactory.convertRKRecords(new MulRKRecord(records))) {
                    put(number);
                }
            }
            case BoolErrRecord.sid -> {
                BoolErrRecord value = new BoolErrRecord(records);
                put(value, value.isError() ? error(value.getErrorValue()) : truth(value.getBooleanValue()));
            }
            case FormulaRecord.sid -> {
                FormulaRecord formula = new FormulaRecord(records);
                awaitingText = formula.hasCachedResultString() ? formula : null;
                put(formula, result(formula));
            }
            case StringRecord.sid -> {
                if (awaitingText != null) {
                    put(awaitingText, Cell.of(new StringRecord(records).getString()));
                    awaitingText = null;
                }
            }
            case MergeCellsRecord.sid -> merge(new MergeCellsRecord(records));
            default -> {}
        }
    }

    private Cell result(FormulaRecord formula) {
        return switch (formula.getCachedResultType()) {
            case NUMERIC -> workbook.format(style(formula)).cell(formula.getValue());
            case BOOLEAN -> truth(formula.getCachedBooleanValue());
            case ERROR -> error(formula.getCachedErrorValue());
            default -> formula.hasCachedResultString() ? Cell.UNCOMPUTED : Cell.EMPTY;
        };
    }

    private void merge(MergeCellsRecord ranges) {
        for (int index = 0; index < ranges.getNumAreas(); index++) {
            sheet.merged().add(ranges.getAreaAt(index));
        }
    }

    private void put(NumberRecord number) throws IOException {
        put(number, workbook.format(style(number)).cell(number.getValue()));
    }

    private void put(CellValueRecordInterface place, Cell cell) throws IOException {
        put(place.getRow(), Short.toUnsignedInt(place.getColumn()), cell);
    }

    private void put(int row, int column, Cell cell) throws IOException {
        List<Cell> cells = waiting.computeIfAbsent(row, any -> new ArrayList<>());
        waitingCells -= cells.size();
        MergedCells.put(cells, column, cell);
        waitingCells += cells.size();
        writeUntil(MOST_WAITING);
    }

    private void writeUntil(int cellsLeft) throws IOException {
        while (waitingCells > cellsLeft) {
            Map.Entry<Integer, List<Cell>> first = waiting.pollFirstEntry();
            waitingCells -= first.getValue().size();
            sheet.add(first.getKey() + 1L, first.getValue(), null);
        }
    }

    private static int style(CellValueRecordInterface cell) {
        return Short.toUnsignedInt(cell.getXFIndex());
    }

    private static Cell truth(boolean value) {
        return Cell.of(Boolean.toString(value));
    }

    private static Cell error(int code) {
        return Cell.of(
                FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#VALUE!");
    }
}
