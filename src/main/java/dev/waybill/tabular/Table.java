package dev.waybill.tabular;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A CSV, TSV or XLSX file whose header has been found. Rows are streamed, so it takes little more memory than its bytes.
 */
public final class Table {
    public static final int MOST_BYTES = 50 * 1024 * 1024;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?( ?:.*)?");

    private final Header header;
    private final ReadOptions options;

    private Table(Header header, ReadOptions options) {
        this.header = header;
        this.options = options;
    }

    /**
     * Goes through the whole file once, so that a damaged one is refused before any of it has been imported.
     *
     * @throws UnreadableFile naming the cause
     */
    public static Table read(byte[] content, List<Column> wanted, ReadOptions options) {
        requireSize(content.length);
        Header header = Header.find(Containers.open(content, options), wanted, options);
        header.grid().lines().forEach(line -> {});
        return new Table(header, options);
    }

    /** For refusing a file before it is fetched. */
    public static void requireSize(long bytes) {
        if (bytes > MOST_BYTES) {
            throw new UnreadableFile("It is over the limit of 50 MB. Split it");
        }
    }

    public boolean has(Column column) {
        return header.positions().containsKey(column);
    }

    /** The rows below the header, without blank ones, totals, and repeats of the header. Each call starts again. */
    public Stream<Row> rows() {
        List<String> headings = header.line().texts();
        return header.grid()
                .lines()
                .filter(line -> line.number() > header.line().number())
                .filter(line -> {
                    List<String> texts = line.texts();
                    return !texts.isEmpty() && !texts.equals(headings) && !isTotal(line, texts);
                })
                .map(line -> new Row(header, line, options));
    }

    /** "Total" can also be a product's name, so only figures may follow it, and it must come first. */
    private boolean isTotal(Grid.Line line, List<String> texts) {
        return TOTAL.matcher(texts.get(0)).matches()
                && texts.stream().skip(1).allMatch(text -> text.codePoints().noneMatch(Character::isLetter))
                && (line.cells().get(0).isEmpty()
                        || texts.size() <= 2
                        || texts.size() < header.line().width());
    }
}
