package dev.waybill.catalog.stock;

import static java.util.stream.Collectors.groupingBy;

import dev.waybill.catalog.mapping.Side;
import dev.waybill.provider.StockReport;
import dev.waybill.storage.Database;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Finds the SKUs that a provider is known to have, whatever their case and leading zeros. */
@Component
public class ProviderSkus {
    /**
     * @param isCatalogued the catalogue or an open order has it, and not only an earlier report of stock
     * @param stockedAt the locations at which some is available; empty text stands for no location
     */
    public record Known(String sku, boolean isCatalogued, List<String> stockedAt) {
        private Known with(Known other) {
            return new Known(
                    sku,
                    isCatalogued || other.isCatalogued,
                    Stream.concat(stockedAt.stream(), other.stockedAt.stream()).toList());
        }
    }

    public interface Lookup {
        /** By their {@link #fold}. A SKU that is like none has no entry. */
        Map<String, List<Known>> alike(Collection<String> skus);
    }

    private static final int SKUS_PER_QUERY = 250;

    /** A canonical SKU is the provider's too, unless it has one of its own for the product. */
    private static final String ALIKE = """
            SELECT sku, 0 AS catalogued, CASE WHEN available > 0 THEN location END AS location
              FROM stock WHERE provider = :provider AND ltrim(lower(sku), '0') IN (:folds)
            UNION ALL SELECT value, 1, NULL FROM identifiers
              WHERE ltrim(lower(value), '0') IN (:folds) AND scope || '/' || source = :link AND type = 'sku'
            UNION ALL SELECT sku, 1, NULL FROM (
              SELECT sku FROM variants WHERE ltrim(lower(sku), '0') IN (:folds)
              UNION SELECT sku FROM mappings WHERE ltrim(lower(sku), '0') IN (:folds)) canonical
              WHERE NOT EXISTS (SELECT 1 FROM identifiers i
                WHERE i.sku = canonical.sku AND i.scope || '/' || i.source = :link AND i.type = 'sku')""";

    private final Database database;

    ProviderSkus(Database database) {
        this.database = database;
    }

    /** As the database's indexes have it. */
    public static String fold(String sku) {
        StringBuilder fold = new StringBuilder(sku.length());
        for (int at = 0; at < sku.length(); at++) {
            char each = sku.charAt(at);
            if (each != '0' || !fold.isEmpty()) {
                fold.append(each >= 'A' && each <= 'Z' ? Character.toLowerCase(each) : each);
            }
        }
        return fold.toString();
    }

    /** For one import. */
    public Lookup of(String provider) {
        Map<String, List<String>> ordered = database
                .sql("SELECT DISTINCT sku FROM owed_stock WHERE provider = ?", provider)
                .query(String.class)
                .list()
                .stream()
                .collect(groupingBy(ProviderSkus::fold));
        return lookup(provider, ordered);
    }

    /** @param ordered the SKUs of open orders, by their fold */
    private Lookup lookup(String provider, Map<String, List<String>> ordered) {
        return skus -> {
            List<String> folds =
                    skus.stream().map(ProviderSkus::fold).distinct().toList();
            Map<String, Known> found = new TreeMap<>();
            folds.forEach(fold -> ordered.getOrDefault(fold, List.of())
                    .forEach(sku -> found.put(sku, new Known(sku, true, List.of()))));
            for (int from = 0; from < folds.size(); from += SKUS_PER_QUERY) {
                stored(provider, folds.subList(from, Math.min(folds.size(), from + SKUS_PER_QUERY)))
                        .forEach(known -> found.merge(known.sku, known, Known::with));
            }
            return found.values().stream().collect(groupingBy(known -> fold(known.sku)));
        };
    }

    /** Gives each SKU the case that the catalogue has it in, so that stores are told of its stock. */
    List<StockReport.Level> inKnownCase(String provider, List<StockReport.Level> levels) {
        Set<String> reported = levels.stream().map(StockReport.Level::sku).collect(Collectors.toSet());
        // PostgreSQL refuses a query that holds a NUL. Such a SKU fails alone, when it is stored.
        Map<String, List<Known>> known = lookup(provider, Map.of())
                .alike(reported.stream().filter(sku -> sku.indexOf(0) < 0).toList());
        return levels.stream()
                .map(level -> new StockReport.Level(
                        knownCase(level.sku(), known.getOrDefault(fold(level.sku()), List.of()), reported),
                        level.location(),
                        level.available(),
                        level.reserved(),
                        level.incoming()))
                .toList();
    }

    /** A spelling that the provider reports as well is another product. */
    private static String knownCase(String sku, List<Known> alike, Set<String> reported) {
        List<String> catalogued = alike.stream()
                .filter(known -> known.isCatalogued && known.sku.equalsIgnoreCase(sku))
                .map(Known::sku)
                .toList();
        return catalogued.size() == 1 && !reported.contains(catalogued.get(0)) ? catalogued.get(0) : sku;
    }

    private List<Known> stored(String provider, List<String> folds) {
        return database.sql(ALIKE)
                .param("provider", provider)
                .param("link", Side.PROVIDER.word() + "/" + provider)
                .param("folds", folds)
                .query((row, n) -> new Known(
                        row.getString("sku"),
                        row.getInt("catalogued") == 1,
                        Stream.ofNullable(row.getString("location")).toList()))
                .list();
    }
}
