package dev.waybill.cli;

import dev.waybill.service.Service;
import java.time.Clock;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

@CommandLine.Command(name = "serve", description = "Run the service.")
public final class Serve implements Subcommand {
    private static final Logger log = LoggerFactory.getLogger(Serve.class);

    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    /** Runs until a signal ends the process; Spring's shutdown hook lets work in flight finish. */
    @Override
    public Integer call() throws InterruptedException {
        Service service = Service.start(config.read(), Clock.systemUTC());
        log.info("Waybill is listening on port {}", service.port());
        new CountDownLatch(1).await();
        return 0;
    }
}
