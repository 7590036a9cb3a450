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
    REJECTED_AND_REFUNDED;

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

    boolean isRejection() {
        return this == REJECTED_AND_REROUTED || this == REJECTED_AND_REFUNDED;
    }

    /** Whether it can rightly cause one more order at ShipBob. */
    boolean sendsMore() {
        return changesTheMugs() || this == LINE_ADDED || this == REJECTED_AND_REROUTED;
    }
}
