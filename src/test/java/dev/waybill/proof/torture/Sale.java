package dev.waybill.proof.torture;

import dev.waybill.testing.TestOrder;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * An order, what happens to it, and where its units must end up.
 *
 * @param hasty whether an edit or refund follows at once and races the sending, or waits until the partners have it
 * @param sentTwice whether each request is repeated even though it was acknowledged
 */
record Sale(String number, boolean hasMugs, boolean fromSupplier, Twist twist, boolean hasty, boolean sentTwice) {

    static final String MUG = "MUG";
    static final String BOWL = "BOWL";
    static final String PAN = "ACME-PAN";
    static final String LID = "ACME-LID";

    /** The supplier rejects every one. */
    static final String WOK = "ACME-WOK";

    static final String NEW_POSTCODE = "04102";

    /** Half have a twist. Unless it needs otherwise, half go to ShipBob, a quarter to the supplier, a quarter to both. */
    static Sale next(Random random) {
        Twist[] twists = Twist.values();
        Twist twist = random.nextBoolean() ? Twist.NONE : twists[1 + random.nextInt(twists.length - 1)];
        int kind = random.nextInt(4);
        boolean mugs = kind != 0 || twist.needsShipBob();
        // A supplier cannot give an order back, so a new address there would rightly end as a dead letter.
        boolean supplier = (kind < 2 || twist.needsTheSupplier()) && twist != Twist.ADDRESS_CHANGED;
        return new Sale(TestOrder.mugs().id, mugs, supplier, twist, random.nextInt(3) == 0, random.nextInt(10) == 0);
    }

    String path() {
        return TestOrder.named(number).path();
    }

    Basket asPlaced() {
        Basket basket = hasMugs ? Basket.EMPTY.plus(MUG, 2) : Basket.EMPTY;
        if (fromSupplier) {
            return basket.plus(PAN, 1).plus(twist.isRejection() ? WOK : LID, 1);
        }
        return twist == Twist.LINES_RENUMBERED ? basket.plus(BOWL, 1) : basket;
    }

    /** All that must leave ShipBob, including a unit that is then returned. */
    Map<String, Integer> wantedFromShipBob() {
        Map<String, Integer> units = new TreeMap<>(hasMugs ? Map.of(MUG, 2) : Map.of());
        switch (twist) {
            case UNIT_ADDED, RETURNED_AND_REPLACED -> units.put(MUG, 3);
            case UNIT_REMOVED, REFUNDED_UNSHIPPED -> units.put(MUG, 1);
            case LINE_ADDED -> units.put(BOWL, 1);
            case LINES_RENUMBERED -> units.putAll(fromSupplier ? Map.of() : Map.of(BOWL, 1));
            case REJECTED_AND_REROUTED -> units.put(WOK, 1);
            case NONE,
                    ADDRESS_CHANGED,
                    REJECTED_AND_REFUNDED,
                    LOST_AT_SHIPBOB,
                    STALLED_AT_SHIPBOB,
                    STALLED_AT_THE_SUPPLIER -> {}
        }
        return units;
    }

    Map<String, Integer> wantedFromSupplier() {
        if (!fromSupplier) {
            return Map.of();
        }
        return twist.isRejection() ? Map.of(PAN, 1) : new TreeMap<>(Map.of(PAN, 1, LID, 1));
    }

    Map<String, Integer> wanted() {
        Map<String, Integer> units = new TreeMap<>(wantedFromShipBob());
        units.putAll(wantedFromSupplier());
        return units;
    }

    /** Cancelled ones included. */
    int mostOrdersAtShipBob() {
        return (hasMugs ? 1 : 0) + (twist.sendsMore() ? 1 : 0);
    }

    String finalPostcode() {
        return twist == Twist.ADDRESS_CHANGED ? NEW_POSTCODE : asPlaced().postcode();
    }

    /** Nobody follows the supplier's parcels, so they get no further than shipped. */
    String finalStatus() {
        return fromSupplier ? "shipped" : "delivered";
    }

    @Override
    public String toString() {
        return twist == Twist.NONE ? number : "%s (%s%s)".formatted(number, twist, hasty ? ", hasty" : "");
    }
}
