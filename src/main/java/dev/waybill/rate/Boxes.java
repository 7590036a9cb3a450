package dev.waybill.rate;

import dev.waybill.catalog.product.Carton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the boxes for some units. Adding a unit never takes a box away, or makes one lighter or smaller, so more
 * goods never cost less. Real packing has no such property, which is why small units are poured into one box after
 * another by their total weight and volume, and not placed one by one.
 */
final class Boxes {
    /** No carrier takes more. Past that, only the weight matters, and one more box holds the rest of it. */
    static final int MOST_LISTED = 200;

    private static final BigDecimal FULL_KG = BigDecimal.valueOf(30);
    private static final BigDecimal FULL_CUBIC_CM = BigDecimal.valueOf(100_000);
    private static final BigDecimal LONGEST_SHARED_CM = BigDecimal.valueOf(100);
    /** A shared box's sides, as multiples of those of a cube of its volume. */
    private static final List<Double> PROPORTIONS = List.of(1.6, 1.25, 0.5);

    private static final List<BigDecimal> NO_SIDES = Collections.nCopies(3, BigDecimal.ZERO);

    private final Map<Carton, Long> own = new LinkedHashMap<>();
    private BigDecimal totalKg = BigDecimal.ZERO;

    private long sharedUnits;
    private BigDecimal sharedKg = BigDecimal.ZERO;
    private BigDecimal sharedCubicCm = BigDecimal.ZERO;
    /** Of the smallest box that any one of the shared units would fit, the longest first. */
    private List<BigDecimal> sharedSides = NO_SIDES;

    private @Nullable Carton lastShared;

    void addOwn(Carton carton, long count) {
        own.merge(carton, count, Long::sum);
        totalKg = totalKg.add(times(carton.weightKg(), count));
    }

    /** A unit that is long, or would more than half fill a box, travels alone. */
    void addLoose(Carton unit, long count) {
        List<BigDecimal> sides = unit.sides().isEmpty()
                ? NO_SIDES
                : unit.sides().stream().sorted(Comparator.reverseOrder()).toList();
        BigDecimal cubicCm = sides.stream().reduce(BigDecimal.ONE, BigDecimal::multiply);
        if (times(unit.weightKg(), 2).compareTo(FULL_KG) > 0
                || times(cubicCm, 2).compareTo(FULL_CUBIC_CM) > 0
                || sides.get(0).compareTo(LONGEST_SHARED_CM) > 0) {
            addOwn(unit, count);
            return;
        }
        lastShared = unit;
        sharedUnits += count;
        sharedKg = sharedKg.add(times(unit.weightKg(), count));
        totalKg = totalKg.add(times(unit.weightKg(), count));
        sharedCubicCm = sharedCubicCm.add(times(cubicCm, count));
        sharedSides = IntStream.range(0, 3)
                .mapToObj(at -> sharedSides.get(at).max(sides.get(at)))
                .toList();
    }

    BigDecimal weightKg() {
        return totalKg;
    }

    List<Carton> all() {
        List<Carton> cartons = new ArrayList<>();
        own.forEach((carton, count) ->
                cartons.addAll(Collections.nCopies((int) Math.min(count, MOST_LISTED + 1), carton)));
        if (lastShared != null) {
            cartons.addAll(sharedUnits == 1 ? List.of(lastShared) : shared());
        }
        if (cartons.size() <= MOST_LISTED) {
            return cartons;
        }
        List<Carton> listed = new ArrayList<>(cartons.subList(0, MOST_LISTED));
        listed.add(new Carton(
                listed.stream().map(Carton::weightKg).reduce(totalKg, BigDecimal::subtract), null, null, null));
        return listed;
    }

    private List<Carton> shared() {
        List<Carton> cartons = new ArrayList<>();
        BigDecimal kg = sharedKg;
        BigDecimal cubicCm = sharedCubicCm;
        do {
            cartons.add(box(kg.min(FULL_KG), cubicCm.min(FULL_CUBIC_CM), cartons.isEmpty() ? sharedSides : NO_SIDES));
            kg = kg.subtract(kg.min(FULL_KG));
            cubicCm = cubicCm.subtract(cubicCm.min(FULL_CUBIC_CM));
        } while ((kg.signum() > 0 || cubicCm.signum() > 0) && cartons.size() <= MOST_LISTED);
        return cartons;
    }

    private static Carton box(BigDecimal kg, BigDecimal cubicCm, List<BigDecimal> atLeast) {
        double cube = Math.cbrt(cubicCm.doubleValue());
        List<BigDecimal> sides = IntStream.range(0, 3)
                .mapToObj(at -> BigDecimal.valueOf(cube * PROPORTIONS.get(at))
                        .setScale(1, RoundingMode.UP)
                        .max(atLeast.get(at)))
                .toList();
        return sides.get(0).signum() == 0
                ? new Carton(kg, null, null, null)
                : new Carton(kg, sides.get(0), sides.get(1), sides.get(2));
    }

    private static BigDecimal times(BigDecimal each, long count) {
        return each.multiply(BigDecimal.valueOf(count));
    }
}
