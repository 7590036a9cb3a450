package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Catalogue.Article;
import dev.waybill.provider.Providers;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One planning of one order: store SKU to canonical SKU, to a provider, to that provider's SKU. */
final class Router {
    /**
     * @param parts each provider's lines, in its own SKUs
     * @param obstacles what staff can do about the unroutable ones
     */
    record Split(Map<String, List<Line>> parts, List<Line> unroutable, String obstacles) {}

    private final RoutingRules rules;
    private final Providers providers;
    private final Catalogue catalogue;
    private final Docket docket;
    private final Map<String, Article> articles = new HashMap<>();

    Router(RoutingRules rules, Providers providers, Catalogue catalogue, Docket docket) {
        this.rules = rules;
        this.providers = providers;
        this.catalogue = catalogue;
        this.docket = docket;
    }

    /** Decides what each SKU is shipped as. Once any of it is out, that stands: units can only be counted one way. */
    void chooseRecipes() {
        Set<String> out = Stream.concat(
                        docket.fulfilments.stream()
                                .filter(fulfilment -> !fulfilment.isEditable())
                                .flatMap(fulfilment -> fulfilment.claim().stream()),
                        docket.waived.stream())
                .map(item -> Tally.key(item.sku()))
                .collect(Collectors.toSet());
        Set<String> decided = new HashSet<>();
        for (Line line : docket.order().physicalLines()) {
            List<Line> pieces = docket.recipes.pieces(List.of(line));
            boolean fixed = (pieces.isEmpty() && docket.isReadyToRoute())
                    || pieces.stream().anyMatch(piece -> out.contains(Tally.key(piece.sku())));
            if (!fixed && decided.add(Tally.key(line.sku()))) {
                Map<@Nullable String, Part> parts = new LinkedHashMap<>();
                expand(line, Part.WHOLE, parts);
                docket.recipes.set(line.sku(), List.copyOf(parts.values()));
            }
        }
    }

    private void expand(Line line, Part part, Map<@Nullable String, Part> parts) {
        Line piece = line.cut(part);
        Article article = articleOf(piece);
        if (article.digital()) {
            return;
        }
        if (article.components().isEmpty()
                || candidates(piece).stream().anyMatch(article.providerSkus()::containsKey)) {
            parts.merge(part.component(), part, (one, other) -> new Part(one.component(), one.each() + other.each()));
        } else {
            article.components()
                    .forEach((component, each) -> expand(line, new Part(component, part.unitsIn(each)), parts));
        }
    }

    /** Where there is a choice, the provider that can take most of the order gets it. */
    Split split(List<Line> pieces) {
        Map<Line, List<String>> open = new LinkedHashMap<>();
        List<Line> unroutable = new ArrayList<>();
        Set<String> obstacles = new LinkedHashSet<>();
        for (Line piece : pieces) {
            List<String> candidates = piece.sku().isEmpty() ? List.of() : candidates(piece);
            List<String> able = candidates.stream()
                    .filter(provider -> knows(provider, articleOf(piece)))
                    .toList();
            if (able.isEmpty()) {
                unroutable.add(piece);
                obstacles.add(obstacle(piece, candidates));
            } else {
                open.put(piece, able);
            }
        }
        Map<Line, String> chosen = new HashMap<>();
        while (!open.isEmpty()) {
            List<String> offers = open.values().stream().flatMap(List::stream).toList();
            String best = Collections.max(
                    new LinkedHashSet<>(offers),
                    Comparator.comparing(provider -> Collections.frequency(offers, provider)));
            open.forEach((piece, able) -> {
                if (able.contains(best)) {
                    chosen.put(piece, best);
                }
            });
            open.keySet().removeAll(chosen.keySet());
        }
        Map<String, List<Line>> parts = new LinkedHashMap<>();
        for (Line piece : pieces) {
            String provider = chosen.get(piece);
            if (provider != null) {
                parts.computeIfAbsent(provider, any -> new ArrayList<>()).add(translate(piece, provider));
            }
        }
        return new Split(parts, unroutable, Text.oneLine(String.join(" ", obstacles), 900));
    }

    private List<String> candidates(Line piece) {
        Article article = articleOf(piece);
        return Stream.of(
                        settledAt(piece),
                        docket.reroutes.get(piece.sku()),
                        docket.reroutes.get(piece.source().sku()))
                .filter(name -> name != null && providers.find(name).isPresent())
                .findFirst()
                .map(List::of)
                .orElseGet(() -> rules.providersFor(
                        docket.ref.store(),
                        country(),
                        piece,
                        article,
                        provider -> catalogue.available(provider, article, docket.ref) >= piece.quantity()));
    }

    /** A line that has not changed keeps its provider, even if the rules or the stock have changed since. */
    private @Nullable String settledAt(Line piece) {
        for (Fulfilment fulfilment : docket.editable()) {
            if (fulfilment.contents().shipTo().equals(docket.order().shippingAddress())) {
                Line same = translate(piece, fulfilment.provider).withQuantity(1);
                if (fulfilment.contents().lines().stream()
                        .anyMatch(line -> line.id().equals(same.id())
                                && line.withQuantity(1).equals(same))) {
                    return fulfilment.provider;
                }
            }
        }
        return null;
    }

    /** A bundle that could not be expanded means nothing to a provider that has no SKU for it, strict or not. */
    private boolean knows(String provider, Article article) {
        return article.providerSkus().containsKey(provider)
                || (article.components().isEmpty()
                        && !providers.find(provider).orElseThrow().strict());
    }

    private String obstacle(Line piece, List<String> candidates) {
        if (piece.sku().isEmpty()) {
            return "Line '" + requireNonNullElse(piece.name(), piece.id())
                    + "' has no SKU. Give it one in the store, or ship it by hand and resolve.";
        } else if (candidates.isEmpty()) {
            return "No routing rule matches SKU %s to %s. Add a rule, restart and replay."
                    .formatted(piece.sku(), country());
        }
        return "SKU %s has no mapping for %s. Add one, and the order goes by itself."
                .formatted(articleOf(piece).sku(), candidates.get(0));
    }

    private Line translate(Line piece, String provider) {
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
                sku.equals(piece.sku()) ? piece.origin() : piece.source());
    }

    private Article articleOf(Line piece) {
        String component = piece.source().part().component();
        return articles.computeIfAbsent(
                piece.sku(),
                sku -> component == null ? catalogue.ofStoreSku(docket.ref.store(), sku) : catalogue.of(component));
    }

    private String country() {
        return docket.order().shipTo().countryCode();
    }
}
