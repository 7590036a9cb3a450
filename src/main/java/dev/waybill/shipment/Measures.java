package dev.waybill.shipment;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;

/** Waybill's weights are kilograms and its lengths centimetres. */
public final class Measures {
    public static final BigDecimal KG_PER_POUND = new BigDecimal("0.45359237");
    public static final BigDecimal KG_PER_OUNCE = new BigDecimal("0.028349523125");
    public static final BigDecimal CM_PER_INCH = new BigDecimal("2.54");

    private Measures() {}

    /** Of one kg, g, lb or oz. Empty for any other word. */
    public static Optional<BigDecimal> kilogramsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "kg" -> Optional.of(BigDecimal.ONE);
            case "g" -> Optional.of(new BigDecimal("0.001"));
            case "lb", "lbs" -> Optional.of(KG_PER_POUND);
            case "oz" -> Optional.of(KG_PER_OUNCE);
            default -> Optional.empty();
        };
    }

    public static BigDecimal ounces(BigDecimal kg) {
        return kg.divide(KG_PER_OUNCE, 2, RoundingMode.HALF_UP);
    }

    public static BigDecimal pounds(BigDecimal kg) {
        return kg.divide(KG_PER_POUND, 2, RoundingMode.HALF_UP);
    }

    public static BigDecimal inches(BigDecimal cm) {
        return cm.divide(CM_PER_INCH, 2, RoundingMode.HALF_UP);
    }
}
