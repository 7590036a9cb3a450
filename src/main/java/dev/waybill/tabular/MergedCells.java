package dev.waybill.tabular;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** A sheet's merged ranges. A range's value stands in its first column, in each of its rows that holds anything else. */
final class MergedCells {
    /** Rows count from 1 and columns from 0. Both ends belong to it. */
    private record Range(int firstRow, long lastRow, int firstColumn, long lastColumn) {}

    private record OpenRange(Range range, Cell value) {}

    private final List<Range> ranges = new ArrayList<>();
    private final Limits limits;

    MergedCells(Limits limits) {
        this.limits = limits;
    }

    void add(int row, int column, int rows, int columns) {
        if (row > 0 && column >= 0 && (rows > 1 || columns > 1)) {
            limits.countMergedRange();
            Limits.requireColumns(column + 1L);
            ranges.add(new Range(row, row + (rows - 1L), column, column + (columns - 1L)));
        }
    }

    void add(CellRangeAddress range) {
        add(
                range.getFirstRow() + 1,
                range.getFirstColumn(),
                range.getLastRow() - range.getFirstRow() + 1,
                range.getLastColumn() - range.getFirstColumn() + 1);
    }

    Lines applyTo(Lines lines) {
        if (ranges.isEmpty()) {
            return lines;
        }
        List<Range> fromTop =
                ranges.stream().sorted(Comparator.comparingInt(Range::firstRow)).toList();
        List<OpenRange> open = new ArrayList<>();
        return new Lines() {
            private int begun;

            @Override
            public Grid.@Nullable Line next() {
                Grid.Line line = lines.next();
                if (line == null) {
                    return null;
                }
                for (; begun < fromTop.size() && fromTop.get(begun).firstRow() <= line.number(); begun++) {
                    Range range = fromTop.get(begun);
                    boolean filled = range.firstRow() == line.number()
                            && range.firstColumn() < line.cells().size();
                    open.add(new OpenRange(range, filled ? line.cells().get(range.firstColumn()) : Cell.EMPTY));
                }
                open.removeIf(each -> each.range().lastRow() < line.number());
                Limits.require(open.size(), Limits.COLUMNS, "merged ranges in a row");
                return open.isEmpty() ? line : merge(line, open);
            }
        };
    }

    private static Grid.Line merge(Grid.Line line, List<OpenRange> open) {
        List<Cell> cells = new ArrayList<>(line.cells());
        // A covered cell can still hold an old value, which nobody sees.
        for (OpenRange each : open) {
            Range range = each.range();
            int from = range.firstColumn() + (range.firstRow() == line.number() ? 1 : 0);
            for (int column = from; column <= range.lastColumn() && column < cells.size(); column++) {
                cells.set(column, Cell.EMPTY);
            }
        }
        // A row with nothing of its own only makes the row above it taller.
        if (!cells.stream().allMatch(Cell::isEmpty)) {
            for (OpenRange each : open) {
                if (each.range().firstRow() < line.number() && !each.value().isEmpty()) {
                    Cell value = each.value();
                    put(cells, each.range().firstColumn(), new Cell(value.text(), value.number(), true));
                }
            }
        }
        return new Grid.Line(line.number(), cells, line.damage());
    }

    /** Sets a cell, lengthening the row as needed. */
    static void put(List<Cell> cells, int column, Cell cell) {
        Limits.requireColumns(column + 1L);
        while (cells.size() <= column) {
            cells.add(Cell.EMPTY);
        }
        cells.set(column, cell);
    }
}
