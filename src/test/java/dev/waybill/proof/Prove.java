package dev.waybill.proof;

import dev.waybill.proof.benchmark.Benchmark;
import dev.waybill.proof.model.Model;
import dev.waybill.proof.torture.Torture;
import org.springframework.boot.logging.LoggingSystem;
import picocli.CommandLine;

/** What {@code ./prove} runs. */
@CommandLine.Command(
        name = "prove",
        subcommands = {Model.class, Torture.class, Benchmark.class})
public final class Prove {

    @CommandLine.Option(names = "--help", usageHelp = true, scope = CommandLine.ScopeType.INHERIT)
    boolean help;

    public static void main(String[] args) {
        LoggingSystem.get(Prove.class.getClassLoader()).beforeInitialize();
        // Whatever ends this process must not leave its servers running.
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Prove())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
