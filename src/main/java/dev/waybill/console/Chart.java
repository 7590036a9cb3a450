package dev.waybill.console;

import dev.waybill.operations.HourlyEvents.Hour;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** The last day's stages as bars, in percentages of an SVG of any width. */
public record Chart(List<Bar> bars, List<Label> hours, List<Total> totals, long top) {
    public record Bar(String stage, String x, String y, String height, String title) {}

    public record Label(String x, String text) {}

    public record Total(String stage, long count) {}

    private record Stage(String name, ToLongFunction<Hour> count) {}

    private static final List<Stage> STAGES = List.of(
            new Stage("received", Hour::received),
            new Stage("submitted", Hour::submitted),
            new Stage("shipped", Hour::shipped),
            new Stage("delivered", Hour::delivered));
    private static final double PLOT = 88;

    static Chart of(List<Hour> day) {
        long most = day.stream()
                .flatMapToLong(hour -> STAGES.stream().mapToLong(stage -> stage.count.applyAsLong(hour)))
                .max()
                .orElse(0);
        long step = (long) Math.pow(10, Long.toString(most).length() - 1);
        long top = Math.max(1, (most + step - 1) / step * step);
        double slot = 100.0 / day.size();
        List<Bar> bars = new ArrayList<>();
        List<Label> hours = new ArrayList<>();
        for (int at = 0; at < day.size(); at++) {
            String clock = day.get(at).start().toString().substring(11, 16);
            if (at % 4 == 2) {
                hours.add(new Label(percent((at + 0.5) * slot), clock));
            }
            for (Stage stage : STAGES) {
                long count = stage.count.applyAsLong(day.get(at));
                double height = PLOT * count / top;
                bars.add(new Bar(
                        stage.name,
                        percent((at + 0.1 + 0.2 * STAGES.indexOf(stage)) * slot),
                        percent(PLOT - height),
                        percent(height),
                        clock + ": " + count + " " + stage.name));
            }
        }
        return new Chart(
                bars,
                hours,
                STAGES.stream()
                        .map(stage -> new Total(
                                stage.name, day.stream().mapToLong(stage.count).sum()))
                        .toList(),
                top);
    }

    public boolean isBlank() {
        return totals.stream().allMatch(total -> total.count == 0);
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.2f%%", value);
    }
}
