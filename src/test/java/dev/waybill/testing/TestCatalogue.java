package dev.waybill.testing;

import dev.waybill.order.Catalogue;
import dev.waybill.order.ProductFigures;
import dev.waybill.outbox.OrderRef;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A catalogue in memory, for tests of planning. Every provider knows a product by its canonical SKU. */
public final class TestCatalogue implements Catalogue, ProductFigures {
    public final Map<String, Map<String, Integer>> bundles = new HashMap<>();
    public final Map<String, Map<String, String>> properties = new HashMap<>();
    public final Map<String, BigDecimal> weights = new HashMap<>();

    private final Map<String, Map<String, String>> providerSkus = new HashMap<>();
    private final Map<List<String>, Cost> costs = new HashMap<>();
    private final Map<List<String>, Long> stock = new HashMap<>();

    public TestCatalogue map(String provider, String... skus) {
        for (String sku : skus) {
            providerSkus.computeIfAbsent(sku, any -> new HashMap<>()).put(provider, sku);
        }
        return this;
    }

    public TestCatalogue price(String provider, String sku, String amount, String currency) {
        costs.put(List.of(provider, sku), new Cost(new BigDecimal(amount), currency));
        return this;
    }

    public TestCatalogue count(String provider, String sku, long units) {
        stock.put(List.of(provider, sku), units);
        return this;
    }

    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public Article ofStoreSku(String store, String sku) {
        return of(sku);
    }

    @Override
    public Article of(String sku) {
        return new Article(
                sku,
                null,
                false,
                providerSkus.getOrDefault(sku, Map.of()),
                bundles.getOrDefault(sku, Map.of()),
                properties.getOrDefault(sku, Map.of()));
    }

    @Override
    public Map<String, Long> stockUsed(String provider, Article article) {
        return Map.of(article.sku(), 1L);
    }

    @Override
    public long available(String provider, String sku, OrderRef forOrder, Set<String> alreadyOut) {
        return stock.getOrDefault(List.of(provider, sku), 0L);
    }

    @Override
    public Optional<Cost> cost(String provider, String canonicalSku) {
        return Optional.ofNullable(costs.get(List.of(provider, canonicalSku)));
    }

    @Override
    public Optional<BigDecimal> weightKg(String canonicalSku) {
        return Optional.ofNullable(weights.get(canonicalSku));
    }

    @Override
    public boolean isCounted(String provider, String providerSku) {
        return stock.containsKey(List.of(provider, providerSku));
    }
}
