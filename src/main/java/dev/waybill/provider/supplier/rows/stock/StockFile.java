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
import dev.waybill.provider.supplier.rows.SupplierFile;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.provider.supplier.rows.stock.StockSettings.Locations;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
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
import java.util.function.Predicate;

/** A stock file. */
public final class StockFile implements FileRows {
    /** The columns that settings can name. */
    public static final List<Column> COLUMNS = StockColumns.ALL;

    private static final Predicate<String> TOTAL = Vocabulary.values("total");

    private final Map<String, StockRows> bySheet = new LinkedHashMap<>();
    private final StockSettings settings;
    private final ProviderSkus.Lookup known;
    private final Remarks remarks;
    private final SkuTotals totals;
    private final boolean listsAllLocations;

    private final boolean hasAllSheets;
    private final EndOfFile end = new EndOfFile();
    private boolean hasAKnownSku;
    private int rowsRead;

    /** @throws UnreadableFile if no row of it can be trusted */
    public StockFile(SupplierFile file, StockSettings settings, ProviderSkus.Lookup known, Remarks remarks) {
        this.settings = settings;
        this.known = known;
        this.remarks = remarks;
        totals = new SkuTotals(settings, remarks);
        Sheets sheets =
                Sheets.read(file, COLUMNS, Vocabulary.phrases("titles-of-no-data", "titles-of-no-stock"), remarks);
        sheets.choices().stream()
                .map(choice -> new StockRows(choice, settings, known, file.today()))
                .forEach(rows -> bySheet.put(requireNonNullElse(rows.table.sheet(), ""), rows));
        hasAllSheets = sheets.isWhole();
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
        if (!isSureOfSkus()) {
            remarks.note(
                    "None of its SKUs is known, and no header says that they are SKUs. If they are not, set columns.sku");
        }
    }

    /** Once it has been read: why a SKU that it leaves out cannot be taken to have none, apart from refused rows. */
    public Optional<String> gap() {
        if (!hasAllSheets) {
            return Optional.of("a sheet is passed over");
        } else if (!isSureOfSkus()) {
            return Optional.of("none of its SKUs is known. Set columns.sku");
        }
        return end.cutOffAt(size()).map(place -> "it may be cut off at " + place);
    }

    private boolean isSureOfSkus() {
        return hasAKnownSku || bySheet.values().stream().allMatch(rows -> rows.columns.isSureOfSku());
    }

    private List<StockRow> read(Row row) {
        StockRows reader = readerOf(row);
        boolean isLast = ++rowsRead == size();
        String sku = reader.skuOf(row);
        boolean closes = ClosingLine.is(row) || isTotal(sku) || (isLast && sku.equalsIgnoreCase("trailer"));
        if ((closes || row.isLone()) && !namesAKnownSku(sku)) {
            end.see(row, isLast, closes);
            remarks.skip(
                    RowPlace.of(row),
                    closes
                            ? "It closes the report or a part of it, and is passed over"
                            : "It has only one cell, and is passed over");
            return List.of();
        }
        try {
            return List.of(reader.read(row, remarks));
        } catch (BadRow bad) {
            remarks.refuse(row, bad);
            return sku.isEmpty() ? List.of() : List.of(new StockRow(RowPlace.of(row), sku, null, "", null, ""));
        }
    }

    /** It is in words, as TOTAL-5 is not. */
    private static boolean isTotal(String sku) {
        return sku.chars().allMatch(each -> Character.isLetter(each) || each == ' ' || each == ':') && TOTAL.test(sku);
    }

    private boolean namesAKnownSku(String text) {
        return !text.isEmpty()
                && !known.alike(List.of(text, text.split("[\\s;|]", 2)[0])).isEmpty();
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
            List<String> stockedAt = alike.getOrDefault(ProviderSkus.fold(sku), List.of()).stream()
                    .filter(stored -> stored.sku().equals(sku))
                    .flatMap(stored -> stored.stockedAt().stream())
                    .toList();
            List<StockLevel> found = totals.levels(
                    sku, ofSku.stream().map(row -> row.spelledAs(stockedAt)).toList());
            warnOfOtherLocations(sku, stockedAt, found);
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
    private void warnOfOtherLocations(String sku, List<String> stockedAt, List<StockLevel> levels) {
        if (listsAllLocations || settings.complete() || settings.locations() != null || levels.isEmpty()) {
            return;
        }
        stockedAt.stream()
                .filter(location -> levels.stream()
                        .noneMatch(found ->
                                location.equals(requireNonNullElse(found.level().location(), ""))))
                .findFirst()
                .ifPresent(location -> remarks.warn(
                        levels.get(0).places().get(0),
                        "%s keeps the stock that an earlier file gave %s. Set locations to all if each file has all of a SKU's stock, or else to some"
                                .formatted(sku, location.isEmpty() ? "with no location" : "at " + location)));
    }

    private StockRows readerOf(Row row) {
        return requireNonNull(bySheet.get(requireNonNullElse(row.sheet(), "")));
    }
}
