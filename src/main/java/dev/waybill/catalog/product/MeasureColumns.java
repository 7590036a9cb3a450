package dev.waybill.catalog.product;

import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one table that give a measure.
 *
 * @param unitHeading the column that gives each row's unit
 * @param unknownUnits columns that would give it, were the unit in their header known
 */
record MeasureColumns(
        Measure measure, List<Source> sources, @Nullable Heading unitHeading, List<Heading> unknownUnits) {
    /** @param unit null unless its header or a setting gives one */
    record Source(Heading heading, @Nullable Unit unit) {}

    private static final String OF_THE_ITEM = "(?:(?:variant|item|product|unit) )?";
    private static final String UNIT = "(?:units?|uom|unit of measure(?:ment)?|measure)";
    private static final Pattern ANY_UNIT = Pattern.compile("^" + UNIT + "$");
    private static final Pattern OF_ALL_SIDES =
            Pattern.compile("^" + OF_THE_ITEM + "(?:dim(?:ension)?s?|size) " + UNIT + "$");
    private static final Pattern BRACKETED = Pattern.compile("(?i)[a-z ]+[(\\[][^()\\[\\]]+[)\\]]");
    private static final Pattern INCH_MARK = Pattern.compile("[\"”″]");

    static MeasureColumns find(Measure measure, Table table) {
        List<Source> sources = new ArrayList<>();
        for (Measure.InUnit known : measure.columns()) {
            table.takenFor(known.column()).forEach(heading -> {
                boolean stated = table.isSet(known.column()) || !heading.plain().equals(measure.word());
                sources.add(new Source(heading, stated ? known.unit() : shownByHeader(measure, table, heading)));
            });
        }
        List<Heading> unknown = new ArrayList<>();
        if (sources.isEmpty() && !measure.isSet(table)) {
            Pattern header = Pattern.compile(OF_THE_ITEM + measure.word() + "(?: value)?(?: (?:in )?(.+))?");
            for (Heading heading : table.ignored()) {
                Matcher words = header.matcher(heading.words());
                if (words.matches() && words.group(1) != null) {
                    Optional<Unit> unit = Unit.parse(words.group(1), measure.units());
                    unit.ifPresent(stated -> sources.add(new Source(heading, stated)));
                    if (BRACKETED.matcher(heading.text()).matches()) {
                        unknown.add(heading);
                    }
                } else if (words.matches() && unitHeading(measure, table, List.of(heading)) != null) {
                    // With no unit anywhere, only the plain header is known to be in Waybill's own.
                    sources.add(new Source(heading, null));
                }
            }
        }
        List<Heading> headings = sources.stream().map(Source::heading).toList();
        return new MeasureColumns(
                measure,
                sources,
                sources.isEmpty() ? null : unitHeading(measure, table, headings),
                sources.isEmpty() ? unknown : List.of());
    }

    /** Whether a number with no unit in its cell would have none at all. */
    boolean lacksUnit() {
        return unitHeading == null && sources.stream().anyMatch(source -> source.unit() == null);
    }

    MeasureColumns withUnitsIn(Heading heading) {
        return new MeasureColumns(measure, sources, heading, unknownUnits);
    }

    /** With this unit for the columns whose headers give none. */
    MeasureColumns in(Unit unit) {
        return new MeasureColumns(
                measure,
                sources.stream()
                        .map(source -> source.unit() == null ? new Source(source.heading(), unit) : source)
                        .toList(),
                unitHeading,
                unknownUnits);
    }

    /** An inch mark, which is no word of the header, or a unit by itself in the row under it. */
    private static @Nullable Unit shownByHeader(Measure measure, Table table, Heading heading) {
        if (measure.units().contains(Unit.INCH)
                && INCH_MARK.matcher(heading.text()).find()) {
            return Unit.INCH;
        }
        return table.sample().stream()
                .findFirst()
                .flatMap(row -> Unit.parse(row.peek(heading).replaceAll("[()\\[\\]]", ""), measure.units()))
                .orElse(null);
    }

    private static @Nullable Heading unitHeading(Measure measure, Table table, List<Heading> sources) {
        List<Heading> taken = table.takenFor(measure.unitColumn());
        if (table.isSet(measure.unitColumn())) {
            return taken.isEmpty() ? null : taken.get(0);
        }
        Pattern own = Pattern.compile("^" + OF_THE_ITEM + measure.word() + " " + UNIT + "$");
        boolean side = measure.isSide();
        // "Unit" also heads the unit of sale, so it must stand beside the measure and hold one of its units.
        int reach = side ? 3 : 1;
        Stream<Heading> beside = table.headings().stream()
                .filter(heading -> heading.mentions(ANY_UNIT))
                .filter(heading ->
                        sources.stream().anyMatch(source -> Math.abs(source.index() - heading.index()) <= reach))
                .sorted(Comparator.comparing(
                        (Heading heading) -> heading.index() < sources.get(0).index()))
                .filter(heading -> table.sample().stream().anyMatch(row -> holdsUnit(measure, row, heading)));
        return Stream.of(
                        table.headings().stream().filter(heading -> heading.mentions(own)),
                        taken.stream(),
                        table.headings().stream().filter(heading -> side && heading.mentions(OF_ALL_SIDES)),
                        beside)
                .flatMap(headings -> headings)
                .findFirst()
                .orElse(null);
    }

    private static boolean holdsUnit(Measure measure, Row row, Heading heading) {
        return Unit.parse(row.peek(heading), measure.units()).isPresent();
    }
}
