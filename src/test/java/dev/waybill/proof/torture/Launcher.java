package dev.waybill.proof.torture;

import dev.waybill.cli.Main;
import dev.waybill.proof.Rule;
import dev.waybill.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;

/** How a node's process is started. */
interface Launcher {

    /** Each node lives for seconds, in which the optimising compiler would only compete for the cores. */
    String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    ServiceProcess start(Path configuration) throws IOException;

    static Launcher fromTheJar() {
        return configuration -> ServiceProcess.launch(configuration, QUICK_COMPILER);
    }

    /** @param folder where the changed class is written */
    static Launcher without(Rule rule, Path folder) throws IOException, ClassNotFoundException {
        String classPath = rule.classPathWithout(folder);
        return configuration -> new ServiceProcess(
                new ProcessBuilder(
                        ServiceProcess.JAVA,
                        "@bin/java.options",
                        QUICK_COMPILER,
                        "-cp",
                        classPath,
                        Main.class.getName(),
                        "serve",
                        "--config",
                        configuration.toString()),
                configuration.getParent());
    }
}
