package dev.waybill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.Users;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

@CommandLine.Command(
        name = "hash-password",
        description = "Read a password from the terminal or standard input, and print its hash.")
public final class HashPassword implements Subcommand {
    @CommandLine.Mixin
    Output output = new Output();

    @Override
    @SuppressWarnings("SystemConsoleNull") // On Java 17, null is how it says that input is piped.
    public Integer call() throws IOException {
        Console terminal = System.console();
        String password = terminal != null
                ? String.valueOf(requireNonNullElse(terminal.readPassword("Password: "), new char[0]))
                : requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
        if (password.length() < 10 || password.getBytes(UTF_8).length > 72) {
            throw new CommandFailed(
                    CommandFailed.REFUSED, "A password is at least 10 characters, and at most 72 bytes");
        }
        String hash = Users.hash(password);
        output.print(Map.of("passwordHash", hash), Stream.of(hash));
        return 0;
    }
}
