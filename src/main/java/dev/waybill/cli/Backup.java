package dev.waybill.cli;

import dev.waybill.storage.Copies;
import dev.waybill.storage.StorageSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

@CommandLine.Command(
        name = "backup",
        description = "Write a consistent copy of the database as a SQLite file. The service can keep running.")
public final class Backup implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Mixin
    Output output = new Output();

    @CommandLine.Parameters(paramLabel = "FILE", description = "It is never overwritten.")
    Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        StorageSettings storage = config.storage();
        try {
            PrivateFiles.create(file);
        } catch (IOException e) {
            throw PrivateFiles.failed(file, e);
        }
        try {
            Copies.backUp(storage, file);
        } catch (RuntimeException e) {
            Files.delete(file);
            throw e;
        }
        output.print(
                Map.of("file", file.toString(), "bytes", Files.size(file)),
                Stream.of("Wrote " + file + ". Keep the encryption key too: it is not in there."));
        return 0;
    }
}
