package dev.waybill.catalog.stock;

import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.mapping.Side;
import dev.waybill.order.Catalogue;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** What is free to sell of a canonical SKU, over all providers. */
@Component
public class Availability {
    public record Total(long available, long incoming) {}

    private final Providers providers;
    private final MappingTable mappings;
    private final StockTable stock;
    private final Articles articles;
    private final CatalogSettings settings;

    Availability(
            Providers providers, MappingTable mappings, StockTable stock, Articles articles, CatalogSettings settings) {
        this.providers = providers;
        this.mappings = mappings;
        this.stock = stock;
        this.articles = articles;
        this.settings = settings;
    }

    /**
     * Empty while nobody has reported it: unknown is not zero. A bundle has its own stock or what its parts make,
     * whichever is more; adding them could count the same units twice.
     */
    public Optional<Total> of(String sku) {
        Catalogue.Article article = articles.of(sku);
        Stream<Total> made = article.components().isEmpty() ? Stream.empty() : fromParts(article).stream();
        return Stream.concat(held(article).stream(), made).max(Comparator.comparing(Total::available));
    }

    public List<StockTable.Held> levels(String sku) {
        Catalogue.Article article = articles.of(sku);
        return providers.all().stream()
                .flatMap(provider -> skuAt(provider, article).stream()
                        .flatMap(theirs -> stock.levels(provider.name(), theirs).stream()))
                .toList();
    }

    private Optional<Total> fromParts(Catalogue.Article bundle) {
        List<Optional<Long>> makes = articles.leaves(bundle).entrySet().stream()
                .map(leaf -> held(leaf.getKey()).map(total -> total.available / leaf.getValue()))
                .toList();
        return makes.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : makes.stream()
                        .map(Optional::orElseThrow)
                        .min(Comparator.naturalOrder())
                        .map(least -> new Total(least, 0));
    }

    private Optional<Total> held(Catalogue.Article article) {
        return providers.all().stream()
                .flatMap(provider ->
                        skuAt(provider, article).flatMap(theirs -> stock.free(provider.name(), theirs, null)).stream())
                .reduce((one, other) ->
                        new StockTable.Free(one.available() + other.available(), one.incoming() + other.incoming()))
                .map(free -> new Total(Math.max(0, free.available() - settings.safetyBuffer()), free.incoming()));
    }

    /** A strict provider's stock counts only where an order could be sent to it. */
    private Optional<String> skuAt(Provider provider, Catalogue.Article article) {
        return provider.strict()
                ? Optional.ofNullable(article.providerSkus().get(provider.name()))
                : mappings.theirs(Side.PROVIDER, provider.name(), article.sku());
    }
}
