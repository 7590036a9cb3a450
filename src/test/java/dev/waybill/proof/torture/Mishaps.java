package dev.waybill.proof.torture;

import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import java.util.List;
import java.util.Random;

/** Plans how the partners misbehave. */
final class Mishaps {

    private static final List<SupplierSandbox.Fault> AT_THE_SUPPLIER = List.of(
            SupplierSandbox.Fault.LOSE_RENAME_REPLY,
            SupplierSandbox.Fault.CUT_UPLOAD,
            SupplierSandbox.Fault.CUT_BEFORE_RENAME,
            SupplierSandbox.Fault.STALL_UPLOAD);

    private final Rig rig;
    private final Random random;
    private int atShipBob;
    private int atRecalls;
    private int atTheSupplier;

    Mishaps(Rig rig, Random random) {
        this.rig = rig;
        this.random = random;
    }

    /** Each kind comes in turn, so that a short run meets them all. */
    void plan(List<Sale> sales) {
        ShipBobSandbox.Fault[] faults = ShipBobSandbox.Fault.values();
        for (Sale sale : sales) {
            if (sale.mostOrdersAtShipBob() > 0 && random.nextInt(sale.twist().sendsMore() ? 10 : 25) == 0) {
                rig.shipBob.failCreate(sale.number(), faults[atShipBob++ % faults.length]);
            }
            if (sale.twist().recalls() && random.nextInt(5) == 0) {
                rig.shipBob.failCancel(sale.number(), faults[atRecalls++ % faults.length]);
            }
        }
        rig.shipBob.failList(faults[random.nextInt(faults.length)]);
        for (int more = 0; more < 2; more++) {
            rig.supplier.failNext(AT_THE_SUPPLIER.get(atTheSupplier++ % AT_THE_SUPPLIER.size()));
        }
    }

    void upsetTheStore() throws InterruptedException {
        Thread.sleep(random.nextInt(1000));
        switch (random.nextInt(3)) {
            case 0 -> rig.store.answer(500);
            case 1 -> rig.store.answer(429);
            default -> rig.store.hang();
        }
        Thread.sleep(random.nextInt(500));
        rig.store.answer(200);
        rig.store.release();
    }

    @Override
    public String toString() {
        return "%d faults planned for ShipBob's creates, %d for its cancels and %d for the supplier; the store failed %d calls"
                .formatted(
                        atShipBob,
                        atRecalls,
                        atTheSupplier,
                        rig.store.attempts().size() - rig.store.events().size());
    }
}
