package dev.waybill.order.ledger;

/**
 * Waybill's request to have a fulfilment back from its provider.
 *
 * @param reason why it was asked for or, once refused, why it was refused
 */
public record Recall(Cause cause, State state, String reason) {
    public enum Cause {
        /** None of it is wanted any more. */
        WITHDRAWN,
        /** It is to be sent again with other lines or other details. */
        CHANGED,
        REROUTED
    }

    public enum State {
        REQUESTED,
        CONFIRMED,
        REFUSED,
        /** Staff have taken it from here, so Waybill sends no replacement by itself. */
        LEFT_TO_STAFF
    }

    Recall withState(State next) {
        return new Recall(cause, next, reason);
    }
}
