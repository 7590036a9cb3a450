package dev.waybill.cli;

import static dev.waybill.json.Json.text;

import dev.waybill.config.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

@CommandLine.Command(
        name = "dead-letters",
        description = "List or replay a running service's dead letters.",
        subcommands = {DeadLetterCommands.ListAll.class, DeadLetterCommands.Replay.class})
public final class DeadLetterCommands implements Subcommand {
    @Override
    public Integer call() {
        throw new ConfigurationException("Say what to do: waybill dead-letters list, or replay ID...");
    }

    @CommandLine.Command(name = "list", description = "List the open ones, oldest first.")
    static final class ListAll implements Callable<Integer> {
        @CommandLine.Mixin
        Remote service = new Remote();

        @CommandLine.Mixin
        Output output = new Output();

        @Override
        public Integer call() {
            List<JsonNode> letters = new ArrayList<>();
            String cursor = "";
            do {
                JsonNode page = service.call("GET", "/dead-letters?limit=1000&cursor=" + cursor);
                page.path("items").forEach(letters::add);
                cursor = text(page, "next");
            } while (!cursor.isEmpty());
            output.print(
                    letters,
                    letters.isEmpty()
                            ? Stream.of("There are no dead letters.")
                            : letters.stream()
                                    .map(letter -> "%-6s %-12s %-14s %-14s %s"
                                            .formatted(
                                                    text(letter, "id"),
                                                    text(letter, "kind"),
                                                    text(letter, "partner"),
                                                    text(letter, "orderId"),
                                                    text(letter, "reason"))));
            return 0;
        }
    }

    @CommandLine.Command(name = "replay", description = "Try each again. It stops at the first that cannot be.")
    static final class Replay implements Callable<Integer> {
        @CommandLine.Mixin
        Remote service = new Remote();

        @CommandLine.Mixin
        Output output = new Output();

        @CommandLine.Parameters(paramLabel = "ID", arity = "1..*")
        List<Long> ids = new ArrayList<>();

        @Override
        public Integer call() {
            ids.forEach(id ->
                    output.print(service.call("POST", "/dead-letters/" + id + "/replay"), Stream.of("Replayed " + id)));
            return 0;
        }
    }
}
