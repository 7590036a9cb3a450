package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.order.Catalogue.Article;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Says which provider ships a line. The first rule whose conditions all hold wins. */
public record RoutingRules(List<Rule> rules) {
    /**
     * An empty condition holds for every line; one with several values holds if any matches.
     *
     * @param mapped only a provider that has a SKU of its own for it
     * @param inStock only those of the providers that have enough
     */
    public record Rule(
            List<Glob> skus,
            List<Glob> canonicalSkus,
            List<String> countries,
            List<String> stores,
            Map<String, String> properties,
            boolean mapped,
            boolean inStock,
            List<String> providers) {
        private List<String> providersOf(String sku, Article article) {
            boolean matches = (skus.isEmpty() || Glob.anyMatches(skus, sku) || Glob.anyMatches(skus, article.sku()))
                    && (canonicalSkus.isEmpty() || Glob.anyMatches(canonicalSkus, article.sku()));
            return providers.stream()
                    .filter(provider ->
                            matches && (!mapped || article.providerSkus().containsKey(provider)))
                    .toList();
        }

        private boolean fits(String store, String country, Line line, Article article) {
            return (countries.isEmpty() || countries.contains(country))
                    && (stores.isEmpty() || stores.contains(store))
                    && properties.entrySet().stream().allMatch(wanted -> {
                        String value = line.properties()
                                .getOrDefault(
                                        wanted.getKey(), article.properties().get(wanted.getKey()));
                        return value != null && new Glob(wanted.getValue()).matches(value);
                    });
        }

        private boolean dependsOnTheOrder() {
            return inStock || !countries.isEmpty() || !stores.isEmpty() || !properties.isEmpty();
        }
    }

    public static RoutingRules read(Section waybill) {
        Format<String> store = Format.oneOf(waybill.names("stores"));
        Format<String> provider = Format.oneOf(waybill.names("providers"));
        return new RoutingRules(waybill.sections("routing").stream()
                .map(rule -> {
                    List<String> withStock = rule.list("first-with-stock", provider);
                    return new Rule(
                            rule.list("sku", Glob.FORMAT),
                            rule.list("canonical-sku", Glob.FORMAT),
                            rule.list("country", Format.COUNTRY),
                            rule.list("store", store),
                            rule.texts("properties"),
                            rule.optional("mapped", Format.FLAG, false),
                            !withStock.isEmpty(),
                            withStock.isEmpty() ? List.of(rule.required("provider", provider)) : withStock);
                })
                .toList());
    }

    /** The winning rule's providers, the preferred first. Empty if no rule matches. */
    public List<String> providersFor(
            String store, String country, Line line, Article article, Predicate<String> hasStock) {
        String sku = requireNonNullElse(line.source().part().component(), line.sku());
        for (Rule rule : rules) {
            List<String> able = rule.providersOf(sku, article).stream()
                    .filter(provider ->
                            rule.fits(store, country, line, article) && (!rule.inStock || hasStock.test(provider)))
                    .toList();
            if (!able.isEmpty()) {
                return able;
            }
        }
        return List.of();
    }

    /** Whether some order could bring this product to the provider. */
    public boolean canReach(String provider, Article article) {
        for (Rule rule : rules) {
            List<String> able = rule.providersOf(article.sku(), article);
            if (able.contains(provider) || (!able.isEmpty() && !rule.dependsOnTheOrder())) {
                return able.contains(provider);
            }
        }
        return false;
    }
}
