package dev.waybill.order;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded scripts of everything that can happen to an order, racing the real workers. Counted from the providers' side. */
class InterleavingTest {
    private static final List<String> SKUS = List.of("MUG", "TEA", "ACME-PAN");
    private static final int ORDERS = 30;
    private static final int STEPS = 12;

    @ParameterizedTest
    @CsvSource({"1, SQLITE", "2, SQLITE", "3, POSTGRESQL"})
    void noUnitIsLiveTwiceAndEveryOrderSettlesOrReachesStaff(long seed, Storage storage) {
        try (Rig rig = new Rig().start(storage.overlay())) {
            Random random = new Random(seed);
            List<Script> scripts = Stream.generate(() -> new Script(rig, new Random(random.nextLong())))
                    .limit(ORDERS)
                    .toList();
            List<Script> turns = new ArrayList<>(scripts.stream()
                    .flatMap(script -> Collections.nCopies(STEPS, script).stream())
                    .toList());
            // Shuffled a few orders at a time, so that one order's steps come close enough together to race.
            for (int from = 0; from < turns.size(); from += 3 * STEPS) {
                Collections.shuffle(turns.subList(from, from + 3 * STEPS), random);
            }

            turns.forEach(Script::step);
            scripts.forEach(Script::payAndRelease);

            scripts.forEach(Script::assertSettled);
            scripts.forEach(Script::assertNeverDoubled);
            assertThat(rig.shipBob.orders()).anyMatch(StoredOrder::cancelled).anyMatch(order -> !order.cancelled());
        }
    }

    private static final class Script {
        private final Rig rig;
        private final Random random;
        private final TestOrder order = TestOrder.mugs().with("/paid", false);
        private final Map<String, Integer> ordered = new HashMap<>(Map.of("MUG", 2));
        private final Map<String, Integer> mostOrdered = new HashMap<>(ordered);
        private final Map<String, Integer> refunded = new HashMap<>();
        private final List<String> log = new ArrayList<>();
        private boolean cancelled;

        Script(Rig rig, Random random) {
            this.rig = rig;
            this.random = random;
            rig.put(order);
        }

        void step() {
            String sku = SKUS.get(random.nextInt(SKUS.size()));
            int quantity = random.nextInt(sku.equals("MUG") ? 1 : 0, 4);
            Fault fault = List.of(Fault.UNAVAILABLE, Fault.LOSE_REPLY, Fault.HTML_ERROR)
                    .get(random.nextInt(3));
            int choice = random.nextInt(40);
            log.add(choice + ":" + sku + ":" + quantity);
            switch (choice) {
                case 0 -> cancelled |= post("/cancel", "");
                case 1, 2 -> post("/hold", "");
                case 3, 4, 5, 6 -> post("/release", "");
                case 7, 8, 9 -> {
                    if (post(
                            "/refunds",
                            "{\"idempotencyKey\": \"%d\", \"lines\": [{\"sku\": \"%s\", \"quantity\": 1}]}"
                                    .formatted(log.size(), sku))) {
                        refunded.merge(sku, 1, Integer::sum);
                    }
                }
                case 10, 11, 12 -> rig.deadLetters(order).forEach(rig::replay);
                case 13, 14, 15, 16 ->
                    rig.shipBob.failCreate(
                            order.id, Collections.nCopies(quantity + 1, fault).toArray(Fault[]::new));
                case 17, 18 -> {
                    rig.shipBob.failCancel(order.id, fault, fault, fault);
                    rig.shipBob.failChange(fault, fault, fault);
                }
                case 19 ->
                    rig.supplier.failNext(List.of(
                                    SupplierSandbox.Fault.CUT_UPLOAD,
                                    SupplierSandbox.Fault.CUT_BEFORE_RENAME,
                                    SupplierSandbox.Fault.LOSE_RENAME_REPLY)
                            .get(quantity % 3));
                case 20, 21, 22 -> rig.put(order.postcode("0410" + quantity));
                case 23, 24, 25, 26, 27, 28, 29, 30 -> {
                    ordered.put(sku, quantity);
                    mostOrdered.merge(sku, quantity, Math::max);
                    rig.put(order.and(sku, quantity));
                }
                default -> rig.put(order.with("/paid", true));
            }
        }

        void payAndRelease() {
            rig.put(order.with("/paid", true));
            post("/release", "");
        }

        void assertSettled() {
            soon().untilAsserted(() -> assertThat(rig.view(order).path("pending"))
                    .as("%s", log)
                    .noneMatch(work -> work.path("running").asBoolean()
                            || !work.path("nextAttemptAt").isNull()));
            if (rig.deadLetters(order).isEmpty()) {
                Map<String, Integer> live = atSupplier();
                rig.shipBob.orders(order.id).stream()
                        .filter(copy -> !copy.cancelled())
                        .forEach(copy -> add(live, copy.units(), 1));
                for (String sku : SKUS) {
                    int wanted =
                            cancelled ? 0 : Math.max(0, ordered.getOrDefault(sku, 0) - refunded.getOrDefault(sku, 0));
                    assertThat(live.getOrDefault(sku, 0))
                            .as("%s after %s: %s", sku, log, rig.view(order))
                            .isEqualTo(wanted);
                }
                assertFreeToShipToTheLastAddress();
            }
        }

        private void assertFreeToShipToTheLastAddress() {
            String postcode = rig.view(order).at("/shippingAddress/postalCode").asString();
            assertThat(rig.shipBob.orders(order.id))
                    .as("%s", log)
                    .filteredOn(copy -> !copy.cancelled())
                    .allSatisfy(copy -> {
                        assertThat(copy.postcodes()).containsOnly(postcode);
                        assertThat(rig.shipBob
                                        .shipment(copy.shipmentIds().get(0))
                                        .path("status")
                                        .asString())
                                .isNotEqualTo("OnHold");
                    });
        }

        /** Replays ShipBob's own record of calls, so every moment is checked and not only the last. */
        void assertNeverDoubled() {
            Map<String, Integer> live = atSupplier();
            Set<Long> made = new HashSet<>();
            Set<Long> gone = new HashSet<>();
            List<StoredOrder> copies = rig.shipBob.orders(order.id);
            for (ShipBobSandbox.Call call : rig.shipBob.calls()) {
                for (StoredOrder copy : call.status() < 300 ? copies : List.<StoredOrder>of()) {
                    if (call.body().contains(copy.referenceId()) && made.add(copy.id())) {
                        add(live, copy.units(), 1);
                    } else if (call.path().endsWith(copy.id() + ":cancel") && gone.add(copy.id())) {
                        add(live, copy.units(), -1);
                    }
                }
                live.forEach((sku, units) ->
                        assertThat(units).as("%s after %s", sku, log).isLessThanOrEqualTo(mostOrdered.get(sku)));
            }
        }

        private Map<String, Integer> atSupplier() {
            Map<String, Integer> units = new HashMap<>();
            rig.files(order)
                    .forEach(file -> file.text()
                            .lines()
                            .skip(1)
                            .map(row -> row.split(","))
                            .forEach(row -> units.merge(row[1], Integer.valueOf(row[3]), Integer::sum)));
            return units;
        }

        private static void add(Map<String, Integer> to, Map<String, Integer> units, int sign) {
            units.forEach((sku, count) -> to.merge(sku, sign * count, Integer::sum));
        }

        private boolean post(String command, String body) {
            int status = rig.api.post(order.path() + command, body).status();
            assertThat(status).isIn(200, 201, 409);
            return status != 409;
        }
    }
}
