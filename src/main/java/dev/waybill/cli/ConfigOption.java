package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The option that names the configuration file. */
public final class ConfigOption {
    @CommandLine.Option(
            names = "--config",
            required = true,
            paramLabel = "FILE",
            description = "The configuration file.")
    private @Nullable Path file;

    public ConfigFile read() {
        return ConfigFile.read(requireNonNull(file));
    }
}
