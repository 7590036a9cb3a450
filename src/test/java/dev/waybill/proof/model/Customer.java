package dev.waybill.proof.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.Refund;
import dev.waybill.order.Units;
import dev.waybill.order.ledger.LineViews;
import dev.waybill.proof.model.Shop.Purchase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Changes the order in the shop, and tells Waybill. Each move says what it was. */
final class Customer {
    /** A refund that Waybill has had to ask about. The shop counts it once that is settled. */
    private record Unclear(Purchase purchase, boolean shipped) {}

    private Unclear unclear;

    /** The purchases whose rise has yet to take effect, with what was wanted before it. */
    private final Map<Purchase, Integer> raisedFrom = new HashMap<>();

    private final Core core;
    private final Shop shop;
    private final Oracle oracle;
    private final Random random;
    private int refunds;

    Customer(Core core, Shop shop, Oracle oracle, Random random) {
        this.core = core;
        this.shop = shop;
        this.oracle = oracle;
        this.random = random;
    }

    Purchase buy() {
        Goods goods = random.nextInt(4) == 0 ? Goods.RING : Goods.any(random);
        return shop.buy(goods, 1 + random.nextInt(3));
    }

    String edit() {
        Purchase purchase = anyPurchase();
        boolean changeable = purchase.quantity > purchase.refundedUnshipped + purchase.returned
                && !hasUnclearRefund()
                && !raisedFrom.containsKey(purchase);
        boolean removable = changeable && purchase.refundedUnshipped + purchase.returned == 0;
        purchase.replaces = null;
        switch (random.nextInt(12)) {
            case 0, 1 -> buy();
            case 2, 3 -> raise(purchase);
            case 4, 5 -> {
                if (changeable && (purchase.quantity > 1 || shop.listed().size() > 1)) {
                    purchase.quantity--;
                    purchase.giveUpOneUnit();
                }
            }
            case 6 -> {
                if (removable) {
                    swap(purchase);
                }
            }
            case 7 -> purchase.renames++;
            case 8 -> {
                if (purchase.goods == Goods.RING && purchase.returned == 0) {
                    shop.engrave(purchase);
                }
            }
            case 9 -> shop.street++;
            case 10 -> shop.method = shop.method.equals("standard") ? "express" : "standard";
            default -> shop.paid = !shop.paid;
        }
        return send();
    }

    private void raise(Purchase purchase) {
        if (!hasUnclearRefund()) {
            raisedFrom.putIfAbsent(purchase, shop.wanted(purchase));
            purchase.quantity++;
        }
    }

    /** Hooks see several versions as one change, so a rise takes effect only once they have passed it. */
    void catchUp() {
        raisedFrom.forEach((purchase, wanted) -> purchase.goods.pieces().forEach((sku, each) -> {
            int over = oracle.pieces(purchase, sku, Consignment::shipped) / each - wanted;
            purchase.givenAway = Math.max(purchase.givenAway, Math.min(over, purchase.refundedUnshipped));
        }));
        if (!core.hooked || core.order().isReadyToRoute()) {
            raisedFrom.clear();
        }
    }

    /** A ring that takes a ring's place is, for all that Waybill can tell, the same line with a new engraving. */
    private void swap(Purchase old) {
        Goods goods = Goods.any(random);
        Purchase other = goods == old.goods ? null : shop.buy(goods, 1);
        if (other != null) {
            other.replaces = old;
            old.quantity = 0;
            old.waived.clear();
        }
    }

    /** Lists a purchase as two lines, or as one again. */
    String split(Purchase purchase, boolean split) {
        purchase.split = split;
        return send();
    }

    String refund() {
        Purchase purchase = anyPurchase();
        Units units = LineViews.of(core.order()).stream()
                .filter(line -> line.id().equals(purchase.lineId))
                .findFirst()
                .orElseThrow()
                .units();
        int gone = units.shipped() + units.returned();
        boolean shipped = random.nextBoolean();
        boolean possible =
                shipped ? Math.min(gone, shop.wanted(purchase)) > purchase.returned : shop.wanted(purchase) > gone;
        if (!possible || hasUnclearRefund() || purchase.givenAway > 0) {
            return "thinks of a refund";
        }
        // Unless it is told otherwise, Waybill takes a refund to be for a unit that nobody was going to ship.
        boolean mustSay = shipped
                && (units.unplaced() > 0
                        || purchase.goods == Goods.ODD
                        || purchase.waived.values().stream().anyMatch(pieces -> pieces > 0));
        Boolean says = (mustSay || random.nextBoolean()) ? shipped : null;
        Refund.Request request =
                new Refund.Request(false, List.of(new Refund.Part(purchase.lineId, null, 1, says)), null);
        assertThat(core.change(order -> order.refund("refund " + ++refunds, request, "shop")))
                .as("A refund was refused")
                .isTrue();
        purchase.replaces = null;
        if (core.order().ledger().unclearRefunds().isEmpty()) {
            count(purchase, shipped);
        } else {
            unclear = new Unclear(purchase, shipped);
        }
        return "refunds a%s unit of %s, saying %s".formatted(shipped ? " shipped" : "n unshipped", purchase, says);
    }

    private static void count(Purchase purchase, boolean shipped) {
        if (shipped) {
            purchase.returned++;
        } else {
            purchase.refundedUnshipped++;
            purchase.giveUpOneUnit();
        }
    }

    boolean hasUnclearRefund() {
        return unclear != null;
    }

    /** Returns whether it was for a unit that had shipped. */
    boolean explainRefund() {
        Unclear explained = unclear;
        unclear = null;
        count(explained.purchase, explained.shipped);
        return explained.shipped;
    }

    /** Nothing of the line is left to ship, so the refund is for a waived unit or else for a shipped one. */
    void letRefundSettleItself() {
        count(unclear.purchase, unclear.purchase.waived.values().stream().allMatch(pieces -> pieces == 0));
        unclear = null;
    }

    Purchase anyPurchase() {
        return shop.listed().get(random.nextInt(shop.listed().size()));
    }

    String send() {
        return "PUT %s, %s, street %d, %s"
                .formatted(
                        shop.send().stream()
                                .map(line -> line.id() + ": " + line.quantity() + " " + line.sku() + " "
                                        + line.properties().values())
                                .toList(),
                        shop.paid ? "paid" : "unpaid",
                        shop.street,
                        shop.method);
    }
}
