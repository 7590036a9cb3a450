package dev.waybill.proof.torture;

/** What happens to an order after it is placed. {@link Scripts} has the steps, and {@link Sale} the outcome. */
enum Twist {
    NONE,
    UNIT_ADDED,
    LINE_ADDED,
    UNIT_REMOVED,
    ADDRESS_CHANGED,
    LINES_RENUMBERED,
    REFUNDED_UNSHIPPED,
    RETURNED_AND_REPLACED,
    REJECTED_AND_REROUTED,
    REJECTED_AND_REFUNDED,
    LOST_AT_SHIPBOB,
    STALLED_AT_SHIPBOB,
    STALLED_AT_THE_SUPPLIER;

    /** Whether ShipBob has to give the order back, if it has it by then. */
    boolean recalls() {
        return this == UNIT_REMOVED || this == ADDRESS_CHANGED || this == REFUNDED_UNSHIPPED;
    }

    /** Renumbering recalls nothing, but a needless recall can only be seen while the order is still there. */
    boolean comesBeforeShipping() {
        return recalls() || this == LINES_RENUMBERED;
    }

    boolean changesTheMugs() {
        return recalls() || this == UNIT_ADDED || this == RETURNED_AND_REPLACED;
    }

    boolean needsShipBob() {
        return changesTheMugs() || this == LOST_AT_SHIPBOB || this == STALLED_AT_SHIPBOB;
    }

    boolean needsTheSupplier() {
        return isRejection() || this == STALLED_AT_THE_SUPPLIER;
    }

    /** A partner stops moving the order and says nothing. */
    boolean isSilent() {
        return this == LOST_AT_SHIPBOB || this == STALLED_AT_SHIPBOB || this == STALLED_AT_THE_SUPPLIER;
    }

    boolean isRejection() {
        return this == REJECTED_AND_REROUTED || this == REJECTED_AND_REFUNDED;
    }

    /** Whether it can rightly cause one more order at ShipBob. */
    boolean sendsMore() {
        return changesTheMugs() || this == LINE_ADDED || this == REJECTED_AND_REROUTED || this == LOST_AT_SHIPBOB;
    }
}
