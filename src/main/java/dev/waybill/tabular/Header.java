package dev.waybill.tabular;

import static java.util.stream.Collectors.joining;

import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line, taken as the header. */
final class Header {
    /** How many filled lines of titles may come before the header. */
    private static final int SEARCH_DEPTH = 50;

    private static final int LONGEST_HEADING = 200;

    static final Comparator<Header> LIKELIHOOD = Comparator.<Header>comparingLong(
                    header -> header.named().filter(Column::required).count())
            .thenComparing(header -> header.named().count())
            .thenComparing(header -> header.missing().isEmpty())
            .thenComparing(header -> header.headings.size() > 1);

    final Grid grid;
    final Grid.Line line;
    final List<Heading> headings;

    private final WantedColumns wanted;
    private final List<Column> named;
    private final Map<String, List<Heading>> byPlainText = new HashMap<>();

    private Header(Grid grid, Grid.Line line, WantedColumns wanted) {
        this.grid = grid;
        this.line = line;
        this.wanted = wanted;
        headings = IntStream.range(0, line.cells().size())
                .filter(index -> !line.cells().get(index).isEmpty())
                .mapToObj(index -> new Heading(index, line.cells().get(index).text()))
                .toList();
        headings.stream()
                .filter(heading -> heading.text().length() <= LONGEST_HEADING)
                .forEach(heading -> byPlainText
                        .computeIfAbsent(Column.plain(heading.text()), any -> new ArrayList<>())
                        .add(heading));
        named = wanted.columns().stream()
                .filter(column -> wanted.headersOf(column).stream().anyMatch(byPlainText::containsKey))
                .toList();
    }

    /** The likeliest line of any of the part's readings, which may still lack columns. Empty if it has no lines. */
    static Stream<Header> find(Part part, WantedColumns wanted) {
        List<Header> candidates = new ArrayList<>();
        List<UnreadableFile> damage = new ArrayList<>();
        for (Grid grid : part.readings()) {
            List<Header> lines = new ArrayList<>();
            try {
                grid.lines()
                        .filter(line -> line.width() > 0)
                        .limit(SEARCH_DEPTH)
                        .forEach(line -> lines.add(new Header(grid, line, wanted)));
            } catch (UnreadableFile e) {
                // Split at the wrong delimiter, a sound file looks damaged.
                damage.add(e);
            }
            candidates.addAll(DataRows.without(lines));
        }
        if (candidates.isEmpty() && !damage.isEmpty()) {
            throw damage.get(0);
        }
        return candidates.stream().reduce((first, next) -> LIKELIHOOD.compare(next, first) > 0 ? next : first).stream();
    }

    /** The headings that are known to mean the column, or the one that the settings name. The preferred is first. */
    List<Heading> known(Column column) {
        return wanted.headersOf(column).stream()
                .flatMap(header -> byPlainText.getOrDefault(header, List.of()).stream())
                .toList();
    }

    List<Heading> resembling(Column column) {
        Pattern resembles = column.resembles();
        if (resembles == null || wanted.isSet(column)) {
            return List.of();
        }
        List<Heading> known = known(column);
        return headings.stream()
                .filter(heading -> heading.text().length() <= LONGEST_HEADING && !known.contains(heading))
                .filter(heading -> !wanted.isMapped(heading) && heading.mentions(resembles))
                .toList();
    }

    /** How many of the wanted columns it names or resembles. */
    long recognised() {
        return wanted.columns().stream()
                .filter(column -> named.contains(column) || !resembling(column).isEmpty())
                .count();
    }

    /** The text of each filled line above it. */
    List<String> titles() {
        return grid.lines()
                .takeWhile(above -> above.number() < line.number())
                .filter(above -> above.width() > 0)
                .map(above -> String.join(" ", above.texts()))
                .toList();
    }

    Stream<Column> named() {
        return named.stream();
    }

    List<Column> missing() {
        return wanted.columns().stream()
                .filter(wanted::isNeeded)
                .filter(column -> known(column).isEmpty() && resembling(column).isEmpty())
                .toList();
    }

    UnreadableFile lacks(List<Column> missing) {
        return new UnreadableFile("It has no column %s. The headers found on line %d are: %s. Rename one, or set %s"
                .formatted(
                        missing.stream()
                                .map(column -> "'" + wanted.titleOf(column) + "'")
                                .collect(joining(" or ")),
                        line.number(),
                        Text.oneLine(String.join(", ", line.texts()), 400),
                        missing.stream()
                                .map(column -> "columns." + column.name())
                                .collect(joining(" and "))));
    }

    void requireOnce(Heading heading) {
        int times = byPlainText
                .getOrDefault(Column.plain(heading.text()), List.of())
                .size();
        if (times > 1) {
            throw new UnreadableFile("It has %d columns headed '%s'. Rename all but one".formatted(times, heading));
        }
    }
}
