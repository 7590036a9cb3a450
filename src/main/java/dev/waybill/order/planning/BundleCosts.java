package dev.waybill.order.planning;

import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.Part;
import dev.waybill.order.ProductFigures.Cost;
import dev.waybill.order.Routable;
import dev.waybill.order.RoutingRule;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.Portion;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets a provider that would be sent a bundle's parts compete, in a {@code lowest-cost} rule, with those that sell it whole. */
final class BundleCosts {
    /**
     * @param byCost whether a rule compared costs for the bundle
     * @param doubts why a provider's parts could not be compared
     */
    record Comparison(boolean byCost, boolean cheaperInParts, List<String> doubts) {}

    private final RoutingRules rules;
    private final Ledger ledger;
    private final OrderProducts products;
    private final RoutingInputs inputs;

    BundleCosts(RoutingRules rules, Ledger ledger, OrderProducts products, RoutingInputs inputs) {
        this.rules = rules;
        this.ledger = ledger;
        this.products = products;
        this.inputs = inputs;
    }

    /** @param whole what the rules make of the portion as it is */
    Comparison compare(Portion bundle, RoutingRules.Choice whole) {
        Article article = products.articleOf(bundle);
        RoutingRule chosen = whole.rule();
        if (chosen == null || article.components().isEmpty()) {
            return new Comparison(false, false, List.of());
        }
        // An earlier rule was passed over for the whole bundle, and may still have a provider for its parts.
        List<RoutingRule> comparing = rules.rules().stream()
                .filter(rule -> rule.pick() == RoutingRule.Pick.LOWEST_COST
                        && rule.number() <= chosen.number()
                        && rule.holdsFor(inputs.of(bundle)))
                .toList();
        List<String> doubts = new ArrayList<>();
        for (RoutingRule rule : comparing) {
            Cost toBeat = rule.equals(chosen)
                    ? products.costAt(whole.providers().get(0), article).orElse(null)
                    : null;
            for (String provider : rule.providers()) {
                if (!article.providerSkus().containsKey(provider)
                        && partsBeat(toBeat, bundle, rule, provider, doubts)) {
                    return new Comparison(true, true, List.of());
                }
            }
        }
        return new Comparison(!comparing.isEmpty(), false, doubts);
    }

    private boolean partsBeat(
            @Nullable Cost toBeat, Portion bundle, RoutingRule rule, String provider, List<String> doubts) {
        List<Portion> parts = products.packedBy(provider, ledger.line(bundle.line()), bundle.part());
        if (parts.isEmpty() || !parts.stream().allMatch(part -> sells(provider, rule, inputs.of(part)))) {
            return false;
        }
        String sku = products.articleOf(bundle).sku();
        List<Cost> costs = parts.stream()
                .flatMap(part -> costPerStoreUnit(provider, part).stream())
                .toList();
        if (costs.size() < parts.size() || !inOneCurrency(costs, rule, bundle)) {
            doubts.add("rule %d knows no cost of %s at %s, because %s"
                    .formatted(
                            rule.number(),
                            sku,
                            provider,
                            costs.size() < parts.size() ? "a part has none" : "the costs are not in one currency"));
            return false;
        }
        BigDecimal sum = costs.stream().map(Cost::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
        if (toBeat != null && sum.compareTo(times(toBeat, bundle.part()).amount()) >= 0) {
            return false;
        }
        // The parts are routed one by one, and another rule could send one where it costs anything.
        if (!parts.stream()
                .allMatch(part -> rule.equals(rules.choose(inputs.of(part)).rule()))) {
            doubts.add("rule %d left out the parts of %s at %s, because it does not route them all"
                    .formatted(rule.number(), sku, provider));
            return false;
        }
        return true;
    }

    private static boolean sells(String provider, RoutingRule rule, Routable part) {
        return part.isKnownAt(provider)
                && (!rule.mapped() || part.article().providerSkus().containsKey(provider))
                && (!rule.inStock() || part.isInStockAt(provider));
    }

    private Optional<Cost> costPerStoreUnit(String provider, Portion portion) {
        return products.costAt(provider, products.articleOf(portion)).map(cost -> times(cost, portion.part()));
    }

    private static Cost times(Cost cost, Part part) {
        return new Cost(cost.amount().multiply(BigDecimal.valueOf(part.each())), cost.currency());
    }

    private boolean inOneCurrency(List<Cost> ofParts, RoutingRule rule, Portion bundle) {
        Routable whole = inputs.of(bundle);
        List<Cost> all = new ArrayList<>(ofParts);
        rule.providers().stream()
                .filter(provider -> sells(provider, rule, whole))
                .forEach(provider -> whole.costAt(provider).ifPresent(all::add));
        return all.stream()
                .allMatch(cost -> Objects.equals(cost.currency(), all.get(0).currency()));
    }
}
