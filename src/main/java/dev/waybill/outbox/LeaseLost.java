package dev.waybill.outbox;

/** The work was withdrawn or taken over while this attempt ran, so the attempt may commit nothing. */
public class LeaseLost extends RuntimeException {
    LeaseLost(Work work) {
        super("The lease on " + work.key() + " is gone", null, false, false);
    }
}
