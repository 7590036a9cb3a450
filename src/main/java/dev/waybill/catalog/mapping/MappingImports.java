package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNull;

import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.ImportLimits;
import dev.waybill.catalog.ImportReport;
import dev.waybill.catalog.JsonItems;
import dev.waybill.catalog.KeySet;
import dev.waybill.catalog.mapping.MappingError.Code;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Imports a table or a JSON list. It streams, commits in small batches and can be repeated; good rows stand without the bad. */
@Component
public class MappingImports {
    /** Enough to share the cost of a commit, and few enough not to keep new orders waiting. */
    private static final int SKUS_PER_COMMIT = 200;

    private static final int ROWS_PER_COMMIT = 20_000;

    /** About what a component's row takes while it waits for the end of the file. */
    private static final int COMPONENT_BYTES = 500;

    private record Entry(int line, List<Edit> edits) {}

    private final Mappings mappings;
    private final MappingTable table;
    private final ReadOptions options;

    MappingImports(Mappings mappings, MappingTable table, CatalogSettings settings) {
        this.mappings = mappings;
        this.table = table;
        options = settings.mappingFiles();
    }

    /** @param progress told how many rows have been read */
    public ImportReport run(byte[] file, boolean dryRun, String by, IntConsumer progress) {
        Run run = new Run(dryRun ? new Ledger.Draft(table) : null, by, progress);
        try {
            Consumer<Items> source;
            if (JsonItems.isJson(file)) {
                source = items -> JsonItems.forEach(
                        file,
                        "mappings",
                        (item, line) -> items.add(line, () -> EditReader.sku(item), () -> EditReader.read(item)));
            } else {
                Table rows = Table.read(file, MappingRows.COLUMNS, options);
                ImportLimits.require(rows.size(), ImportLimits.ROWS, "rows");
                run.count.describe(rows.columns(), List.of());
                source = items -> rows.rows()
                        .forEach(row -> items.add(row.line(), () -> MappingRows.sku(row), () -> MappingRows.read(row)));
            }
            Size size = new Size();
            source.accept(size);
            run.bytesHeld = file.length + size.components * COMPONENT_BYTES;
            source.accept(run);
            return run.finish();
        } catch (UnreadableFile e) {
            throw Code.BAD_REQUEST.of("The file cannot be read. " + e.getMessage());
        }
    }

    /** Takes a file's rows or items. Either supplier may refuse its item. */
    private interface Items {
        void add(int line, Supplier<String> skuReader, Supplier<List<Edit>> editReader);
    }

    /** Refuses a file that is too large, before any of it is imported. */
    private static final class Size implements Items {
        private int rows;
        private long components;

        @Override
        public void add(int line, Supplier<String> skuReader, Supplier<List<Edit>> editReader) {
            ImportLimits.require(++rows, ImportLimits.ROWS, "rows");
            try {
                for (Edit edit : editReader.get()) {
                    components += edit instanceof Edit.Components bundle
                            ? Math.max(1, bundle.components().size())
                            : 0;
                }
            } catch (MappingError | BadRow reportedInItsTurn) {
                return;
            }
            ImportLimits.require(components, ImportLimits.BUNDLE_COMPONENTS, "components of bundles");
        }
    }

    private final class Run implements Items {
        private final Ledger.@Nullable Draft draft;
        private final String by;
        private final IntConsumer progress;
        private final ImportReport.Count count = new ImportReport.Count();
        private final Map<String, List<Entry>> batch = new LinkedHashMap<>();
        /** Kept for last, because a bundle can come before its components. */
        private final Map<String, List<Entry>> bundles = new LinkedHashMap<>();
        /** A bundle that has lost a row would ship short. */
        private final KeySet spoiled = new KeySet();

        private int batchRows;
        /** By the file and its bundles. */
        private long bytesHeld;

        Run(Ledger.@Nullable Draft draft, String by, IntConsumer progress) {
            this.draft = draft;
            this.by = by;
            this.progress = progress;
        }

        @Override
        public void add(int line, Supplier<String> skuReader, Supplier<List<Edit>> editReader) {
            progress.accept(count.process());
            String sku = "";
            try {
                sku = skuReader.get();
                Map<Boolean, List<Edit>> edits =
                        editReader.get().stream().collect(Collectors.partitioningBy(Edit.Components.class::isInstance));
                if ((batch.size() >= SKUS_PER_COMMIT && !batch.containsKey(sku)) || ++batchRows > ROWS_PER_COMMIT) {
                    flush(batch, this::link);
                    batchRows = 0;
                }
                batch.computeIfAbsent(sku, any -> new ArrayList<>())
                        .add(new Entry(line, requireNonNull(edits.get(false))));
                List<Edit> components = requireNonNull(edits.get(true));
                if (!components.isEmpty()) {
                    bundles.computeIfAbsent(sku, any -> new ArrayList<>()).add(new Entry(line, components));
                }
            } catch (MappingError | BadRow refusal) {
                fail(line, refusal);
                spoiled.add(sku);
            }
        }

        ImportReport finish() {
            flush(batch, this::link);
            bundles.forEach((sku, entries) -> {
                batch.put(sku, entries);
                if (batch.size() >= SKUS_PER_COMMIT) {
                    flush(batch, this::bundle);
                }
            });
            flush(batch, this::bundle);
            return count.report(draft != null);
        }

        private interface Step {
            /** @throws MappingError to leave the mapping as it was, once the rows at fault have been counted */
            Mapping apply(Mappings.Editor editor, Mapping mapping, List<Entry> entries);
        }

        private void flush(Map<String, List<Entry>> some, Step step) {
            Function<Mappings.Editor, Boolean> all = editor -> {
                some.forEach((sku, entries) -> {
                    try {
                        if (editor.edit(sku, null, mapping -> step.apply(editor, mapping, entries))
                                .isChange()) {
                            count.change(sku);
                        }
                    } catch (MappingError refusal) {
                        entries.forEach(entry -> fail(entry.line, refusal));
                    }
                });
                return true;
            };
            Boolean unused = draft == null ? mappings.write(by, all) : all.apply(mappings.rehearse(draft, by));
            some.clear();
            if (draft != null) {
                ImportLimits.requireRoomForDryRun(bytesHeld + draft.bytes());
            }
        }

        /** Row by row. If none stands, no empty mapping is left behind. */
        private Mapping link(Mappings.Editor editor, Mapping start, List<Entry> entries) {
            Mapping mapping = start;
            Map<List<Object>, Edit.Primary> given = new HashMap<>();
            int good = 0;
            for (Iterator<Entry> rest = entries.iterator(); rest.hasNext(); ) {
                Entry entry = rest.next();
                try {
                    Mapping edited = mapping;
                    for (Edit edit : entry.edits) {
                        requireOneValue(edit, given);
                        edited = editor.apply(edited, edit);
                    }
                    mapping = edited;
                    good++;
                } catch (MappingError refusal) {
                    fail(entry.line, refusal);
                    rest.remove();
                    Optional.ofNullable(bundles.get(start.sku()))
                            .ifPresent(later -> later.removeIf(other -> other.line == entry.line));
                }
            }
            if (good == 0) {
                throw Code.BAD_REQUEST.of("No row stands");
            }
            return mapping;
        }

        private static void requireOneValue(Edit edit, Map<List<Object>, Edit.Primary> given) {
            if (edit instanceof Edit.Primary primary) {
                Edit.Primary earlier =
                        given.putIfAbsent(List.of(primary.side(), primary.source(), primary.type()), primary);
                if (earlier != null && !earlier.equals(primary)) {
                    throw Code.MAPPING_CONFLICT.of("An earlier row gives %s's %s as '%s'"
                            .formatted(primary.source(), primary.type(), earlier.value()));
                }
            }
        }

        /** All of a bundle's components, or none. */
        private Mapping bundle(Mappings.Editor editor, Mapping mapping, List<Entry> entries) {
            if (entries.isEmpty() || spoiled.contains(mapping.sku())) {
                throw Code.INVALID_BUNDLE.of(
                        "Its components are left as they were, because another of its rows cannot be read");
            }
            Map<String, Integer> components = new LinkedHashMap<>();
            entries.forEach(entry -> ((Edit.Components) entry.edits.get(0))
                    .components()
                    .forEach((sku, quantity) -> EditReader.add(components, sku, quantity)));
            return editor.apply(mapping, new Edit.Components(components));
        }

        private void fail(int line, RuntimeException refusal) {
            count.fail(
                    line,
                    refusal instanceof MappingError error
                            ? MappingError.Body.of(error).code()
                            : Code.BAD_REQUEST.name(),
                    refusal.getMessage());
        }
    }
}
