package dev.waybill.provider.supplier.rows.stock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.provider.supplier.rows.stock.StockRow.Figures;
import dev.waybill.provider.supplier.rows.stock.StockSettings.RepeatedSkus;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Adds up the rows of one SKU into a level for each location. A SKU with a row in doubt keeps the figures that it had. */
final class SkuTotals {
    private static final Predicate<String> TOTAL = Vocabulary.values("total");

    private final @Nullable RepeatedSkus repeatedSkus;
    private final Remarks remarks;

    SkuTotals(StockSettings settings, Remarks remarks) {
        repeatedSkus = settings.repeatedSkus();
        this.remarks = remarks;
    }

    List<StockLevel> levels(String sku, List<StockRow> rows) {
        Optional<StockRow> refused =
                rows.stream().filter(row -> row.figures() == null).findFirst();
        if (refused.isPresent()) {
            rows.stream()
                    .filter(row -> row.figures() != null)
                    .forEach(row -> remarks.skip(
                            row.place(),
                            "It is passed over, because %s of the same SKU is refused"
                                    .formatted(refused.get().place())));
            return List.of();
        } else if (rows.size() == 1) {
            return List.of(level(sku, rows));
        }
        Collection<List<StockRow>> byLocation =
                group(withoutTotals(rows), row -> requireNonNullElse(row.location(), ""));
        if (repeatedSkus == null && byLocation.stream().anyMatch(SkuTotals::isUnclear)) {
            rows.forEach(row -> remarks.refuse(
                    row.place(),
                    "SKU '%s' has several rows that no bin or lot tells apart. Set repeated-skus to add or last"
                            .formatted(Text.oneLine(sku, 60)),
                    "repeated " + sku));
            return List.of();
        }
        return byLocation.stream().map(here -> level(sku, withoutRepeats(here))).toList();
    }

    /** A total is called one, or has no bin and is the sum of the rows that have one. */
    private List<StockRow> withoutTotals(List<StockRow> rows) {
        List<StockRow> parts = rows.stream()
                .filter(row -> !TOTAL.test(row.bin()) && !TOTAL.test(requireNonNullElse(row.location(), "")))
                .toList();
        List<StockRow> placed = parts.stream()
                .filter(row -> row.location() != null || !row.bin().isEmpty())
                .toList();
        boolean oneIsTheSum = parts.size() == placed.size() + 1
                && !placed.isEmpty()
                && sum(parts).available().compareTo(sum(placed).available().multiply(BigDecimal.valueOf(2))) == 0;
        List<StockRow> kept = parts.isEmpty() ? rows : oneIsTheSum ? placed : parts;
        Set<StockRow> counted = Set.copyOf(kept);
        rows.stream()
                .filter(row -> !counted.contains(row))
                .forEach(row ->
                        remarks.skip(row.place(), "It is the total of its SKU's other rows, and is passed over"));
        return kept;
    }

    /** Rows in one bin that differ could be two pallets, or an old figure and a new one. */
    private static boolean isUnclear(List<StockRow> rows) {
        return group(rows, StockRow::bin).stream()
                .anyMatch(
                        inBin -> inBin.stream().map(StockRow::cells).distinct().count() > 1);
    }

    private List<StockRow> withoutRepeats(List<StockRow> rows) {
        if (repeatedSkus == RepeatedSkus.ADD) {
            return rows;
        }
        List<StockRow> kept = new ArrayList<>();
        for (List<StockRow> inBin : group(rows, StockRow::bin)) {
            StockRow last = inBin.get(inBin.size() - 1);
            kept.add(last);
            inBin.subList(0, inBin.size() - 1)
                    .forEach(row -> remarks.skip(
                            row.place(),
                            "It is passed over for %s, which has the same SKU%s"
                                    .formatted(
                                            last.place(),
                                            repeatedSkus == null ? ". If both count, set repeated-skus to add" : "")));
        }
        return kept;
    }

    private static StockLevel level(String sku, List<StockRow> rows) {
        return new StockLevel(
                sum(rows).level(sku, rows.get(0).location()),
                rows.stream().map(StockRow::place).toList());
    }

    private static Figures sum(List<StockRow> rows) {
        return rows.stream()
                .map(row -> requireNonNull(row.figures()))
                .reduce(Figures::plus)
                .orElseThrow();
    }

    private static Collection<List<StockRow>> group(List<StockRow> rows, Function<StockRow, String> key) {
        return rows.stream()
                .collect(groupingBy(key, LinkedHashMap::new, toList()))
                .values();
    }
}
