package dev.waybill.catalog;

import dev.waybill.tabular.ColumnUse;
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
 * @param columns what each column of a table was taken for; none for a JSON list
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record ImportReport(
        boolean dryRun,
        int processed,
        int succeeded,
        int failed,
        int changed,
        List<BadLine> errors,
        List<Warning> warnings,
        List<ColumnUse> columns) {
    public record BadLine(int line, String code, String message) {}

    /** Something about the whole file that did not stop any row. */
    public record Warning(String message) {}

    /** Gathers a report. */
    public static final class Count {
        private final List<BadLine> errors = new ArrayList<>();
        private final KeySet changed = new KeySet();
        private List<Warning> warnings = List.of();
        private List<ColumnUse> columns = List.of();
        private int processed;
        private int failed;

        public int process() {
            return ++processed;
        }

        public void change(String id) {
            changed.add(id);
        }

        public void describe(List<ColumnUse> uses, List<String> doubts) {
            columns = uses;
            warnings = doubts.stream().map(Warning::new).toList();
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
                    changed.size(),
                    errors.stream().sorted(Comparator.comparing(BadLine::line)).toList(),
                    warnings,
                    columns);
        }
    }
}
