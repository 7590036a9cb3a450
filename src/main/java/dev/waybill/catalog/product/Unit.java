package dev.waybill.catalog.product;

import dev.waybill.shipment.Measures;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit that a file may give a weight or a size in. */
enum Unit {
    KILOGRAM(BigDecimal.ONE, "kgs?|kgm|kilos?|kilogramm?e?s?"),
    GRAM(new BigDecimal("0.001"), "g|gr|gms?|grm|gramm?e?s?"),
    MILLIGRAM(new BigDecimal("0.000001"), "mg|milligrams?"),
    OUNCE(Measures.KG_PER_OUNCE, "ozs?|ounces?"),
    POUND(Measures.KG_PER_POUND, "lbs?|pounds?"),
    CENTIMETRE(BigDecimal.ONE, "cms?|centimet(re|er)s?"),
    MILLIMETRE(new BigDecimal("0.1"), "mm|millimet(re|er)s?"),
    METRE(new BigDecimal("100"), "m|met(re|er)s?"),
    INCH(Measures.CM_PER_INCH, "ins?|inch(es)?|[\"”″]"),
    FOOT(new BigDecimal("30.48"), "ft|foot|feet|['’′]"),
    YARD(new BigDecimal("91.44"), "yds?|yards?");

    /** The first of each is Waybill's own. */
    static final List<Unit> OF_WEIGHT = List.of(KILOGRAM, GRAM, MILLIGRAM, OUNCE, POUND);

    static final List<Unit> OF_SIZE = List.of(CENTIMETRE, MILLIMETRE, METRE, INCH, FOOT, YARD);

    private final BigDecimal factor;
    private final Pattern spellings;

    Unit(BigDecimal factor, String spellings) {
        this.factor = factor;
        this.spellings = Pattern.compile("(" + spellings + ")\\.?");
    }

    static Optional<Unit> parse(String written, List<Unit> among) {
        String lower = written.toLowerCase(Locale.ROOT);
        return among.stream()
                .filter(unit -> unit.spellings.matcher(lower).matches())
                .findFirst();
    }

    /** For a message. */
    String symbol() {
        return switch (this) {
            case KILOGRAM -> "kg";
            case GRAM -> "g";
            case MILLIGRAM -> "mg";
            case OUNCE -> "oz";
            case POUND -> "lb";
            case CENTIMETRE -> "cm";
            case MILLIMETRE -> "mm";
            case METRE -> "m";
            case INCH -> "inches";
            case FOOT -> "ft";
            case YARD -> "yd";
        };
    }

    boolean isImperial() {
        return this == OUNCE || this == POUND || this == INCH || this == FOOT || this == YARD;
    }

    /** In kilograms or centimetres. */
    BigDecimal convert(BigDecimal number) {
        return number.multiply(factor);
    }
}
