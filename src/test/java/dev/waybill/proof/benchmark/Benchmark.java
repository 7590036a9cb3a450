package dev.waybill.proof.benchmark;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "benchmark",
        showDefaultValues = true,
        description = "Measure the packaged jar. The two sides of each ratio take turns in one run.")
public final class Benchmark implements Callable<Integer> {

    enum Part {
        THROUGHPUT,
        POSTGRESQL,
        HISTORY,
        SFTP,
        LIMIT,
        POLL,
        AUDIT,
        MEMORY,
        PAGES,
        START
    }

    @CommandLine.Parameters(description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Part> parts = List.of(Part.values());

    @CommandLine.Option(names = "--warm-up", description = "Seconds of load before a process is measured.")
    int warmUp = 90;

    @CommandLine.Option(names = "--turn", description = "Seconds in each side's turn.")
    int turn = 6;

    @Override
    public Integer call() throws Exception {
        System.out.printf(
                "Java %s, %d cores, %s%n%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), System.getProperty("os.name"));
        Timing timing = new Timing(Duration.ofSeconds(warmUp), Duration.ofSeconds(turn));
        try (Throughput throughput = new Throughput(timing)) {
            for (Part part : parts) {
                switch (part) {
                    case THROUGHPUT -> throughput.againstTheRelay();
                    case POSTGRESQL -> throughput.onPostgres();
                    case HISTORY -> throughput.withHistory();
                    case SFTP -> SupplierFiles.measure(timing);
                    case LIMIT -> CallBudget.drainAtTheLimit();
                    case POLL -> CallBudget.statusCycle();
                    case AUDIT -> AuditCost.measure();
                    case MEMORY -> SmallHeap.measure();
                    case PAGES -> Pages.measure();
                    case START -> StartUp.measure();
                }
            }
        }
        return 0;
    }
}
