package dev.waybill.catalog.product;

import static java.util.stream.Collectors.joining;

import dev.waybill.catalog.product.MeasureColumns.Source;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Table;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides what a number means when neither its cell nor its header gives a unit. It is in kilograms or centimetres only
 * if nothing else in the file says otherwise.
 */
final class MissingUnits {
    private static final Pattern UP_TO_LAST_FIGURE = Pattern.compile("(?s)^.*\\d\\h*");
    private static final Pattern OF_TRADE = Pattern.compile(
            "\\b(price[ds]?|pricing|cost|sold|sales?|sell(ing)?|order|purchase|stock|base|per|volume|content)\\b|preis|verkauf|bestell|inhalt");

    /** A length in metres or feet often stands beside a width in a smaller unit. */
    private static final Set<Unit> FOR_ALL_SIDES = Set.of(Unit.INCH, Unit.MILLIMETRE);

    private final Table table;
    private final List<MeasureColumns> all;
    private final UnitNotes notes;
    private final UnitColumns unitColumns;
    private final Map<Measure, Set<Unit>> inCells = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    MissingUnits(Table table, List<MeasureColumns> all) {
        this.table = table;
        this.all = all;
        notes = new UnitNotes(table);
        boolean needed = all.stream().anyMatch(MeasureColumns::lacksUnit);
        unitColumns = new UnitColumns(
                table, needed ? table.ignored().stream().filter(this::isFree).toList() : List.of());
        if (needed) {
            table.rows()
                    .forEach(row -> all.forEach(columns -> {
                        Heading unitHeading = columns.unitHeading();
                        columns.sources().forEach(source -> noteUnit(columns.measure(), row.peek(source.heading())));
                        if (unitHeading != null) {
                            noteUnit(columns.measure(), row.peek(unitHeading));
                        }
                    }));
        }
    }

    MeasureReader readerOf(MeasureColumns columns) {
        if (!columns.lacksUnit()) {
            return new MeasureReader(columns, row -> Optional.empty());
        }
        return byColumn(columns)
                .or(() -> byNotes(columns))
                .or(() -> byOtherNumbers(columns))
                .orElseGet(() -> bySystem(columns));
    }

    /** Ask once the readers have been made. */
    Set<String> warnings() {
        return warnings;
    }

    private Optional<MeasureReader> byColumn(MeasureColumns columns) {
        Measure measure = columns.measure();
        if (table.isSet(measure.unitColumn())) {
            return Optional.empty();
        }
        String setting = "columns." + measure.unitColumn().name();
        List<Heading> candidates = unitColumns.of(measure);
        List<Heading> likely = candidates.stream()
                .filter(heading -> !heading.mentions(OF_TRADE) && !unitColumns.isDoubtful(heading, measure))
                .toList();
        if (likely.size() > 1) {
            return refusing(columns, names(likely.stream()) + " could each give it (" + setting + " names one)");
        } else if (likely.isEmpty()) {
            candidates.forEach(heading -> warnings.add("%s is not read as the unit of %s. If it is that, set %s"
                    .formatted(heading, kind(measure), setting)));
            return Optional.empty();
        }
        Heading heading = likely.get(0);
        if (ofKind(measure)
                .flatMap(MissingUnits::headings)
                .noneMatch(source -> source.index() + 1 == heading.index())) {
            warnings.add("%s is read as the unit of %s. If it is not that, set %s to none"
                    .formatted(heading, kind(measure), setting));
        }
        return Optional.of(new MeasureReader(columns.withUnitsIn(heading), row -> Optional.empty()));
    }

    private Optional<MeasureReader> byNotes(MeasureColumns columns) {
        Measure measure = columns.measure();
        Optional<Unit> stated = notes.stated(measure);
        Set<Unit> mentioned = notes.mentioned(measure);
        if (stated.isPresent()) {
            return mentioned.size() > 1
                    ? refusing(columns, "the file's notes name " + symbols(mentioned))
                    : Optional.of(new MeasureReader(columns.in(stated.get()), row -> Optional.empty()));
        } else if (notes.sayImperial()) {
            return refusing(columns, "the file's notes say that its units are imperial");
        } else if (mentioned.stream().anyMatch(unit -> unit != measure.units().get(0))) {
            if (notes.speakOfMeasures()) {
                return refusing(columns, "the file's notes name " + symbols(mentioned));
            }
            warnings.add("A title names %s, which is not taken for the unit of %s. If it is that, give it in the header"
                    .formatted(symbols(mentioned), kind(measure)));
        }
        return Optional.empty();
    }

    /** By the other cells of its column, and by the other sides. */
    private Optional<MeasureReader> byOtherNumbers(MeasureColumns columns) {
        Measure measure = columns.measure();
        Unit own = measure.units().get(0);
        Set<Unit> ofRows = unitsOf(Stream.of(columns), false);
        ofRows.remove(own);
        if (!ofRows.isEmpty()) {
            return refusing(columns, "other rows are in " + symbols(ofRows));
        }
        Set<Unit> ofSides = unitsOf(ofKind(measure), true);
        if (!measure.isSide() || Set.of(own).containsAll(ofSides)) {
            return Optional.empty();
        }
        Unit unit = ofSides.iterator().next();
        if (ofSides.size() > 1
                || !FOR_ALL_SIDES.contains(unit)
                || !unitsOf(ofKind(measure), false).isEmpty()) {
            return refusing(columns, "other sizes are in " + symbols(ofSides));
        }
        warn(columns, unit, "as another side is");
        return Optional.of(new MeasureReader(columns.in(unit), row -> Optional.empty()));
    }

    /** "Imperial" does not say whether it is pounds or ounces, so such a row is refused. */
    private MeasureReader bySystem(MeasureColumns columns) {
        Unit own = columns.measure().units().get(0);
        List<Heading> systems = unitColumns.systems();
        List<Heading> certain = systems.stream()
                .filter(heading ->
                        UnitColumns.isHeadedAsUnits(heading) || heading.plain().equals("system"))
                .toList();
        if (certain.isEmpty() && !systems.isEmpty()) {
            warn(columns, own, "although " + names(systems.stream()) + " says imperial");
        } else if (unitsOf(all.stream(), true).stream().anyMatch(Unit::isImperial)) {
            warn(columns, own, "although the file has imperial units");
        }
        return new MeasureReader(
                columns,
                row -> certain.stream()
                        .filter(heading ->
                                UnitColumns.IMPERIAL.matcher(row.peek(heading)).matches())
                        .findFirst()
                        .map(heading -> heading + " says that it is imperial"));
    }

    private void warn(MeasureColumns columns, Unit unit, String reason) {
        warnings.add("%s has no unit and is read in %s, %s. Give its unit in the header, or set %s"
                .formatted(
                        names(headings(columns)),
                        unit.symbol(),
                        reason,
                        columns.measure().settings()));
    }

    private void noteUnit(Measure measure, String text) {
        if (!text.isEmpty() && text.length() < 50 && !Character.isDigit(text.charAt(text.length() - 1))) {
            Unit.parse(UP_TO_LAST_FIGURE.matcher(text).replaceFirst(""), measure.units())
                    .ifPresent(inCells.computeIfAbsent(measure, any -> EnumSet.noneOf(Unit.class))::add);
        }
    }

    private Set<Unit> unitsOf(Stream<MeasureColumns> measures, boolean inHeadersToo) {
        Set<Unit> units = EnumSet.noneOf(Unit.class);
        measures.forEach(columns -> {
            units.addAll(inCells.getOrDefault(columns.measure(), Set.of()));
            if (inHeadersToo) {
                columns.sources()
                        .forEach(source -> Optional.ofNullable(source.unit()).ifPresent(units::add));
            }
        });
        return units;
    }

    /** Not a measure, its unit, or the unit of another column, as "Capacity Unit" is. */
    private boolean isFree(Heading heading) {
        List<Heading> sources = all.stream().flatMap(MissingUnits::headings).toList();
        String owner = heading.plain().replaceFirst("(units?|uom|unitofmeasure|einheit)$", "");
        return !sources.contains(heading)
                && all.stream().noneMatch(columns -> heading.equals(columns.unitHeading()))
                && (owner.equals(heading.plain())
                        || table.ignored().stream()
                                .noneMatch(other -> !sources.contains(other)
                                        && other.plain().equals(owner)));
    }

    private Stream<MeasureColumns> ofKind(Measure measure) {
        return all.stream().filter(columns -> columns.measure().isSide() == measure.isSide());
    }

    private static Optional<MeasureReader> refusing(MeasureColumns columns, String reason) {
        return Optional.of(new MeasureReader(columns, row -> Optional.of(reason)));
    }

    private static Stream<Heading> headings(MeasureColumns columns) {
        return columns.sources().stream().map(Source::heading);
    }

    private static String kind(Measure measure) {
        return measure.isSide() ? "size" : "weight";
    }

    private static String names(Stream<Heading> headings) {
        return headings.map(Heading::toString).collect(joining(" and "));
    }

    private static String symbols(Set<Unit> units) {
        return units.stream().map(Unit::symbol).collect(joining(" and "));
    }
}
