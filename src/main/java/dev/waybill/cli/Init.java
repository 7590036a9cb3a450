package dev.waybill.cli;

import dev.waybill.access.Users;
import dev.waybill.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

@CommandLine.Command(
        name = "init",
        description = "Write a starter configuration with new keys, and print the console's password.")
public final class Init implements Subcommand {
    record Started(String file, String user, String password) {}

    @CommandLine.Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Default: waybill.yaml. It is never overwritten.")
    Path file = Path.of("waybill.yaml");

    @CommandLine.Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        String password = Text.newId().substring(0, 20);
        String yaml = Pattern.compile("NEW_KEY")
                .matcher(Text.resource("starter.yaml"))
                .replaceAll(any -> Text.newSecret())
                .replace("NEW_HASH", Users.hash(password));
        try {
            Files.writeString(PrivateFiles.create(file), yaml);
        } catch (IOException e) {
            throw PrivateFiles.failed(file, e);
        }
        output.print(
                new Started(file.toString(), "admin", password),
                Stream.of(
                        "Wrote " + file + ". The console's user is admin, and its password is " + password,
                        "Only a hash of it is kept. Next: waybill serve --config " + file));
        return 0;
    }
}
