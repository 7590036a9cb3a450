package dev.waybill.cli;

import dev.waybill.config.ConfigurationException;
import java.util.ServiceLoader;
import org.springframework.boot.logging.LoggingSystem;
import picocli.CommandLine;

@CommandLine.Command(
        name = "waybill",
        description = "Fulfilment routes on Apache Camel.",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Done",
            "1:Refused, not found, or a check failed",
            "2:Wrong usage or configuration",
            "3:The service cannot be reached"
        })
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
            if (!(thrown instanceof ConfigurationException || thrown instanceof CommandFailed)) {
                throw thrown;
            }
            command.getErr().println(thrown.getMessage());
            return thrown instanceof CommandFailed failed ? failed.status : CommandLine.ExitCode.USAGE;
        });
    }
}
