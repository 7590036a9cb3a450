package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.provider.supplier.rows.FileRows;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.advice.Entry;
import dev.waybill.tabular.ColumnUse;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an import has found so far. */
public final class Findings implements Remarks {
    /**
     * @param imported the rows that said something new
     * @param refused the first {@value #MOST_LISTED} of {@code refusedRows}
     * @param exportedBy the program that wrote the file, if that is a known one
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
            List<Remark> warnings,
            List<ColumnUse> columns,
            @Nullable String exportedBy)
            implements ProviderFiles.Report {
        @Override
        public List<String> remarks() {
            return Stream.concat(refused.stream(), warnings.stream())
                    .map(Remark::describe)
                    .toList();
        }

        @Override
        public String summary() {
            return "%s: %d rows; %d imported, %d already known, %d passed over, %d refused"
                            .formatted(file, rows, imported, alreadyKnown, skipped, refusedRows)
                    + (columns.isEmpty() ? "" : ". " + Text.oneLine(ColumnUse.describe(columns), 600))
                    + warnings.stream()
                            .limit(3)
                            .map(warning -> ". " + warning.describe())
                            .collect(joining());
        }
    }

    /** @param line 0 for the file as a whole */
    public record Remark(
            int line,
            String reason,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String sheet) {
        Remark(RowPlace place, String reason) {
            this(place.line(), reason, place.sheet());
        }

        RowPlace place() {
            return new RowPlace(sheet, line);
        }

        private String describe() {
            return line == 0 ? reason : "L" + place().toString().substring(1) + ": " + reason;
        }
    }

    /**
     * What staff are to be told of.
     *
     * @param entry null unless a replay can try the row again
     * @param isRecorded the row is imported, and only leaves a question
     */
    record Concern(Remark remark, String identity, @Nullable Entry entry, boolean isRecorded) {}

    /** A row with several outcomes counts under the first of these. */
    private enum Outcome {
        REFUSED,
        IMPORTED,
        SKIPPED
    }

    static final int MOST_LISTED = 500;

    /** A file that grows each day repeats its old refusals, so far more are kept than are told. */
    private static final int MOST_KEPT = 20_000;

    static final Comparator<Remark> BY_PLACE = Comparator.comparing(
                    Remark::sheet, Comparator.nullsFirst(Comparator.<String>naturalOrder()))
            .thenComparingInt(Remark::line);

    final List<Concern> concerns = new ArrayList<>();
    int concernsNotKept;

    private final Map<String, Map<Outcome, BitSet>> linesBySheet = new HashMap<>();
    private final Set<Remark> notes = new LinkedHashSet<>();
    private final Set<Remark> warnings = new LinkedHashSet<>();
    private final Set<Remark> skips = new LinkedHashSet<>();

    @Override
    public void refuse(RowPlace place, String reason, String identity) {
        mark(place, Outcome.REFUSED);
        keep(new Concern(new Remark(place, reason), Text.digest(identity), null, false));
    }

    void refuse(Entry entry, String reason) {
        mark(entry.place(), Outcome.REFUSED);
        keep(new Concern(new Remark(entry.place(), reason), Text.digest(entry.identity()), entry, false));
    }

    void ask(Entry entry, String question) {
        warn(entry.place(), question);
        keep(new Concern(new Remark(entry.place(), question), Text.digest(question + entry.order()), null, true));
    }

    @Override
    public void skip(RowPlace place, String why) {
        mark(place, Outcome.SKIPPED);
        list(skips, new Remark(place, why));
    }

    @Override
    public void warn(RowPlace place, String warning) {
        list(warnings, new Remark(place, warning));
    }

    @Override
    public void note(String warning) {
        list(notes, new Remark(0, warning, null));
    }

    void imported(RowPlace place) {
        mark(place, Outcome.IMPORTED);
    }

    boolean hasRefusals() {
        return count(Outcome.REFUSED) > 0;
    }

    /** Warnings about the whole file come first, and no number of rows that are passed over crowds out the others. */
    Report report(ReturnFile file) {
        FileRows rows = file.rows;
        int refused = count(Outcome.REFUSED);
        int imported = count(Outcome.IMPORTED) - refused;
        int skipped = count(Outcome.SKIPPED) - refused - imported;
        return new Report(
                file.arrival.name(),
                file.arrival.kind(),
                file.arrival.dryRun(),
                file.size(),
                imported,
                file.size() - refused - imported - skipped,
                skipped,
                refused,
                concerns.stream()
                        .filter(concern -> !concern.isRecorded)
                        .map(Concern::remark)
                        .distinct()
                        .sorted(BY_PLACE)
                        .limit(MOST_LISTED)
                        .toList(),
                Stream.of(notes, warnings, skips)
                        .flatMap(Set::stream)
                        .limit(MOST_LISTED)
                        .sorted(BY_PLACE)
                        .toList(),
                rows == null ? List.of() : rows.columns(),
                rows == null ? null : rows.exportedBy().orElse(null));
    }

    private void mark(RowPlace place, Outcome outcome) {
        linesBySheet
                .computeIfAbsent(requireNonNullElse(place.sheet(), ""), any -> new EnumMap<>(Outcome.class))
                .computeIfAbsent(outcome, any -> new BitSet())
                .set(place.line());
    }

    /** The rows with this outcome or an earlier one. */
    private int count(Outcome last) {
        int count = 0;
        for (Map<Outcome, BitSet> sheet : linesBySheet.values()) {
            BitSet lines = new BitSet();
            sheet.forEach((outcome, some) -> lines.or(outcome.compareTo(last) <= 0 ? some : new BitSet()));
            count += lines.cardinality();
        }
        return count;
    }

    private void keep(Concern concern) {
        if (concerns.size() < MOST_KEPT) {
            concerns.add(concern);
        } else {
            concernsNotKept++;
        }
    }

    private static void list(Set<Remark> remarks, Remark remark) {
        if (remarks.size() < MOST_LISTED) {
            remarks.add(remark);
        }
    }
}
