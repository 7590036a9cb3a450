package dev.waybill.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * What an import did, or would do.
 *
 * @param processed rows of a table, or items of a JSON list
 * @param changed how many mappings or products are not as they were
 * @param errors the first thousand, by line
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record ImportReport(
        boolean dryRun, int processed, int succeeded, int failed, int changed, List<BadLine> errors) {
    public record BadLine(int line, String code, String message) {}

    /** Gathers a report. */
    public static final class Count {
        private final List<BadLine> errors = new ArrayList<>();
        private int processed;
        private int failed;
        private int changed;

        public int process() {
            return ++processed;
        }

        public void change() {
            changed++;
        }

        public void fail(int line, String code, @Nullable String message) {
            if (++failed <= 1000) {
                errors.add(new BadLine(line, code, String.valueOf(message)));
            }
        }

        public ImportReport report(boolean dryRun) {
            return new ImportReport(
                    dryRun,
                    processed,
                    processed - failed,
                    failed,
                    changed,
                    errors.stream().sorted(Comparator.comparing(BadLine::line)).toList());
        }
    }
}
