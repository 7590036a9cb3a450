package dev.waybill.proof.benchmark;

import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.text.Text;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.impl.DefaultCamelContext;

/** A backlog going to an SFTP server, against Camel's producer logging in for each file. One worker each. */
final class SupplierFiles {

    private static final int BACKLOG = 2000;

    /** About the size of an order's file. */
    private static final byte[] FILE = new byte[300];

    private SupplierFiles() {}

    /** A log-in costs much less on the sandbox's server than on OpenSSH, so both are measured. */
    static void measure(Timing timing) throws Exception {
        try (Site site = new Site()) {
            compare("Apache SSHD", site, site.start(""), timing, login -> {
                login.setPort(site.rig.supplier.port());
                login.setUsername(SupplierSandbox.USERNAME);
                login.setPassword(SupplierSandbox.PASSWORD);
            });
        }
        if (!Files.isExecutable(OpenSsh.PROGRAM)) {
            System.out.println("Supplier files to OpenSSH are not measured, because there is no " + OpenSsh.PROGRAM);
            return;
        }
        try (Site site = new Site();
                OpenSsh server = new OpenSsh(site.rig.sandbox.folder().resolve("openssh"))) {
            compare("OpenSSH", site, site.start("", server.overlay()), timing, login -> {
                login.setPort(server.port);
                login.setUsername(OpenSsh.USER);
                login.setPrivateKeyFile(server.key.toString());
            });
        }
    }

    private static void compare(String server, Site site, Load load, Timing timing, Consumer<SftpConfiguration> login)
            throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.start();
            SftpEndpoint endpoint = camel.getEndpoint(
                    "sftp://127.0.0.1/plain?disconnect=true&tempPrefix=.&useUserKnownHostsFile=false",
                    SftpEndpoint.class);
            login.accept(endpoint.getConfiguration());
            ProducerTemplate producer = camel.createProducerTemplate();

            Callable<Double> keptOpen = () -> drain(site, load.of("ACME-PAN"));
            Callable<Double> loginEach = () -> 1000
                    / Comparison.millis(
                            25,
                            () -> producer.sendBodyAndHeader(
                                    endpoint, FILE, Exchange.FILE_NAME, Text.newId() + ".csv"));
            for (long end = System.nanoTime() + timing.warmUp().toNanos(); System.nanoTime() < end; ) {
                keptOpen.call();
                loginEach.call();
            }
            Comparison.of(5, keptOpen, loginEach)
                    .atLeast(25, "Supplier files/s to " + server + ", to a connection for each");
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
