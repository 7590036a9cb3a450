package dev.waybill.order.ledger;

/** The order is in no state for what was asked. The message is for the person who asked. */
public final class CommandRefused extends RuntimeException {
    public CommandRefused(String why) {
        super(why, null, false, false);
    }
}
