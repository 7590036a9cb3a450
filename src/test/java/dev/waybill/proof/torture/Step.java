package dev.waybill.proof.torture;

import java.util.function.BooleanSupplier;

/** Something that is done to an order as soon as its moment has come. */
record Step(String waitsFor, BooleanSupplier isDue, Runnable action) {

    static Step atOnce(Runnable action) {
        return new Step("its turn", () -> true, action);
    }
}
