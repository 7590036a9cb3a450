package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.config.Glob;
import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.ProductFigures.Cost;
import dev.waybill.order.routing.Condition;
import dev.waybill.order.routing.Condition.Verdict;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One entry of {@code routing}. An empty list of SKUs holds for every line.
 *
 * @param number its place in the list, from 1
 * @param summary its name, or else its settings
 * @param mapped only a provider that has a SKU of its own for the line
 * @param inStock only those of the providers that have enough
 */
public record RoutingRule(
        int number,
        String summary,
        List<Glob> skus,
        List<Glob> canonicalSkus,
        List<Condition> conditions,
        boolean mapped,
        boolean inStock,
        Pick pick,
        List<String> providers) {

    /** How it chooses among its providers. */
    public enum Pick {
        PROVIDER("provider"),
        FIRST_WITH_STOCK("first-with-stock"),
        LOWEST_COST("lowest-cost"),
        KEEP_WHOLE("keep-whole");

        public final String key;

        Pick(String key) {
            this.key = key;
        }
    }

    /** As the timeline names it. */
    public String title() {
        return "rule " + number + " (" + summary + ")";
    }

    /** Whether its conditions hold, and let this provider have the line. Stock is not asked about. */
    public boolean allows(String provider, Routable piece) {
        return providersOf(skuOf(piece), piece.article()).contains(provider)
                && check(piece).holds();
    }

    /** Whether its conditions hold, whoever has a mapping or stock. */
    public boolean holdsFor(Routable piece) {
        return matches(skuOf(piece), piece.article()) && check(piece).holds();
    }

    /** @param doubts is given the reason if it is passed over only because something is not known, or for lack of stock */
    List<String> providersFor(Routable piece, List<String> doubts) {
        List<String> named = providersOf(skuOf(piece), piece.article());
        Verdict verdict = named.isEmpty() ? Verdict.of(false) : check(piece);
        if (verdict.unknown() != null) {
            doubts.add("rule " + number + " was passed over because " + verdict.unknown());
        }
        List<String> selling = named.stream()
                .filter(provider -> verdict.holds() && (pick != Pick.LOWEST_COST || piece.isKnownAt(provider)))
                .toList();
        List<String> able = selling.stream()
                .filter(provider -> !inStock || piece.isInStockAt(provider))
                .toList();
        if (able.isEmpty() && !selling.isEmpty()) {
            doubts.add("rule %d was passed over because not enough of %s is known to be in stock at %s"
                    .formatted(number, piece.article().sku(), String.join(" or ", selling)));
        }
        return pick == Pick.LOWEST_COST ? cheapest(able, piece, doubts) : able;
    }

    List<String> providersOf(String sku, Article article) {
        boolean matches = matches(sku, article);
        return providers.stream()
                .filter(provider ->
                        matches && (!mapped || article.providerSkus().containsKey(provider)))
                .toList();
    }

    private boolean matches(String sku, Article article) {
        return (skus.isEmpty() || Glob.anyMatches(skus, sku) || Glob.anyMatches(skus, article.sku()))
                && (canonicalSkus.isEmpty() || Glob.anyMatches(canonicalSkus, article.sku()));
    }

    private static String skuOf(Routable piece) {
        return requireNonNullElse(
                piece.line().source().part().component(), piece.line().sku());
    }

    /** One condition that fails settles it, whatever is unknown about the others. */
    private Verdict check(Routable piece) {
        if (piece.hasMadeUpSku() && skus.stream().allMatch(sku -> sku.matches(""))) {
            return Verdict.of(false);
        }
        Verdict all = Verdict.of(true);
        for (Condition condition : conditions) {
            Verdict verdict = condition.check(piece);
            if (!verdict.holds() && verdict.unknown() == null) {
                return verdict;
            }
            all = all.holds() ? verdict : all;
        }
        return all;
    }

    private List<String> cheapest(List<String> able, Routable piece, List<String> doubts) {
        Map<String, Cost> costs = new LinkedHashMap<>();
        for (String provider : able) {
            piece.costAt(provider)
                    .ifPresentOrElse(
                            cost -> costs.put(provider, cost),
                            () -> doubts.add("rule %d knows no cost of %s at %s"
                                    .formatted(number, piece.article().sku(), provider)));
        }
        if (costs.values().stream().map(Cost::currency).distinct().count() > 1) {
            doubts.add("rule %d was passed over because the costs of %s are not in one currency"
                    .formatted(number, piece.article().sku()));
            return List.of();
        }
        BigDecimal lowest = costs.values().stream()
                .map(Cost::amount)
                .min(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
        costs.values().removeIf(cost -> cost.amount().compareTo(lowest) > 0);
        return List.copyOf(costs.keySet());
    }

    boolean dependsOnTheOrder() {
        return pick != Pick.PROVIDER || !conditions.isEmpty();
    }

    boolean followsEdits() {
        return pick == Pick.KEEP_WHOLE || conditions.stream().anyMatch(Condition::followsEdits);
    }
}
