package dev.waybill.order.planning;

import dev.waybill.order.Catalogue;
import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.order.ProductFigures;
import dev.waybill.order.ProductFigures.Cost;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The catalogue's word on one order's lines, each asked for once in a planning. */
final class OrderProducts {
    private final ProviderTerms providers;
    private final Catalogue catalogue;
    private final ProductFigures figures;
    private final OrderState order;
    private final Map<String, Article> articles = new HashMap<>();
    private final Map<List<String>, Optional<Cost>> costs = new HashMap<>();

    OrderProducts(ProviderTerms providers, Catalogue catalogue, ProductFigures figures, OrderState order) {
        this.providers = providers;
        this.catalogue = catalogue;
        this.figures = figures;
        this.order = order;
    }

    Article articleOf(Portion portion) {
        return articleOf(order.ledger().piece(portion));
    }

    Article articleOf(Line piece) {
        String component = piece.source().part().component();
        return articles.computeIfAbsent(
                piece.sku(),
                sku -> component == null ? catalogue.ofStoreSku(order.ref.store(), sku) : catalogue.of(component));
    }

    /** A bundle that could not be expanded means nothing to a provider that has no SKU for it, strict or not. */
    boolean isKnownAt(String provider, Article article) {
        return article.providerSkus().containsKey(provider)
                || (article.components().isEmpty() && !providers.has(provider, ProviderTerms.Terms::strict));
    }

    /**
     * The parts that a line ships as. A bundle stays whole if a provider that could get it has a SKU for it.
     *
     * @param candidates the providers that could get a portion
     */
    List<Part> recipe(OrderLine line, Function<Portion, List<String>> candidates) {
        return recipe(line, Part.WHOLE, candidates);
    }

    /** What one provider would be sent of a part of the line, which may be a bundle itself. */
    List<Portion> packedBy(String provider, OrderLine line, Part of) {
        return recipe(line, of, any -> List.of(provider)).stream()
                .map(part -> new Portion(line.key, part, part.unitsIn(line.wanted())))
                .toList();
    }

    private List<Part> recipe(OrderLine line, Part of, Function<Portion, List<String>> candidates) {
        Map<@Nullable String, Part> parts = new LinkedHashMap<>();
        expand(line, of, candidates, parts);
        return List.copyOf(parts.values());
    }

    private void expand(
            OrderLine line, Part part, Function<Portion, List<String>> candidates, Map<@Nullable String, Part> parts) {
        Portion portion = new Portion(line.key, part, part.unitsIn(line.wanted()));
        Article article = articleOf(portion);
        if (article.digital()) {
            return;
        }
        if (article.components().isEmpty()
                || candidates.apply(portion).stream().anyMatch(article.providerSkus()::containsKey)) {
            parts.merge(part.component(), part, (one, other) -> new Part(one.component(), one.each() + other.each()));
        } else {
            article.components()
                    .forEach((component, each) ->
                            expand(line, new Part(component, part.unitsIn(each)), candidates, parts));
        }
    }

    /** The portion in the provider's own SKU. */
    Line translate(Portion portion, String provider) {
        Line piece = order.ledger().piece(portion);
        Article article = articleOf(piece);
        String sku = article.skuAt(provider);
        Map<String, String> properties = new TreeMap<>(article.properties());
        properties.putAll(piece.properties());
        return new Line(
                piece.id(),
                sku,
                piece.name() != null ? piece.name() : article.name(),
                piece.quantity(),
                piece.unitPrice(),
                false,
                properties,
                sku.equals(piece.sku()) ? piece.origin() : piece.source(),
                providers.isSentCosts(provider)
                        ? costAt(provider, article).map(Cost::amount).orElse(null)
                        : null);
    }

    Optional<Cost> costAt(String provider, Article article) {
        return costs.computeIfAbsent(List.of(provider, article.sku()), any -> figures.cost(provider, article.sku()));
    }

    /** The catalogue's weight comes first, then the store's, then that of a bundle's parts. */
    Optional<BigDecimal> weightKg(Article article, @Nullable BigDecimal stated) {
        return article.digital()
                ? Optional.of(BigDecimal.ZERO)
                : figures.weightKg(article.sku())
                        .or(() -> Optional.ofNullable(stated))
                        .or(() -> weightOfParts(article));
    }

    private Optional<BigDecimal> weightOfParts(Article bundle) {
        return bundle.components().entrySet().stream()
                .map(part ->
                        weightKg(catalogue.of(part.getKey()), null).map(BigDecimal.valueOf(part.getValue())::multiply))
                .reduce((one, other) -> one.flatMap(kg -> other.map(kg::add)))
                .flatMap(sum -> sum);
    }

    /** Whether the provider has said how many it has, even if that is none. */
    boolean isCountedAt(String provider, Article article) {
        return catalogue.stockUsed(provider, article).keySet().stream()
                .anyMatch(sku -> figures.isCounted(provider, sku));
    }
}
