package dev.waybill.tabular;

import java.util.List;
import java.util.stream.IntStream;

/** Tells rows of data from lines that may be the header, since a value can spell a column's name, as "SKU" does. */
final class DataRows {
    /** A title is often a label and its value, so two cells do not show that a table has begun. */
    private static final int FEWEST_HEADINGS = 3;

    private record Seen(Header header, boolean hasNumbers, long recognised) {
        Seen(Header header) {
            this(header, header.line.cells().stream().anyMatch(DataRows::isNumber), header.recognised());
        }

        boolean couldHead(Seen row) {
            return header.line.width() >= row.header.line.width() && (!hasNumbers || recognised > 1);
        }
    }

    private final List<Seen> lines;

    private DataRows(List<Header> lines) {
        this.lines = lines.stream().map(Seen::new).toList();
    }

    /** @param lines the first filled lines of one reading */
    static List<Header> without(List<Header> lines) {
        DataRows rows = new DataRows(lines);
        return IntStream.range(0, lines.size())
                .filter(row -> IntStream.range(0, row).noneMatch(above -> rows.isRowUnder(above, row)))
                .mapToObj(lines::get)
                .toList();
    }

    private boolean isRowUnder(int above, int at) {
        Seen head = lines.get(above);
        Seen row = lines.get(at);
        if (!head.couldHead(row) || row.header.named().filter(Column::required).count() > 1) {
            return false;
        } else if (row.recognised > 1) {
            // A header may have a year or a size among its names, and a wide title above it.
            return row.hasNumbers
                    && (head.recognised > 0 || !row.header.missing().isEmpty());
        }
        return row.hasNumbers || recursAsValue(head.header, row.header) || continuesTable(above, at);
    }

    /** A column's name does not stand in its own column on other rows. */
    private boolean recursAsValue(Header head, Header row) {
        return row.named()
                .flatMap(column -> row.known(column).stream())
                .anyMatch(heading -> lines.stream()
                        .map(other -> other.header.line)
                        .filter(other -> other.number() > head.line.number() && heading.index() < other.width())
                        .filter(other -> !other.texts().equals(row.line.texts()))
                        .map(other -> other.cells().get(heading.index()))
                        .anyMatch(cell -> !cell.carried() && cell.text().equals(heading.text())));
    }

    /** No blank line parts it from a line that is as good a header, or that already has rows of numbers. */
    private boolean continuesTable(int above, int at) {
        Seen head = lines.get(above);
        return head.header.headings.size() >= FEWEST_HEADINGS
                && IntStream.range(above, at).allMatch(this::touchesNext)
                && !beginsNarrowerTable(head, at)
                && (head.recognised > 1
                        || (head.recognised > 0 && at > above + 1)
                        || lines.subList(above + 1, at).stream().anyMatch(Seen::hasNumbers));
    }

    private boolean beginsNarrowerTable(Seen head, int at) {
        int width = lines.get(at).header.line.width();
        return width < head.header.line.width()
                && at + 1 < lines.size()
                && lines.subList(at, lines.size()).stream().allMatch(row -> row.header.line.width() <= width);
    }

    private boolean touchesNext(int at) {
        Header row = lines.get(at).header;
        long height = row.grid.delimiter().isPresent()
                ? String.join(" ", row.line.texts()).lines().count()
                : 1;
        return lines.get(at + 1).header.line.number() <= row.line.number() + height;
    }

    private static boolean isNumber(Cell cell) {
        return cell.number() != null
                || (!cell.isEmpty() && !Numbers.readings(cell.text(), null).isEmpty());
    }
}
