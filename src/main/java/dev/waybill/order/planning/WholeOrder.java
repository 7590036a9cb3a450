package dev.waybill.order.planning;

import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.Part;
import dev.waybill.order.RoutingRule;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.Portion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Looks for one provider to take the lines that the rules after a {@code keep-whole} rule would split. */
final class WholeOrder {
    /** @param portions what the provider takes, where a bundle may be in other parts than before */
    record Move(RoutingRule rule, String provider, List<Portion> portions) {}

    private final Ledger ledger;
    private final OrderProducts products;
    private final RoutingInputs inputs;
    private final StockBudget stock;
    private final List<Portion> portions;
    private final Map<Portion, Destination> chosen;
    private final Set<Integer> openRecipes;

    /**
     * @param chosen where the portions would go otherwise
     * @param openRecipes the lines that can still be shipped whole or in parts, as suits the provider
     */
    WholeOrder(
            Ledger ledger,
            OrderProducts products,
            RoutingInputs inputs,
            StockBudget stock,
            List<Portion> portions,
            Map<Portion, Destination> chosen,
            Set<Integer> openRecipes) {
        this.ledger = ledger;
        this.products = products;
        this.inputs = inputs;
        this.stock = stock;
        this.portions = portions;
        this.chosen = chosen;
        this.openRecipes = openRecipes;
    }

    Optional<Move> find(List<RoutingRule> rules) {
        return rules.stream().flatMap(rule -> find(rule).stream()).findFirst();
    }

    private Optional<Move> find(RoutingRule rule) {
        List<Portion> ordered =
                portions.stream().filter(portion -> !isExtra(portion)).toList();
        List<Portion> staying =
                ordered.stream().filter(portion -> !mayMove(portion, rule)).toList();
        Set<String> stayingAt = providersOf(staying);
        Set<String> goingTo = providersOf(ordered);
        Set<String> sentTo = providersStillToShip();
        Set<String> placedAt = union(stayingAt, sentTo);
        return rule.providers().stream()
                .sorted(Comparator.comparing(provider -> !placedAt.contains(provider)))
                .filter(provider -> !chosen.keySet().containsAll(ordered)
                        || union(stayingAt, Set.of(provider)).size() < goingTo.size()
                        || union(placedAt, Set.of(provider)).size()
                                < union(goingTo, sentTo).size())
                .flatMap(provider -> moveTo(provider, rule, staying).stream())
                .findFirst();
    }

    /** Nothing is kept together by joining what has left or is being recalled. Nor is a dropped line offered again. */
    private Set<String> providersStillToShip() {
        return ledger.out().stream()
                .filter(sent -> sent.units().held() > 0
                        && sent.units().dropped() == 0
                        && sent.state().recall() == null)
                .map(sent -> sent.provider)
                .collect(Collectors.toSet());
    }

    private static Set<String> union(Set<String> one, Set<String> other) {
        Set<String> both = new HashSet<>(one);
        both.addAll(other);
        return both;
    }

    private Optional<Move> moveTo(String provider, RoutingRule rule, List<Portion> staying) {
        Set<Integer> partlyStaying = staying.stream().map(Portion::line).collect(Collectors.toSet());
        List<Portion> moving = portions.stream()
                .filter(portion -> !isExtra(portion) && mayMove(portion, rule))
                .flatMap(portion -> (partlyStaying.contains(portion.line())
                                ? List.of(portion)
                                : asPackedBy(provider, portion))
                        .stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        List<Portion> there = new ArrayList<>(moving);
        staying.stream().filter(portion -> goesTo(provider, portion)).forEach(there::add);
        if (!moving.stream().allMatch(portion -> carries(provider, rule, portion))
                || !hasStock(provider, rule, there)) {
            return Optional.empty();
        }
        // An extra has no say, and comes along if it can.
        portions.stream()
                .filter(extra -> isExtra(extra)
                        && mayMove(extra, rule)
                        && carries(provider, rule, extra)
                        && hasStock(provider, rule, List.of(extra)))
                .forEach(moving::add);
        return Optional.of(new Move(rule, provider, moving));
    }

    private List<Portion> asPackedBy(String provider, Portion portion) {
        return openRecipes.contains(portion.line())
                ? products.packedBy(provider, ledger.line(portion.line()), Part.WHOLE)
                : List.of(portion);
    }

    /** A provider that is not strict takes any SKU, which is no evidence that it has the product. */
    private boolean carries(String provider, RoutingRule rule, Portion portion) {
        Article article = products.articleOf(portion);
        return !article.sku().isEmpty()
                && rule.allows(provider, inputs.of(portion))
                && products.isKnownAt(provider, article)
                && (article.providerSkus().containsKey(provider)
                        || goesTo(provider, portion)
                        || products.isCountedAt(provider, article));
    }

    private boolean hasStock(String provider, RoutingRule rule, List<Portion> there) {
        Map<Article, Long> needed = new HashMap<>();
        there.forEach(portion -> needed.merge(products.articleOf(portion), (long) portion.quantity(), Long::sum));
        needed.keySet().removeIf(article -> !rule.inStock() && !products.isCountedAt(provider, article));
        return stock.hasAll(provider, needed);
    }

    private boolean mayMove(Portion portion, RoutingRule rule) {
        Destination destination = chosen.get(portion);
        return destination == null || destination.rule() > rule.number();
    }

    private boolean goesTo(String provider, Portion portion) {
        return providersOf(List.of(portion)).contains(provider);
    }

    private Set<String> providersOf(List<Portion> some) {
        return some.stream()
                .flatMap(portion -> Optional.ofNullable(chosen.get(portion)).stream())
                .map(Destination::provider)
                .collect(Collectors.toSet());
    }

    private boolean isExtra(Portion portion) {
        return ledger.line(portion.line()).isExtra();
    }
}
