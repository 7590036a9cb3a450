package dev.waybill.proof.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.ledger.LineViews;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One order's life, drawn from a seed, with the oracle's checks after every step. */
final class Story {
    private final List<String> log = new ArrayList<>();
    private final Random random;
    private final Core core;
    private final Shop shop;
    private final Oracle oracle;
    private final Workers workers;
    private final Customer customer;
    private final Staff staff;

    Story(long seed) {
        // The first draws of neighbouring seeds are too alike.
        random = new Random(new SplittableRandom(seed).nextLong());
        core = new Core(random.nextInt(3) == 0);
        shop = new Shop(core, random);
        oracle = new Oracle(core, shop);
        workers = new Workers(core, oracle);
        customer = new Customer(core, shop, oracle, random);
        staff = new Staff(core, shop, oracle, customer, random);
    }

    void play(int steps) {
        IntStream.rangeClosed(0, random.nextInt(3)).forEach(any -> customer.buy());
        step("shop", customer::send);
        for (int count = 0; count < steps; count++) {
            randomStep();
        }
        finish();
    }

    private void randomStep() {
        int choice = random.nextInt(200);
        if (choice < 36) {
            step("shop", customer::edit);
        } else if (choice < 48) {
            step("shop", customer::refund);
        } else if (choice < 52) {
            splitAndMerge();
        } else if (choice < 100) {
            any(core.due()).ifPresent(task -> step("waybill", () -> workers.run(task.work(), random.nextInt(10))));
        } else if (choice < 135) {
            anyConsignment().ifPresent(held -> step(held.reference.substring(0, 4), () -> held.act(random)));
        } else if (choice < 160) {
            anyConsignment()
                    .ifPresent(held ->
                            step(held.reference.substring(0, 4), "sends news", () -> held.sendSomeNews(random)));
        } else if (choice < 178) {
            // The shop cannot tell which version a decision is about while hooks have yet to see the latest.
            any(core.deadLetters())
                    .filter(letter -> !core.hooked || core.order().isReadyToRoute())
                    .ifPresent(letter -> step("staff", () -> staff.dealWith(letter)));
        } else if (choice < (shop.held ? 190 : 181)) {
            step("staff", staff::holdOrRelease);
        } else if (choice == 199 && !customer.hasUnclearRefund() && random.nextBoolean()) {
            shop.cancelled = true;
            step("shop", "cancels", () -> core.change(order -> order.cancel("Cancelled")));
        } else if (!shop.paid) {
            shop.paid = true;
            step("shop", customer::send);
        } else {
            comeToRest();
        }
    }

    /** The same goods, listed otherwise, must make no work for a provider or for staff. */
    private void splitAndMerge() {
        Shop.Purchase purchase = customer.anyPurchase();
        comeToRest();
        boolean plain = purchase.quantity > 1
                && purchase.returned == 0
                && !oracle.hasTooMany(purchase)
                && purchase.givenAway == 0
                && core.deadLetters().isEmpty()
                && core.raised.isEmpty()
                && (purchase.waived.isEmpty() || (!core.hooked && purchase.goods != Goods.SET))
                && shop.paid
                && !shop.cancelled;
        if (plain) {
            List<Boolean> held = oracle.consignments.values().stream()
                    .map(Consignment::holdsAny)
                    .toList();
            for (boolean split : List.of(true, false)) {
                log.add("shop: " + customer.split(purchase, split));
                workers.finish();
                if (!core.deadLetters().isEmpty()
                        || !held.equals(oracle.consignments.values().stream()
                                .map(Consignment::holdsAny)
                                .toList())) {
                    throw new AssertionError("Listing the same goods otherwise has changed what is shipped");
                }
            }
        }
    }

    private void comeToRest() {
        do {
            step("waybill", "finishes its work", workers::finish);
            step(
                    "providers",
                    "send all their news",
                    () -> List.copyOf(oracle.consignments.values()).forEach(Consignment::sendAllNews));
        } while (!core.due().isEmpty());
        oracle.checkAtRest();
    }

    private void finish() {
        shop.paid = true;
        step("shop", customer::send);
        if (shop.held) {
            step("staff", staff::holdOrRelease);
        }
        for (int rounds = 0; ; rounds++) {
            assertThat(rounds).as("The order never ends").isLessThan(50);
            step(
                    "providers",
                    "ship the rest",
                    () -> oracle.consignments.values().forEach(Consignment::shipTheRest));
            comeToRest();
            if (!core.deadLetters().isEmpty()) {
                step("staff", () -> staff.dealWith(core.deadLetters().get(0)));
            } else if (oracle.consignments.values().stream().noneMatch(Consignment::holdsAny)) {
                break;
            }
        }
        oracle.checkAtTheEnd();
    }

    private void step(String who, String what, Runnable move) {
        step(who, () -> {
            move.run();
            return what;
        });
    }

    private void step(String who, Supplier<String> move) {
        log.add(who + ": (failed)");
        log.set(log.size() - 1, who + ": " + move.get());
        customer.catchUp();
        if (customer.hasUnclearRefund()
                && core.order().ledger().unclearRefunds().isEmpty()) {
            oracle.hearEvents();
            customer.letRefundSettleItself();
        }
        oracle.checkAfterAStep();
    }

    private Optional<Consignment> anyConsignment() {
        return any(List.copyOf(oracle.consignments.values()));
    }

    private <T> Optional<T> any(List<T> choices) {
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(random.nextInt(choices.size())));
    }

    @Override
    public String toString() {
        return "%s, hook: %s%n%s%n%s%n%s"
                .formatted(
                        shop,
                        core.hooked,
                        String.join("\n", log),
                        LineViews.of(core.order()).stream()
                                .map(line -> line.id() + " " + line.sku() + " " + line.units())
                                .collect(joining("\n")),
                        core.outbox.values().stream()
                                .map(task -> task.work().task() + " " + task.reason())
                                .toList());
    }
}
