package dev.waybill.proof.model;

import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The store, which knows what the customer really wants. It lists its lines afresh in every version. */
final class Shop {
    enum Ids {
        STABLE,
        RENUMBERED,
        NONE
    }

    /** Something that the customer wants, whatever lines it is listed as. */
    static final class Purchase {
        final int number;
        final Goods goods;

        /** Every engraving that it has had, the current one last. */
        final List<String> engravings = new ArrayList<>();

        /** By provider's SKU: pieces that the store has heard will not ship. */
        final Map<String, Integer> waived = new HashMap<>();

        int quantity;
        int refundedUnshipped;
        int returned;

        /** Units that left although they had been refunded. They are the customer's, and replace nothing. */
        int givenAway;

        int mostOrdered;
        boolean everSplit;
        int renames;
        boolean split;
        String lineId;

        /** What it was bought in place of, until a person has said that it may go regardless. */
        Purchase replaces;

        Purchase(int number, Goods goods, int quantity) {
            this.number = number;
            this.goods = goods;
            this.quantity = quantity;
        }

        Map<String, String> properties() {
            return engravings.isEmpty() ? Map.of() : Map.of("engraving", engravings.get(engravings.size() - 1));
        }

        void giveUpOneUnit() {
            goods.pieces().forEach((sku, each) -> waived.computeIfPresent(sku, (same, n) -> Math.max(0, n - each)));
        }

        @Override
        public String toString() {
            return "#" + number + " " + goods;
        }
    }

    final List<Purchase> purchases = new ArrayList<>();
    final Map<String, Purchase> byLineId = new HashMap<>();
    boolean paid = true;
    boolean held;
    boolean cancelled;
    int street;
    String method = "standard";

    private final Core core;
    private final Random random;
    private final Ids ids;
    private int engravings;

    Shop(Core core, Random random) {
        this.core = core;
        this.random = random;
        ids = List.of(Ids.values()).get(random.nextInt(Ids.values().length));
    }

    List<Purchase> listed() {
        return purchases.stream().filter(purchase -> purchase.quantity > 0).toList();
    }

    /** Null if the order already has that product. */
    Purchase buy(Goods goods, int quantity) {
        if (goods != Goods.RING && purchases.stream().anyMatch(purchase -> purchase.goods == goods)) {
            return null;
        }
        Purchase purchase = new Purchase(purchases.size() + 1, goods, quantity);
        if (goods == Goods.RING) {
            engrave(purchase);
        }
        purchases.add(purchase);
        return purchase;
    }

    void engrave(Purchase purchase) {
        purchase.engravings.add("name " + ++engravings);
    }

    int wanted(Purchase purchase) {
        return cancelled ? 0 : purchase.quantity - purchase.refundedUnshipped;
    }

    Address address() {
        return new Address("Ada Finch", null, street + " Mill Lane", null, "Portland", "ME", "04101", "US", null);
    }

    /** The purchase that a provider's line is for; null for the hook's card. */
    Purchase purchaseOf(Line sent) {
        String engraving = sent.properties().get("engraving");
        return purchases.stream()
                .filter(purchase -> purchase.goods.pieces().containsKey(providerSku(sent.sku()))
                        && (engraving == null || purchase.engravings.contains(engraving)))
                .findFirst()
                .orElse(null);
    }

    /** From a name such as {@code MUG-2} or {@code CUP (in SET)}. */
    static String providerSku(String name) {
        return name.replaceAll("[- ].*", "");
    }

    List<Line> send() {
        List<Purchase> order = new ArrayList<>(listed());
        Collections.shuffle(order, random);
        List<Line> lines = new ArrayList<>();
        for (Purchase purchase : order) {
            purchase.mostOrdered = Math.max(purchase.mostOrdered, purchase.quantity);
            purchase.everSplit |= purchase.split;
            for (int half = purchase.split ? 1 : 0; half >= 0; half--) {
                purchase.lineId =
                        ids == Ids.STABLE ? "L" + purchase.number + "+".repeat(half) : "" + (lines.size() + 1);
                byLineId.put(purchase.lineId, purchase);
                lines.add(new Line(
                        purchase.lineId,
                        purchase.goods + (purchase.renames == 0 ? "" : "-" + purchase.renames),
                        null,
                        !purchase.split ? purchase.quantity : half == 1 ? 1 : purchase.quantity - 1,
                        null,
                        false,
                        purchase.properties()));
            }
        }
        core.put(
                new Order(
                        "1001",
                        paid,
                        null,
                        null,
                        null,
                        address(),
                        new Shipping(method, null),
                        lines,
                        null,
                        null,
                        null,
                        Map.of()),
                new LineReport.Posted(
                        ids == Ids.NONE ? lines.stream().map(Line::id).collect(Collectors.toSet()) : Set.of()));
        return lines;
    }

    @Override
    public String toString() {
        return "ids: " + ids;
    }
}
