package dev.waybill.proof.model;

import dev.waybill.proof.Rule;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "model",
        showDefaultValues = true,
        description =
                "Play random shop life against the ledger, and count from the partners' side. Status 1 on any fault.")
public final class Model implements Callable<Integer> {
    @CommandLine.Option(names = "--orders", description = "Each has its own seed, counting up from the first.")
    int orders = 10_000;

    @CommandLine.Option(names = "--steps", description = "For each order.")
    int steps = 60;

    @CommandLine.Option(names = "--seed")
    long seed = 1;

    @CommandLine.Option(
            names = "--without",
            description = "Switch a rule off: ${COMPLETION-CANDIDATES}. The run must then fail.")
    Rule without;

    @Override
    public Integer call() throws Exception {
        String fault = without == null
                ? firstFault(seed, orders, steps)
                : firstFaultWithout(without, Files.createTempDirectory("waybill-model"), seed, orders, steps);
        System.out.println(
                fault.isEmpty() ? "PASS: %,d orders of %d steps".formatted(orders, steps) : "FAULT " + fault);
        return fault.isEmpty() ? 0 : 1;
    }

    /** The fault with the story that led to it, or the empty text. */
    public static String firstFault(long firstSeed, int orders, int steps) {
        for (long seed = firstSeed; seed < firstSeed + orders; seed++) {
            Story story = new Story(seed);
            try {
                story.play(steps);
            } catch (AssertionError | RuntimeException fault) {
                return "seed %d: %s%n%s"
                        .formatted(seed, fault instanceof AssertionError ? fault.getMessage() : traceOf(fault), story);
            }
        }
        return "";
    }

    private static String traceOf(Throwable crash) {
        return "crashed: " + crash + " at "
                + Arrays.stream(crash.getStackTrace()).limit(12).toList();
    }

    /** In a class loader of its own, so that nothing else in this process runs without the rule. */
    static String firstFaultWithout(Rule rule, Path folder, long firstSeed, int orders, int steps) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : rule.classPathWithout(folder).split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            return (String) loader.loadClass(Model.class.getName())
                    .getMethod("firstFault", long.class, int.class, int.class)
                    .invoke(null, firstSeed, orders, steps);
        }
    }
}
