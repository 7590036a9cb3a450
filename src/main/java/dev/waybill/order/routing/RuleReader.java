package dev.waybill.order.routing;

import static java.util.stream.Collectors.joining;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.order.RoutingRule;
import dev.waybill.order.RoutingRule.Pick;
import dev.waybill.shipment.RegionNames;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one entry of {@code routing}, and refuses what could never hold or would hold by mistake. */
public final class RuleReader {
    private final Section section;
    private final RuleSettings rule;
    private final Format<String> store;
    private final Format<String> provider;
    private final List<Condition> conditions = new ArrayList<>();

    private RuleReader(Section section, Section waybill) {
        this.section = section;
        rule = new RuleSettings(section);
        store = Format.oneOf(waybill.names("stores"));
        provider = Format.oneOf(waybill.names("providers"));
    }

    public static List<RoutingRule> readAll(Section waybill) {
        List<RoutingRule> rules = new ArrayList<>();
        for (Section section : waybill.sections("routing")) {
            RoutingRule rule = new RuleReader(section, waybill).read(rules.size() + 1);
            if (rule.pick() == Pick.KEEP_WHOLE) {
                rules.stream()
                        .filter(RuleReader::takesEveryLine)
                        .findFirst()
                        .ifPresent(earlier -> section.fault(
                                Pick.KEEP_WHOLE.key,
                                "comes after rule " + earlier.number()
                                        + ", which takes every line. Put it before the rules that it may overrule"));
            }
            rules.add(rule);
        }
        return List.copyOf(rules);
    }

    private static boolean takesEveryLine(RoutingRule rule) {
        return rule.pick() == Pick.PROVIDER
                && !rule.mapped()
                && Stream.of(rule.skus(), rule.canonicalSkus(), rule.conditions())
                        .allMatch(List::isEmpty);
    }

    private RoutingRule read(int number) {
        List<Glob> skus = rule.list("sku", Glob.FORMAT);
        List<Glob> canonicalSkus = rule.list("canonical-sku", Glob.FORMAT);
        readConditions();
        boolean mapped = rule.flag("mapped");
        Map.Entry<Pick, List<String>> target = target();
        Pick pick = target.getKey();
        boolean inStock = rule.flag("in-stock");
        if (inStock && pick != Pick.LOWEST_COST && pick != Pick.KEEP_WHOLE) {
            rule.fault("in-stock", "goes with lowest-cost or keep-whole; otherwise use first-with-stock");
        }
        return new RoutingRule(
                number,
                rule.summary(),
                skus,
                canonicalSkus,
                List.copyOf(conditions),
                mapped,
                inStock || pick == Pick.FIRST_WITH_STOCK,
                pick,
                target.getValue());
    }

    private void readConditions() {
        List<String> countries = rule.list("country", Format.COUNTRY);
        add(countries, Condition.Countries::new);
        places("region", countries, RegionNames::key, "a region's code or name")
                .ifPresent(regions -> conditions.add(new Regions(regions)));
        places("postcode", countries, PostcodeRange::parse, "a postcode, the start of one, or a range such as 900..961")
                .ifPresent(postcodes -> conditions.add(new Postcodes(postcodes)));
        add(rule.list("store", store), Condition.Stores::new);
        rule.texts("properties")
                .forEach((name, value) -> conditions.add(new Condition.Property(name, new Glob(value))));
        add(rule.values("vendor", Glob.FORMAT), Condition.Vendors::new);
        add(rule.values("tag", Glob.FORMAT), Condition.Tags::new);
        add(rule.values("shipping-method", Glob.FORMAT), Condition.ShippingMethods::new);
        Limits.value(rule).ifPresent(conditions::add);
        Limits.weight(rule).ifPresent(conditions::add);
    }

    private <T> void add(List<T> values, Function<List<T>, Condition> condition) {
        if (!values.isEmpty()) {
            conditions.add(condition.apply(values));
        }
    }

    /** By country: the values that make sense there. Each must make sense in one. */
    private <T> Optional<Map<String, List<T>>> places(
            String key, List<String> countries, BiFunction<String, String, Optional<T>> parser, String expected) {
        List<String> texts = rule.values(key, Format.TEXT);
        if (!texts.isEmpty() && countries.isEmpty()) {
            rule.fault(key, "needs a country, because the same " + key + " can be in several");
            return Optional.empty();
        }
        Map<String, List<T>> places = new HashMap<>();
        for (String text : texts) {
            int sensibleIn = 0;
            for (String country : countries) {
                Optional<T> place = parser.apply(country, text);
                place.ifPresent(places.computeIfAbsent(country, any -> new ArrayList<>())::add);
                sensibleIn += place.isPresent() ? 1 : 0;
            }
            if (sensibleIn == 0) {
                rule.fault(
                        key,
                        "'%s' means nothing in %s; expected %s"
                                .formatted(text, String.join(" or ", countries), expected));
            }
        }
        return texts.isEmpty() ? Optional.empty() : Optional.of(places);
    }

    private Map.Entry<Pick, List<String>> target() {
        Map<Pick, List<String>> given = new EnumMap<>(Pick.class);
        given.put(
                Pick.PROVIDER,
                Stream.ofNullable(section.optional("provider", provider)).toList());
        given.put(Pick.FIRST_WITH_STOCK, rule.list(Pick.FIRST_WITH_STOCK.key, provider));
        given.put(Pick.LOWEST_COST, rule.values(Pick.LOWEST_COST.key, provider));
        given.put(Pick.KEEP_WHOLE, rule.values(Pick.KEEP_WHOLE.key, provider));
        given.values().removeIf(List::isEmpty);
        if (given.isEmpty()) {
            rule.fault(
                    "provider",
                    "is missing; expected " + provider.expected()
                            + ", unless the rule has first-with-stock, lowest-cost or keep-whole");
            return Map.entry(Pick.PROVIDER, List.of());
        }
        Pick pick = given.keySet().iterator().next();
        if (given.size() > 1) {
            rule.fault(
                    pick.key,
                    "a rule has only one of "
                            + given.keySet().stream().map(other -> other.key).collect(joining(" and ")));
        }
        return Map.entry(pick, given.getOrDefault(pick, List.of()));
    }
}
