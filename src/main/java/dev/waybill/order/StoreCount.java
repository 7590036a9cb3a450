package dev.waybill.order;

/** A connected store's own figures for one line. */
public sealed interface StoreCount {
    /** How many units the store has refunded or removed so far. */
    int refunded();

    /** How many units are in parcels of Waybill's that the store showed along with these figures. */
    int recorded();

    /** How many of the line's units the store sees as still to be shipped. */
    int outstanding(int quantity);

    /**
     * From a store that does not know whether a refund is for a unit that has shipped.
     *
     * @param fulfilled by Waybill or by anyone else
     */
    record Fulfilled(int refunded, int recorded, int fulfilled) implements StoreCount {
        @Override
        public int outstanding(int quantity) {
            return Math.max(0, quantity - refunded - fulfilled);
        }
    }

    /** From a store that keeps its own count of what the line still needs from Waybill. */
    record Needed(int refunded, int recorded, int needed) implements StoreCount {
        @Override
        public int outstanding(int quantity) {
            return needed;
        }
    }
}
