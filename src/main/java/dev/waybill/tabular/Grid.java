package dev.waybill.tabular;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way of seeing a file as cells: a sheet of a workbook, or a text split at one delimiter. */
interface Grid {
    /**
     * @param number counts from 1, as an editor or spreadsheet shows it
     * @param damage why its cells cannot be trusted, although the lines around it can
     */
    record Line(int number, List<Cell> cells, @Nullable String damage) {
        Line(int number, List<Cell> cells) {
            this(number, cells, null);
        }

        /** Up to the last cell that holds anything. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        List<String> texts() {
            return cells.stream()
                    .map(Cell::text)
                    .filter(text -> !text.isEmpty())
                    .toList();
        }
    }

    /** What tells its cells apart, which a value may also hold. Empty for a sheet. */
    default Optional<Character> delimiter() {
        return Optional.empty();
    }

    /** Reads afresh from the top, lazily. Damage shows as {@link UnreadableFile} when the stream reaches it. */
    Stream<Line> lines();
}
