package dev.waybill.tabular;

import static java.util.stream.Collectors.joining;

import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A line, taken as the header.
 *
 * @param positions where each column that it has is; more than one place if its header is repeated
 */
record Header(Grid grid, Grid.Line line, Map<Column, List<Integer>> positions) {
    /** How many filled lines of titles may come before the header. */
    private static final int SEARCH_DEPTH = 50;

    private static final Comparator<Header> LIKELIHOOD = Comparator.<Header>comparingLong(header ->
                    header.positions.keySet().stream().filter(Column::required).count())
            .thenComparing(header -> header.positions.size())
            .thenComparing(header -> header.line.texts().size() > 1);

    /** The likeliest line of any of the grids. It has every column that is required or mapped, once. */
    static Header find(List<Part> parts, List<Column> wanted, ReadOptions options) {
        List<Header> candidates = new ArrayList<>();
        List<UnreadableFile> damage = new ArrayList<>();
        for (Grid grid : parts.stream().flatMap(part -> part.readings().stream()).toList()) {
            try {
                grid.lines()
                        .filter(line -> line.width() > 0)
                        .limit(SEARCH_DEPTH)
                        .forEach(line -> candidates.add(of(grid, line, wanted, options)));
            } catch (UnreadableFile e) {
                // Split at the wrong delimiter, a sound file looks damaged.
                damage.add(e);
            }
        }
        if (candidates.isEmpty()) {
            throw damage.isEmpty() ? new UnreadableFile("It is empty") : damage.get(0);
        }
        Header best = candidates.stream()
                .reduce((first, next) -> LIKELIHOOD.compare(next, first) > 0 ? next : first)
                .orElseThrow();
        best.verify(wanted, options);
        List<String> sheets = candidates.stream()
                .filter(header -> header.missing(wanted, options).isEmpty())
                .map(header -> parts.stream().filter(part -> part.readings().contains(header.grid)).findFirst().orElseThrow().name())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (sheets.size() > 1) {
            throw new UnreadableFile(
                    "Several sheets have the columns (" + String.join(", ", sheets) + "). Keep one, or set sheet");
        }
        return best;
    }

    private static Header of(Grid grid, Grid.Line line, List<Column> wanted, ReadOptions options) {
        Map<String, List<Integer>> places = new HashMap<>();
        for (int index = 0; index < line.cells().size(); index++) {
            if (!line.cells().get(index).isEmpty()) {
                places.computeIfAbsent(Column.plain(line.cells().get(index).text()), any -> new ArrayList<>())
                        .add(index);
            }
        }
        List<String> mapped =
                options.columns().values().stream().map(Column::plain).toList();
        Map<Column, List<Integer>> positions = new LinkedHashMap<>();
        for (Column column : wanted) {
            String chosen = options.columns().get(column.name());
            Stream<String> headers = chosen != null
                    ? Stream.of(Column.plain(chosen))
                    : column.headers().stream().map(Column::plain).filter(header -> !mapped.contains(header));
            headers.map(places::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(found -> positions.put(column, found));
        }
        return new Header(grid, line, positions);
    }

    private List<Column> missing(List<Column> wanted, ReadOptions options) {
        return wanted.stream()
                .filter(column -> column.required() || options.columns().containsKey(column.name()))
                .filter(column -> !positions.containsKey(column))
                .toList();
    }

    private void verify(List<Column> wanted, ReadOptions options) {
        List<Column> missing = missing(wanted, options);
        if (!missing.isEmpty()) {
            throw new UnreadableFile("It has no column %s. The headers found on line %d are: %s. Rename one, or set %s"
                    .formatted(
                            missing.stream()
                                    .map(column -> "'"
                                            + options.columns()
                                                    .getOrDefault(
                                                            column.name(),
                                                            column.headers().get(0)) + "'")
                                    .collect(joining(" or ")),
                            line.number(),
                            Text.oneLine(String.join(", ", line.texts()), 400),
                            missing.stream()
                                    .map(column -> "columns." + column.name())
                                    .collect(joining(" and "))));
        }
        positions.forEach((column, places) -> {
            if (places.size() > 1) {
                throw new UnreadableFile(
                        "It has %d columns headed '%s'. Rename all but one".formatted(places.size(), nameOf(column)));
            }
        });
    }

    /** As the file spells it. */
    String nameOf(Column column) {
        return positions.containsKey(column)
                ? Text.oneLine(cell(line, column).text(), 60)
                : column.headers().get(0);
    }

    Cell cell(Grid.Line row, Column column) {
        List<Integer> places = positions.get(column);
        return places == null || places.get(0) >= row.cells().size()
                ? Cell.EMPTY
                : row.cells().get(places.get(0));
    }
}
