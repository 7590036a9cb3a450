package dev.waybill.order;

/** @param reason why it was asked for or, once refused, why it was refused */
record Cancellation(Cause cause, State state, String reason) {
    enum Cause {
        /** None of it is wanted any more. */
        WITHDRAWN,
        /** It is to be sent again with other lines or another address. */
        CHANGED,
        REROUTED
    }

    enum State {
        REQUESTED,
        CONFIRMED,
        REFUSED,
        /** Staff have taken it from here, so Waybill sends no replacement. */
        LEFT_TO_STAFF
    }

    Cancellation now(State next) {
        return new Cancellation(cause, next, reason);
    }
}
