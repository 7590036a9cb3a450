package dev.waybill.order;

import dev.waybill.config.Section;
import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.RoutingRule.Pick;
import dev.waybill.order.routing.RuleReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which provider ships a line. The first rule whose conditions all hold wins. */
public record RoutingRules(List<RoutingRule> rules) {
    /**
     * @param rule null if none matches
     * @param providers the preferred first
     * @param doubts what was not known, and might have led to another choice
     */
    public record Choice(@Nullable RoutingRule rule, List<String> providers, List<String> doubts) {}

    public static RoutingRules read(Section waybill) {
        return new RoutingRules(RuleReader.readAll(waybill));
    }

    /** For one line by itself, so the rules that keep an order whole have no say. */
    public Choice choose(Routable piece) {
        List<String> doubts = new ArrayList<>();
        for (RoutingRule rule : rules) {
            List<String> able = rule.pick() == Pick.KEEP_WHOLE ? List.of() : rule.providersFor(piece, doubts);
            if (!able.isEmpty()) {
                return new Choice(rule, able, doubts);
            }
        }
        return new Choice(null, List.of(), doubts);
    }

    public List<RoutingRule> keepingWhole() {
        return rules.stream().filter(rule -> rule.pick() == Pick.KEEP_WHOLE).toList();
    }

    /** Whether a change to the order can send a line elsewhere, though the line and the address are the same. */
    public boolean followEdits() {
        return rules.stream().anyMatch(RoutingRule::followsEdits);
    }

    /** Whether an order might ship from somewhere else if it had the other address. Another country always might. */
    public boolean tellApart(Address one, Address other) {
        return !one.countryCode().equals(other.countryCode())
                || rules.stream()
                        .flatMap(rule -> rule.conditions().stream())
                        .anyMatch(condition -> condition.checkPlace(one).holds()
                                != condition.checkPlace(other).holds());
    }

    /** Whether some order could bring this product to a provider that has neither a mapping nor stock for it. */
    public boolean canReach(String provider, Article article) {
        for (RoutingRule rule : rules) {
            List<String> able = rule.pick() == Pick.KEEP_WHOLE ? List.of() : rule.providersOf(article.sku(), article);
            if (able.contains(provider) || (!able.isEmpty() && !rule.dependsOnTheOrder())) {
                return able.contains(provider);
            }
        }
        return false;
    }
}
