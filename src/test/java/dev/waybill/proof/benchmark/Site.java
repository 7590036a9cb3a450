package dev.waybill.proof.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;

/** The packaged jar with its own data and partners. Its limits are off, and its waits are the defaults. */
final class Site implements AutoCloseable {

    final Rig rig = new Rig();
    final QuickPartners partners;
    private ServiceProcess process;

    Site() throws IOException {
        partners = new QuickPartners(rig.shipBob);
        rig.configuration("""
                spring: null
                logging: null
                waybill:
                  retry: null
                  outbox: null
                  stores: {shop: {url: '%s/events', workers: 32}}
                  providers: {shipbob: {requests-per-minute: 0, workers: 32}}
                """.formatted(partners.url()));
    }

    /** An overlay that puts the quick ShipBob in the sandbox's place. */
    String quickShipBob() {
        return "waybill: {providers: {shipbob: {base-url: '%s'}}}".formatted(partners.url());
    }

    /** Starts or restarts it, with these overlays on top of any earlier ones. */
    Load start(String javaOptions, String... overlays) throws IOException {
        stop();
        process = ServiceProcess.launch(rig.configurationFile(overlays), javaOptions);
        int port = process.awaitPort();
        rig.talkTo(port);
        return new Load(port, partners, "MUG");
    }

    Path database() {
        return rig.sandbox.folder().resolve("data/waybill.db");
    }

    void pause(String partner, boolean paused) {
        assertThat(rig.api
                        .post("/partners/" + partner + (paused ? "/pause" : "/resume"), "")
                        .status())
                .isEqualTo(200);
    }

    void stop() {
        if (process != null) {
            process.stop().join();
        }
    }

    @Override
    public void close() {
        stop();
        partners.close();
        rig.close();
    }
}
