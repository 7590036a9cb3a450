package dev.waybill.cli;

import dev.waybill.storage.Copies;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

@CommandLine.Command(
        name = "migrate",
        description =
                "Copy the SQLite database in data-dir into the empty PostgreSQL database that the configuration names.")
public final class Migrate implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        Map<String, Long> rows = Copies.moveToPostgres(config.storage());
        output.print(
                rows,
                Stream.of("Copied "
                        + rows.values().stream().mapToLong(Long::longValue).sum() + " rows of " + rows.size()
                        + " tables. The SQLite file is as it was; do not run on it again."));
        return 0;
    }
}
