package dev.waybill.proof.torture;

import dev.waybill.testing.TestOrder;
import java.util.Random;

/** An order, and where its lines must end up. */
record Sale(TestOrder order, boolean fromShipBob, boolean fromSupplier, boolean sentTwice) {

    /** Half go to ShipBob, a quarter to the supplier, and a quarter to both. */
    static Sale next(Random random) {
        int kind = random.nextInt(4);
        boolean shipBob = kind != 0;
        boolean supplier = kind < 2;
        TestOrder order = TestOrder.of("MUG", shipBob ? 2 : 0)
                .and("ACME-PAN", supplier ? 1 : 0)
                .and("ACME-LID", supplier ? 1 : 0);
        return new Sale(order, shipBob, supplier, random.nextInt(10) == 0);
    }

    /** Nobody follows the supplier's parcels, so they get no further than shipped. */
    String finalStatus() {
        return fromSupplier ? "shipped" : "delivered";
    }
}
