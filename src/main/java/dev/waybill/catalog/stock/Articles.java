package dev.waybill.catalog.stock;

import dev.waybill.catalog.mapping.Mapping;
import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.mapping.Side;
import dev.waybill.catalog.product.Products;
import dev.waybill.catalog.product.Variant;
import dev.waybill.order.Catalogue;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** The catalogue as orders see it: a mapping and a product together. */
@Component
public class Articles implements Catalogue {
    private final MappingTable mappings;
    private final Products products;
    private final StockTable stock;
    private final Database database;

    Articles(MappingTable mappings, Products products, StockTable stock, Database database) {
        this.mappings = mappings;
        this.products = products;
        this.stock = stock;
        this.database = database;
    }

    @Override
    public boolean isEmpty() {
        return !database.sql("SELECT 1 WHERE EXISTS (SELECT 1 FROM mappings) OR EXISTS (SELECT 1 FROM variants)")
                .hasRows();
    }

    @Override
    public Article ofStoreSku(String store, String sku) {
        return isEmpty()
                ? Article.unknown(sku)
                : mappings.canonical(Side.CHANNEL, store, sku).map(this::of).orElse(Article.unknown(sku));
    }

    @Override
    public Article of(String sku) {
        Optional<Mapping> mapping = mappings.find(sku);
        Optional<Variant> variant = products.variant(sku);
        Map<String, String> providerSkus = new HashMap<>();
        mapping.ifPresent(found -> found.providers()
                .forEach((provider, link) -> link.sku().ifPresent(theirs -> providerSkus.put(provider, theirs))));
        return new Article(
                sku,
                variant.map(Variant::name).orElse(null),
                variant.filter(Variant::needsNoShipping).isPresent(),
                providerSkus,
                mapping.map(Mapping::components).orElse(Map.of()),
                variant.map(Variant::fields).orElse(Map.of()));
    }

    /** A provider that lists a bundle and counts only its parts has as many as the parts make. */
    @Override
    public Map<String, Long> stockUsed(String provider, Article article) {
        if (article.components().isEmpty()
                || !stock.levels(provider, article.skuAt(provider)).isEmpty()) {
            return Map.of(article.skuAt(provider), 1L);
        }
        Map<String, Long> used = new HashMap<>();
        leaves(article).forEach((leaf, each) -> used.merge(leaf.skuAt(provider), each, Long::sum));
        return used;
    }

    @Override
    public long available(String provider, String sku, OrderRef forOrder, Set<String> alreadyOut) {
        return stock.free(provider, sku, forOrder)
                .map(free -> free.available() - stock.owedBy(forOrder, alreadyOut, provider, sku))
                .orElse(0L);
    }

    /** The physical products in one of it, however deeply bundled, with how many of each. */
    public Map<Article, Long> leaves(Article article) {
        Map<Article, Long> leaves = new LinkedHashMap<>();
        if (article.components().isEmpty() && !article.digital()) {
            leaves.put(article, 1L);
        }
        article.components()
                .forEach((component, each) ->
                        leaves(of(component)).forEach((leaf, units) -> leaves.merge(leaf, units * each, Long::sum)));
        return leaves;
    }
}
