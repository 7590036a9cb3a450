package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigFile;
import dev.waybill.service.Service;
import dev.waybill.storage.StorageSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;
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

    /** Reads no other key, so that a backup needs no partner's secret in its environment. */
    StorageSettings storage() {
        ConfigFile configuration = read();
        StorageSettings storage = StorageSettings.read(configuration.waybill());
        configuration.verifyWhatWasRead();
        return storage;
    }

    /** Runs the action on a {@link Service#rehearse rehearsal}, and returns its exit status. */
    int rehearse(ToIntFunction<Service> action) throws IOException {
        Path scratch = Files.createTempDirectory("waybill-rehearsal");
        try (Service service = Service.rehearse(read(), Clock.systemUTC(), scratch)) {
            return action.applyAsInt(service);
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }
}
