package dev.waybill.proof.model;

import dev.waybill.order.Line;
import dev.waybill.order.Order;
import java.util.Random;
import java.util.stream.IntStream;

/** A fulfilment as its provider has it. This is the truth, of which Waybill hears late or not at all. */
abstract class Consignment {
    final String reference;
    final Order contents;

    /** By line: the units that the provider has not said that it will not ship. */
    final int[] promised;

    Consignment(String reference, Order contents) {
        this.reference = reference;
        this.contents = contents;
        promised = contents.lines().stream().mapToInt(Line::quantity).toArray();
    }

    abstract int shipped(int line);

    /** The units that have shipped or will. */
    abstract int live(int line);

    /** Does something at random, and says what. */
    abstract String act(Random random);

    /** Lets some of its news through, perhaps again. */
    abstract void sendSomeNews(Random random);

    abstract void sendAllNews();

    abstract void shipTheRest();

    IntStream lines() {
        return IntStream.range(0, promised.length);
    }

    boolean holdsAny() {
        return lines().anyMatch(line -> live(line) > shipped(line));
    }

    /** What staff ship themselves. */
    static Consignment byHand(String reference, Order contents) {
        return new SupplierOrder(null, reference, contents) {
            {
                shipped = promised.clone();
            }
        };
    }
}
