package dev.waybill.order;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says which provider ships a line. The first rule whose conditions all hold wins. */
public record RoutingRules(List<Rule> rules) {
    /** An empty condition holds for every line; one with several values holds if any matches. */
    public record Rule(
            List<Glob> skus,
            List<String> countries,
            List<String> stores,
            Map<String, String> properties,
            String provider) {
        boolean matches(String store, Order order, Line line) {
            return (skus.isEmpty() || Glob.anyMatches(skus, line.sku()))
                    && (countries.isEmpty() || countries.contains(order.shipTo().countryCode()))
                    && (stores.isEmpty() || stores.contains(store))
                    && properties.entrySet().stream().allMatch(wanted -> {
                        String value = line.properties().get(wanted.getKey());
                        return value != null && new Glob(wanted.getValue()).matches(value);
                    });
        }
    }

    public static RoutingRules read(Section waybill) {
        Format<String> store = Format.oneOf(waybill.names("stores"));
        Format<String> provider = Format.oneOf(waybill.names("providers"));
        return new RoutingRules(waybill.sections("routing").stream()
                .map(rule -> new Rule(
                        rule.list("sku", Glob.FORMAT),
                        rule.list("country", Format.COUNTRY),
                        rule.list("store", store),
                        rule.texts("properties"),
                        rule.required("provider", provider)))
                .toList());
    }

    Optional<String> providerFor(String store, Order order, Line line) {
        return rules.stream()
                .filter(rule -> rule.matches(store, order, line))
                .map(Rule::provider)
                .findFirst();
    }
}
