package dev.waybill.sandbox;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/** All the stand-in partners together. */
public record Sandbox(
        ShipBobSandbox shipBob, SupplierSandbox supplier, StoreSandbox store, FedExSandbox fedEx, Path folder)
        implements AutoCloseable {
    public static Sandbox start(Path folder, Clock clock) {
        return new Sandbox(
                ShipBobSandbox.start(clock),
                SupplierSandbox.start(folder.resolve("supplier")),
                StoreSandbox.start(clock),
                new FedExSandbox(clock),
                folder);
    }

    /** What a configuration file needs in order to reach them. */
    public Map<String, Object> variables() {
        return Map.of(
                "DATA_DIR",
                folder.resolve("data").toString(),
                "STORE_URL",
                store.url().toString(),
                "STORE_SECRET",
                StoreSandbox.SECRET,
                "SHIPBOB_URL",
                shipBob.baseUrl().toString(),
                "SHIPBOB_TOKEN",
                ShipBobSandbox.TOKEN,
                "SHIPBOB_WEBHOOK_SECRET",
                ShipBobSandbox.WEBHOOK_SECRET,
                "ACME_PORT",
                Integer.toString(supplier.port()),
                "ACME_PASSWORD",
                SupplierSandbox.PASSWORD,
                "FEDEX_URL",
                fedEx.baseUrl().toString(),
                "ACME_HOST_KEY",
                supplier.hostKey());
    }

    /** Where the supplier's {@code /orders} is on the local disk. */
    public Path dropZone() {
        return folder.resolve("supplier/orders");
    }

    @Override
    public void close() {
        shipBob.close();
        supplier.close();
        store.close();
        fedEx.close();
    }
}
