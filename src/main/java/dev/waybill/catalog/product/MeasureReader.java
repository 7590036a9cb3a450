package dev.waybill.catalog.product;

import dev.waybill.catalog.product.MeasureColumns.Source;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a weight or a size, whose unit may be in its cell, in its header or in another column. */
final class MeasureReader {
    private record Given(Value value, BigDecimal number, Unit unit) {
        BigDecimal converted() {
            return unit.convert(number);
        }

        /** How far off its rounding can have put it. */
        BigDecimal rounding() {
            return unit.convert(number.ulp()).multiply(new BigDecimal("0.5"));
        }
    }

    private static final BigDecimal OUNCES_PER_POUND = BigDecimal.valueOf(16);
    private static final Pattern IN_TWO_UNITS = Pattern.compile(
            "(\\d{1,6})\\h*([\\p{L}'’′]{1,10}\\.?),?\\h*(\\d{1,3}(?:[.,]\\d{1,2})?)\\h*([\\p{L}\"”″]{1,12}\\.?)");
    private static final Map<Unit, Unit> SMALLER =
            Map.of(Unit.POUND, Unit.OUNCE, Unit.KILOGRAM, Unit.GRAM, Unit.FOOT, Unit.INCH, Unit.METRE, Unit.CENTIMETRE);

    /** Shopify stores grams, and these say only how its pages show them. */
    private static final List<String> FOR_DISPLAY = List.of("variantweightunit", "weightunitfordisplay");

    private final MeasureColumns columns;
    private final List<Unit> units;

    /** Whether the column of units also speaks of a column whose header has one. */
    private final boolean unitColumnMustAgree;

    /** Why a row's number with no unit cannot be taken to be in Waybill's own, if it cannot. */
    private final Function<Row, Optional<String>> doubt;

    MeasureReader(MeasureColumns columns, Function<Row, Optional<String>> doubt) {
        this.doubt = doubt;
        this.columns = columns;
        units = columns.measure().units();
        Heading unitHeading = columns.unitHeading();
        unitColumnMustAgree =
                unitHeading != null && columns.sources().size() == 1 && !FOR_DISPLAY.contains(unitHeading.plain());
    }

    MeasureColumns columns() {
        return columns;
    }

    String field() {
        return columns.measure().field();
    }

    /** In kilograms or centimetres. */
    Optional<BigDecimal> read(Row row) {
        List<Given> given = new ArrayList<>();
        for (Source source : columns.sources()) {
            row.value(source.heading()).ifPresent(value -> {
                Value.Amount amount = inTwoUnits(value).orElseGet(value::amount);
                given.add(new Given(value, amount.number(), unit(row, source, value, amount)));
            });
        }
        if (given.isEmpty()) {
            return Optional.empty();
        }
        Given last = given.get(given.size() - 1);
        if (given.size() == 2 && (arePoundsAndOunces(last, given.get(0)) || arePoundsAndOunces(given.get(0), last))) {
            return Optional.of(last.converted().add(given.get(0).converted()));
        }
        for (Given other : given) {
            BigDecimal difference = other.converted().subtract(last.converted()).abs();
            if (difference.compareTo(other.rounding().add(last.rounding())) > 0) {
                throw other.value()
                        .bad("differs from the row's other " + columns.measure().word() + ", '"
                                + last.value().text() + "'");
            }
        }
        return Optional.of(last.converted());
    }

    /** Such as {@code 1 lb 4 oz}, given back in the smaller unit. */
    private Optional<Value.Amount> inTwoUnits(Value value) {
        Matcher parts = IN_TWO_UNITS.matcher(value.text());
        if (!parts.matches()) {
            return Optional.empty();
        }
        BigDecimal rest = new BigDecimal(parts.group(3).replace(',', '.'));
        return Unit.parse(parts.group(2), units)
                .flatMap(large -> Unit.parse(parts.group(4), units)
                        .filter(small -> small == SMALLER.get(large))
                        .filter(small -> small.convert(rest).compareTo(large.convert(BigDecimal.ONE)) < 0)
                        .map(small -> new Value.Amount(
                                large.convert(new BigDecimal(parts.group(1)))
                                        .divide(small.convert(BigDecimal.ONE), 0, RoundingMode.HALF_UP)
                                        .add(rest),
                                parts.group(4))));
    }

    private static boolean arePoundsAndOunces(Given pounds, Given ounces) {
        return pounds.unit() == Unit.POUND
                && ounces.unit() == Unit.OUNCE
                && pounds.number().stripTrailingZeros().scale() <= 0
                && ounces.number().compareTo(OUNCES_PER_POUND) < 0;
    }

    private Unit unit(Row row, Source source, Value value, Value.Amount amount) {
        Optional<Unit> ofRow = Optional.ofNullable(columns.unitHeading())
                .filter(heading -> source.unit() == null || unitColumnMustAgree)
                .flatMap(row::value)
                .map(named -> known(named.text(), named));
        Unit stated = amount.unit().isEmpty() ? source.unit() : known(amount.unit(), value);
        boolean inTwo = IN_TWO_UNITS.matcher(value.text()).matches();
        if (stated != null
                && ofRow.filter(unit -> unit != stated && !(inTwo && SMALLER.get(unit) == stated))
                        .isPresent()) {
            throw value.bad("is not in the unit that " + columns.unitHeading() + " gives");
        } else if (stated != null || ofRow.isPresent()) {
            return stated != null ? stated : ofRow.get();
        } else if (amount.number().signum() != 0 && columns.unitHeading() != null) {
            throw value.bad("has no unit in " + columns.unitHeading());
        } else if (amount.number().signum() != 0) {
            doubt.apply(row).ifPresent(reason -> {
                throw value.bad("has no unit, and " + reason + ". Give its unit, in the cell or the header, or set "
                        + columns.measure().settings());
            });
        }
        return units.get(0);
    }

    private Unit known(String unit, Value in) {
        return Unit.parse(unit, units)
                .orElseThrow(
                        () -> in.bad("has no known unit of " + columns.measure().word() + ". Use "
                                + (units.contains(Unit.GRAM) ? "kg, g, mg, oz or lb" : "cm, mm, m, in, ft or yd")));
    }
}
