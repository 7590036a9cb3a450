package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Advice;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an import has found so far. */
public final class Findings {
    /**
     * @param imported the rows that said something new
     * @param refused the first {@value #MOST_LISTED} of {@code refusedRows}
     */
    public record Report(
            String file,
            FileKind kind,
            boolean dryRun,
            int rows,
            int imported,
            int alreadyKnown,
            int skipped,
            int refusedRows,
            List<Remark> refused,
            List<Remark> warnings)
            implements ProviderFiles.Report {
        @Override
        public List<String> remarks() {
            return Stream.concat(refused.stream(), warnings.stream())
                    .map(remark -> "Line " + remark.line + ": " + remark.reason)
                    .toList();
        }

        @Override
        public String summary() {
            return "%s: %d rows; %d imported, %d already known, %d passed over, %d refused"
                            .formatted(file, rows, imported, alreadyKnown, skipped, refusedRows)
                    + warnings.stream()
                            .limit(3)
                            .map(warning -> ". Line " + warning.line + ": " + warning.reason)
                            .collect(joining());
        }
    }

    public record Remark(int line, String reason) {}

    /** @param entry null if the row could not even be read */
    record Refused(Remark remark, String identity, ReturnFile.@Nullable Entry entry) {}

    static final int MOST_LISTED = 500;

    int rows;
    int unstoredLevels;
    final BitSet imported = new BitSet();
    final List<Refused> refused = new ArrayList<>();
    private final BitSet skipped = new BitSet();
    private final List<Remark> warnings = new ArrayList<>();

    void add(ReturnFile.Entry entry, Advice.Outcome outcome) {
        String remark = outcome.remark();
        if (outcome.effect() == Advice.Effect.REFUSED) {
            refuse(entry.line(), requireNonNull(remark), entry.identity(), entry);
        } else if (remark != null) {
            warn(entry.line(), remark);
        }
        if (outcome.effect() == Advice.Effect.NEW) {
            imported.set(entry.line());
        }
    }

    void refuse(int line, String reason, String identity, ReturnFile.@Nullable Entry entry) {
        refused.add(new Refused(new Remark(line, reason), Text.digest(identity), entry));
    }

    void skip(int line, String why) {
        skipped.set(line);
        warn(line, why);
    }

    void warn(int line, String warning) {
        if (warnings.size() < MOST_LISTED) {
            warnings.add(new Remark(line, warning));
        }
    }

    boolean leftNothingOut() {
        return refused.isEmpty() && skipped.isEmpty();
    }

    /** @param importedRows given apart for stock, whose rows are all taken at once */
    Report report(ReturnFile.Arrival arrival, int importedRows) {
        List<Remark> refusals = refused.stream()
                .map(Refused::remark)
                .distinct()
                .sorted(Comparator.comparingInt(Remark::line))
                .toList();
        return new Report(
                arrival.name(),
                arrival.kind(),
                arrival.dryRun(),
                rows,
                importedRows,
                rows - importedRows - skipped.cardinality() - refusals.size(),
                skipped.cardinality(),
                refusals.size(),
                refusals.stream().limit(MOST_LISTED).toList(),
                warnings);
    }
}
