package dev.waybill.cli;

import static dev.waybill.json.Json.text;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

@CommandLine.Command(
        name = "audit",
        description =
                "Have a running service compare its stores, itself and its providers. Exits with 1 if anything differs or could not be asked.")
public final class Audit implements Subcommand {

    private static final Duration PAUSE = Duration.ofMillis(300);

    @CommandLine.Mixin
    Remote service = new Remote();

    @CommandLine.Mixin
    Output output = new Output();

    @CommandLine.Option(names = "--last", description = "Show the last report, and start no audit.")
    boolean last;

    @CommandLine.Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for it. Default: 600.")
    int waitSeconds = 600;

    @Override
    public Integer call() throws InterruptedException {
        JsonNode report = service.call(last ? "GET" : "POST", "/audit");
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(last ? 0 : waitSeconds);
        while (report.path("running").asBoolean(false) && System.nanoTime() - deadline < 0) {
            Thread.sleep(PAUSE.toMillis());
            report = service.call("GET", "/audit");
        }
        output.print(
                report,
                Stream.concat(report.path("parts").valueStream().flatMap(Audit::describe), differences(report)));
        boolean isComplete = report.path("parts")
                .valueStream()
                .allMatch(part -> text(part, "state").matches("done|not_possible"));
        return isComplete && report.path("openDifferences").asLong(0) == 0 ? 0 : CommandFailed.REFUSED;
    }

    private static Stream<String> describe(JsonNode part) {
        String state = text(part, "state").replace('_', ' ');
        String figures = state.matches("done|failed")
                ? ": %s checked, %s followed up".formatted(text(part, "checked"), text(part, "followedUp"))
                : "";
        String name = text(part, "id").equals("audit") ? "Waybill itself" : text(part, "id");
        return Stream.concat(
                Stream.of("%-24s %s%s".formatted(name, state, figures)),
                part.path("unchecked").valueStream().map(remark -> "  Could not check: " + remark.asString("")));
    }

    private static Stream<String> differences(JsonNode report) {
        long open = report.path("openDifferences").asLong(0);
        String count =
                open == 0 ? "No open differences." : open == 1 ? "1 open difference." : open + " open differences.";
        return Stream.concat(
                Stream.of("", count),
                report.path("differences")
                        .valueStream()
                        .map(one -> "%-12s %-22s %-20s %s"
                                .formatted(
                                        text(one, "state").replace('_', ' '),
                                        text(one, "kind"),
                                        one.hasNonNull("orderId")
                                                ? text(one, "store") + "/" + text(one, "orderId")
                                                : "",
                                        text(one, "reason"))));
    }
}
