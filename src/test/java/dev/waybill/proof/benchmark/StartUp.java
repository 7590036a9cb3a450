package dev.waybill.proof.benchmark;

import static dev.waybill.testing.Rig.soon;

import dev.waybill.sandbox.ApiClient;
import dev.waybill.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** From the command until the health check answers 200. */
final class StartUp {

    private StartUp() {}

    static void measure() throws Exception {
        try (Site site = new Site()) {
            site.start("");
            site.stop();
            Path file = site.rig.configurationFile();
            Comparison.of(
                            5,
                            () -> seconds(file, "./waybill"),
                            () -> seconds(file, ServiceProcess.JAVA, "-jar", "target/waybill.jar"))
                    .atMost(0.5, "Seconds to ready through the launcher, to java -jar");
        }
    }

    private static double seconds(Path configuration, String... command) throws IOException {
        ProcessBuilder serve = new ProcessBuilder(command);
        serve.command().addAll(List.of("serve", "--config", configuration.toString()));
        long start = System.nanoTime();
        try (ServiceProcess process = new ServiceProcess(serve, configuration.getParent())) {
            ApiClient api = ApiClient.at(process.awaitPort(), "");
            soon().until(() ->
                    api.send("GET", "/actuator/health", new byte[0], Map.of()).status() == 200);
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
