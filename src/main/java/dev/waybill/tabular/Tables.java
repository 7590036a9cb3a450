package dev.waybill.tabular;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every table of a file that has the wanted columns, such as a sheet for each day.
 *
 * @param found at least one, in the file's order
 * @param others the sheets or archived files that hold something else
 */
public record Tables(List<Table> found, List<Other> others) {
    /** @param mayBeAlike it may be a table of the same kind, under other headers or none */
    public record Other(String name, String reason, boolean mayBeAlike) {}

    private record Found(@Nullable String name, Header header) {}

    /** @throws UnreadableFile if it is damaged, or has no such table */
    static Tables read(byte[] content, List<Column> columns, ReadOptions options) {
        Table.requireSize(content.length);
        WantedColumns wanted = new WantedColumns(columns, options);
        List<Found> all = Containers.open(content, options).stream()
                .flatMap(part -> Header.find(part, wanted).map(header -> new Found(part.name(), header)))
                .toList();
        if (all.stream().noneMatch(part -> part.header.missing().isEmpty())) {
            throw all.stream()
                    .map(Found::header)
                    .reduce((first, next) -> Header.LIKELIHOOD.compare(next, first) > 0 ? next : first)
                    .map(header -> header.lacks(header.missing()))
                    .orElseGet(() -> new UnreadableFile("It is empty"));
        }
        // The later pages of a report can have no header.
        List<Integer> widths = all.stream()
                .filter(part -> part.header.missing().isEmpty())
                .map(part -> part.header.line.width())
                .toList();
        List<Table> found = new ArrayList<>();
        List<Other> others = new ArrayList<>();
        for (Found part : all) {
            List<Column> missing = part.header.missing();
            if (missing.isEmpty()) {
                found.add(new Table(
                        all.size() > 1 ? uniqueName(part, found) : null, new Body(part.header, options), wanted));
            } else {
                others.add(new Other(
                        requireNonNullElse(part.name, ""),
                        "It has no column '" + wanted.titleOf(missing.get(0)) + "'",
                        part.header.named().anyMatch(Column::required) || widths.contains(part.header.line.width())));
            }
        }
        return new Tables(found, others);
    }

    /** An archive can hold one name twice. */
    private static String uniqueName(Found part, List<Table> earlier) {
        String name = requireNonNullElse(part.name, "");
        return name.isEmpty() || earlier.stream().anyMatch(table -> name.equals(table.sheet()))
                ? (name + " (table " + (earlier.size() + 1) + ")").strip()
                : name;
    }
}
