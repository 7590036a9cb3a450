package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import java.io.PrintWriter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Prints a command's result for a person or, with {@code --json}, for a program. */
final class Output {
    @CommandLine.Option(names = "--json", description = "Print JSON.")
    boolean json;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    CommandLine.Model.@Nullable CommandSpec spec;

    /** Partners' and customers' words get no control of the terminal. */
    void print(Object data, Stream<String> lines) {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        if (json) {
            out.println(Json.write(data));
        } else {
            lines.forEach(line -> out.println(line.replaceAll("\\p{Cc}", " ")));
        }
        out.flush();
    }
}
