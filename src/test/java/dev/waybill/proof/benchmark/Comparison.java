package dev.waybill.proof.benchmark;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.Callable;

/** Two figures, each the median of turns that alternate, so that a noisy minute hits both. */
record Comparison(double measured, double against, double leastRatio, double mostRatio) {

    static Comparison of(int turns, Callable<Double> measured, Callable<Double> against) throws Exception {
        double[] ours = new double[turns];
        double[] theirs = new double[turns];
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (int turn = 0; turn < turns; turn++) {
            theirs[turn] = against.call();
            ours[turn] = measured.call();
            ratios.accept(ours[turn] / theirs[turn]);
        }
        return new Comparison(quantile(ours, 0.5), quantile(theirs, 0.5), ratios.getMin(), ratios.getMax());
    }

    static double quantile(double[] values, double share) {
        return Arrays.stream(values).sorted().toArray()[(int) (share * values.length)];
    }

    /** The median of so many runs, in milliseconds. */
    static double millis(int runs, Runnable action) {
        double[] times = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            action.run();
            times[run] = (System.nanoTime() - start) / 1e6;
        }
        return quantile(times, 0.5);
    }

    void atLeast(double target, String what) {
        report(what, "at least " + target, measured / against >= target);
    }

    void atMost(double target, String what) {
        report(what, "at most " + target, measured / against <= target);
    }

    private void report(String what, String target, boolean met) {
        report(
                what,
                "%.2f against %.2f = %.2f (turns %.2f to %.2f)"
                        .formatted(measured, against, measured / against, leastRatio, mostRatio),
                target,
                met);
    }

    static void report(String what, String found, String target, boolean met) {
        System.out.printf("%-6s %s: %s; target %s%n", met ? "met" : "MISSED", what, found, target);
    }
}
