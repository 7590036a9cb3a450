package dev.waybill.proof.benchmark;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.text.Text;
import java.util.concurrent.Callable;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.impl.DefaultCamelContext;

/** A backlog going to the sandbox's SFTP server, against Camel's producer logging in for each file. One worker each. */
final class SupplierFiles {

    private static final int BACKLOG = 2000;

    private SupplierFiles() {}

    static void measure(Timing timing) throws Exception {
        try (Site site = new Site();
                CamelContext camel = new DefaultCamelContext()) {
            Load load = site.start("").of("ACME-PAN");
            camel.start();
            SftpEndpoint endpoint = camel.getEndpoint(
                    "sftp://127.0.0.1:%d/plain?username=%s&disconnect=true&tempPrefix=.&useUserKnownHostsFile=false"
                            .formatted(site.rig.supplier.port(), SupplierSandbox.USERNAME),
                    SftpEndpoint.class);
            endpoint.getConfiguration().setPassword(SupplierSandbox.PASSWORD);
            ProducerTemplate producer = camel.createProducerTemplate();

            Callable<Double> keptOpen = () -> drain(site, load);
            Callable<Double> loginEach = () -> {
                byte[] file = site.rig.supplier.deliveries().get(0).content();
                return 1000
                        / Comparison.millis(
                                50,
                                () -> producer.sendBodyAndHeader(
                                        endpoint, file, Exchange.FILE_NAME, Text.newId() + ".csv"));
            };
            for (long end = System.nanoTime() + timing.warmUp().toNanos(); System.nanoTime() < end; ) {
                keptOpen.call();
                loginEach.call();
            }
            Comparison.of(5, keptOpen, loginEach).atLeast(25, "Supplier files/s, to a connection for each");
        }
    }

    /** Until the store has heard of the last file. */
    private static double drain(Site site, Load load) throws Exception {
        site.pause("providers.acme", true);
        load.put(BACKLOG);
        long start = System.nanoTime();
        site.pause("providers.acme", false);
        load.awaitEvents(BACKLOG);
        return BACKLOG * 1e9 / (System.nanoTime() - start);
    }
}
