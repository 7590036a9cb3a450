package dev.waybill.cli;

import dev.waybill.config.ConfigurationException;
import java.util.ServiceLoader;
import org.springframework.boot.logging.LoggingSystem;
import picocli.CommandLine;

@CommandLine.Command(
        name = "waybill",
        description = "Fulfilment routes on Apache Camel.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        // Silences libraries until Spring has set logging up.
        LoggingSystem.get(Main.class.getClassLoader()).beforeInitialize();
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        CommandLine waybill = new CommandLine(new Main());
        ServiceLoader.load(Subcommand.class).forEach(waybill::addSubcommand);
        return waybill.setExecutionExceptionHandler((thrown, command, parsed) -> {
            if (!(thrown instanceof ConfigurationException)) {
                throw thrown;
            }
            command.getErr().println(thrown.getMessage());
            return CommandLine.ExitCode.USAGE;
        });
    }
}
