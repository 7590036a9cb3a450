package dev.waybill.provider.supplier.rows.stock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.waybill.catalog.stock.ProviderSkus;
import dev.waybill.catalog.stock.ProviderSkus.Known;
import dev.waybill.provider.supplier.rows.ClosingLine;
import dev.waybill.provider.supplier.rows.FileRows;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowGroups;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.Sheets;
import dev.waybill.provider.supplier.rows.stock.StockSettings.Locations;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A stock file. */
public final class StockFile implements FileRows {
    /** The columns that settings can name. */
    public static final List<Column> COLUMNS = StockColumns.ALL;

    private final Map<String, StockRows> bySheet = new LinkedHashMap<>();
    private final StockSettings settings;
    private final ProviderSkus.Lookup known;
    private final Remarks remarks;
    private final SkuTotals totals;
    private final boolean listsAllLocations;

    /** Why a SKU that it leaves out may be in it after all. */
    private @Nullable String gap;

    private boolean hasAKnownSku;
    private int rowsRead;

    /** @throws UnreadableFile if no row of it can be trusted */
    public StockFile(
            byte[] content, ReadOptions options, StockSettings settings, ProviderSkus.Lookup known, Remarks remarks) {
        this.settings = settings;
        this.known = known;
        this.remarks = remarks;
        totals = new SkuTotals(settings, remarks);
        Sheets sheets = Sheets.read(content, COLUMNS, options, remarks);
        sheets.choices().stream()
                .map(choice -> new StockRows(choice, settings, known))
                .forEach(rows -> bySheet.put(requireNonNullElse(rows.table.sheet(), ""), rows));
        gap = sheets.isWhole() ? null : "a sheet is passed over";
        listsAllLocations = settings.locations() == null
                ? bySheet.values().stream().allMatch(rows -> rows.columns.locationsAreShelves())
                : settings.locations() == Locations.ALL;
    }

    @Override
    public List<Table> tables() {
        return bySheet.values().stream().map(rows -> rows.table).toList();
    }

    @Override
    public Optional<String> exportedBy() {
        return Optional.empty();
    }

    /** Whether a SKU has nothing at the locations that the file does not give for it. */
    public boolean listsAllLocations() {
        return listsAllLocations;
    }

    /** @param batches each has all the levels of the SKUs that it has any of */
    public void forEach(Consumer<List<StockLevel>> batches, IntConsumer progress) {
        new RowGroups<StockRow>(
                        this::rows,
                        size(),
                        row -> ProviderSkus.fold(readerOf(row).skuOf(row)))
                .forEach(this::read, rows -> batches.accept(levels(rows)), progress);
    }

    /** Once it has been read: why a SKU that it leaves out cannot be taken to have none, apart from refused rows. */
    public Optional<String> gap() {
        boolean sureOfSkus = hasAKnownSku || bySheet.values().stream().allMatch(rows -> rows.columns.isSureOfSku());
        return Optional.ofNullable(sureOfSkus ? gap : "none of its SKUs is known. Set columns.sku");
    }

    private List<StockRow> read(Row row) {
        StockRows reader = readerOf(row);
        boolean isLast = ++rowsRead == size();
        String sku = reader.skuOf(row);
        try {
            if ((row.isLone() || ClosingLine.is(row)) && !namesAKnownSku(sku)) {
                passOver(row, isLast);
                return List.of();
            }
            return List.of(reader.read(row, remarks));
        } catch (BadRow bad) {
            remarks.refuse(row, bad);
            return sku.isEmpty() ? List.of() : List.of(new StockRow(RowPlace.of(row), sku, null, "", null, ""));
        }
    }

    private boolean namesAKnownSku(String text) {
        return !text.isEmpty()
                && !known.alike(List.of(text, text.split("[\\s;|]", 2)[0])).isEmpty();
    }

    /** A heading or a closing line hides no SKU. One word at the very end may be where the file was cut off. */
    private void passOver(Row row, boolean isLast) {
        boolean closes = ClosingLine.is(row);
        remarks.skip(
                RowPlace.of(row),
                closes ? "It closes the report, and is passed over" : "It has only one cell, and is passed over");
        if (isLast && !closes && !row.texts().get(0).contains(" ")) {
            gap = "it may be cut off at " + RowPlace.of(row);
        }
    }

    private List<StockLevel> levels(List<StockRow> rows) {
        Map<String, List<StockRow>> bySku =
                rows.stream().collect(groupingBy(StockRow::sku, LinkedHashMap::new, toList()));
        Map<String, List<Known>> alike = known.alike(bySku.keySet());
        hasAKnownSku |= !alike.isEmpty();
        Map<String, List<StockRow>> byKnownSku = new LinkedHashMap<>();
        bySku.forEach((written, ofSku) -> spelling(
                        written, alike.getOrDefault(ProviderSkus.fold(written), List.of()), bySku.keySet(), ofSku)
                .ifPresent(sku -> byKnownSku
                        .computeIfAbsent(sku, any -> new ArrayList<>(1))
                        .addAll(ofSku)));
        List<StockLevel> levels = new ArrayList<>();
        byKnownSku.forEach((sku, ofSku) -> {
            List<StockLevel> found = totals.levels(sku, ofSku);
            alike.getOrDefault(ProviderSkus.fold(sku), List.of()).stream()
                    .filter(stored -> stored.sku().equals(sku))
                    .forEach(stored -> warnOfOtherLocations(stored, found));
            levels.addAll(found);
        });
        return levels;
    }

    /**
     * The SKU as it is known, if what was written differs from just one in case or leading zeros. The catalogue outranks
     * earlier files. Empty if several fit.
     */
    private Optional<String> spelling(String written, List<Known> alike, Set<String> inFile, List<StockRow> rows) {
        List<Known> others = alike.stream()
                .filter(stored -> stored.sku().equals(written) || !inFile.contains(stored.sku()))
                .toList();
        boolean catalogued = others.stream().anyMatch(Known::isCatalogued);
        List<String> fitting = others.stream()
                .filter(stored -> stored.isCatalogued() == catalogued)
                .map(Known::sku)
                .toList();
        if (fitting.isEmpty() || fitting.contains(written)) {
            return Optional.of(written);
        } else if (fitting.size() == 1) {
            remarks.warn(rows.get(0).place(), "'%s' is read as %s".formatted(written, fitting.get(0)));
            return Optional.of(fitting.get(0));
        }
        rows.forEach(row -> remarks.refuse(
                row.place(),
                "'%s' could be %s. Ask for the SKU as it is in the catalogue"
                        .formatted(written, String.join(" or ", fitting)),
                "spelling " + written));
        return Optional.empty();
    }

    /** Each warehouse may send a file of its own, or the goods may have moved. */
    private void warnOfOtherLocations(Known stored, List<StockLevel> levels) {
        if (listsAllLocations || settings.complete() || settings.locations() != null || levels.isEmpty()) {
            return;
        }
        stored.stockedAt().stream()
                .filter(location -> levels.stream()
                        .noneMatch(found ->
                                location.equals(requireNonNullElse(found.level().location(), ""))))
                .findFirst()
                .ifPresent(location -> remarks.warn(
                        levels.get(0).places().get(0),
                        "%s keeps the stock that an earlier file gave %s. Set locations to all if each file has all of a SKU's stock, or else to some"
                                .formatted(stored.sku(), location.isEmpty() ? "with no location" : "at " + location)));
    }

    private StockRows readerOf(Row row) {
        return requireNonNull(bySheet.get(requireNonNullElse(row.sheet(), "")));
    }
}
