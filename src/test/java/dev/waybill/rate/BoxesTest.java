package dev.waybill.rate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.catalog.product.Carton;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxesTest {
    static Carton unit(double kg, int... sides) {
        return sides.length == 0
                ? new Carton(BigDecimal.valueOf(kg), null, null, null)
                : new Carton(
                        BigDecimal.valueOf(kg),
                        BigDecimal.valueOf(sides[0]),
                        BigDecimal.valueOf(sides[1]),
                        BigDecimal.valueOf(sides[2]));
    }

    static Carton anyUnit(Random random) {
        double kg = random.nextInt(random.nextBoolean() ? 2000 : 40_000) / 1000.0;
        int longest = random.nextBoolean() ? 40 : 120;
        return random.nextInt(3) == 0
                ? unit(kg)
                : unit(kg, random.nextInt(longest), random.nextInt(50), random.nextInt(40));
    }

    static List<Carton> pack(List<Carton> units) {
        Boxes boxes = new Boxes();
        units.forEach(unit -> boxes.addLoose(unit, 1));
        return boxes.all();
    }

    static BigDecimal kg(List<Carton> cartons) {
        return cartons.stream().map(Carton::weightKg).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    static double volume(Carton carton) {
        return carton.sides().stream()
                .mapToDouble(BigDecimal::doubleValue)
                .reduce((a, b) -> a * b)
                .orElse(0);
    }

    /** As carriers bill: whole inches, the greater of weight and size, and a supplement for a heavy box. */
    static double price(List<Carton> cartons) {
        return cartons.stream()
                .mapToDouble(carton -> {
                    double pounds = carton.weightKg().doubleValue() * 2.2;
                    double cubicInches = carton.sides().stream()
                            .mapToDouble(side -> Math.ceil(side.doubleValue() / 2.54))
                            .reduce((a, b) -> a * b)
                            .orElse(0);
                    return 1 + Math.ceil(Math.max(pounds, cubicInches / 139)) + (pounds > 50 ? 40 : 0);
                })
                .sum();
    }

    @Test
    void anotherUnitNeverCostsLessAndNoneIsLeftOut() {
        Random random = new Random(15);
        for (int basket = 0; basket < 200; basket++) {
            List<Carton> units = new ArrayList<>();
            double before = 0;
            while (units.size() < 25) {
                units.add(
                        random.nextInt(units.size() + 1),
                        units.isEmpty() || random.nextBoolean() ? anyUnit(random) : units.get(0));
                List<Carton> packed = pack(units);
                assertThat(price(packed)).as("%s", units).isGreaterThanOrEqualTo(before);
                assertThat(kg(packed)).isEqualByComparingTo(kg(units));
                assertThat(packed.stream().mapToDouble(BoxesTest::volume).sum())
                        .isGreaterThanOrEqualTo(
                                units.stream().mapToDouble(BoxesTest::volume).sum() - 0.001);
                before = price(packed);
            }
        }
    }

    @Test
    void smallUnitsShareABoxAndLargeOnesTravelAlone() {
        Carton book = unit(0.5, 30, 20, 5);
        Carton anvil = unit(50);
        assertThat(pack(List.of(book))).containsExactly(book);
        assertThat(pack(List.of(book, anvil, book)))
                .extracting(carton -> carton.weightKg() + " " + carton.sides())
                .containsExactly("50.0 []", "1.0 [30, 22.8, 9.1]");
    }

    @Test
    void aHugeBasketKeepsItsWeightInAShortList() {
        Boxes boxes = new Boxes();
        boxes.addOwn(unit(2), 1_000_000);
        boxes.addLoose(unit(1), 1_000_000_000);
        assertThat(boxes.all()).hasSize(Boxes.MOST_LISTED + 1);
        assertThat(kg(boxes.all())).isEqualByComparingTo("1002000000");
    }
}
