package dev.waybill.order.planning;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Catalogue;
import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.LinePart;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One planning of one order: store SKU to canonical SKU, to a provider, to that provider's SKU. */
final class Router {
    /** @param lines the portions in the provider's own SKUs */
    record Share(List<Portion> portions, List<Line> lines) {}

    /**
     * @param shares by provider
     * @param obstacles what staff can do about the unroutable portions
     * @param leftOut hooks' extras that would ship alone
     */
    record Split(Map<String, Share> shares, List<Portion> unroutable, String obstacles, List<Portion> leftOut) {}

    /** Where a portion was last planned to go. */
    private record Planned(String provider, Line line) {}

    private final RoutingRules rules;
    private final ProviderTerms providers;
    private final Catalogue catalogue;
    private final OrderState order;
    private final Ledger ledger;
    private final Map<String, Article> articles = new HashMap<>();
    private final Map<LinePart, Planned> planned = new HashMap<>();
    private final StockBudget stock;

    Router(RoutingRules rules, ProviderTerms providers, Catalogue catalogue, OrderState order) {
        this.rules = rules;
        this.providers = providers;
        this.catalogue = catalogue;
        this.order = order;
        ledger = order.ledger();
        stock = new StockBudget(catalogue, order);
        for (Fulfilment fulfilment : ledger.unsent()) {
            if (fulfilment.contents().shipTo().equals(order.details().shippingAddress())) {
                fulfilment
                        .units()
                        .counts()
                        .forEach(
                                count -> planned.put(count.linePart(), new Planned(fulfilment.provider, count.sent())));
            }
        }
    }

    /** Decides what each line is shipped as. Once any of it is out, that stands: units can only be counted one way. */
    void chooseRecipes() {
        Balance balance = order.balance();
        for (OrderLine line : ledger.lines()) {
            boolean fixed = balance.isUnderWay(line) || (line.parts().isEmpty() && order.isReadyToRoute());
            if (!fixed && !line.current().digital() && line.wanted() > 0) {
                Map<@Nullable String, Part> parts = new LinkedHashMap<>();
                expand(line, Part.WHOLE, parts);
                line.shipAs(List.copyOf(parts.values()));
                line.identifyAs(articleOf(line.stated()).sku());
            }
        }
    }

    private void expand(OrderLine line, Part part, Map<@Nullable String, Part> parts) {
        Portion portion = new Portion(line.key, part, part.unitsIn(line.wanted()));
        Article article = articleOf(ledger.piece(portion));
        if (article.digital()) {
            return;
        }
        if (article.components().isEmpty()
                || candidates(portion).stream().anyMatch(article.providerSkus()::containsKey)) {
            parts.merge(part.component(), part, (one, other) -> new Part(one.component(), one.each() + other.each()));
        } else {
            article.components()
                    .forEach((component, each) -> expand(line, new Part(component, part.unitsIn(each)), parts));
        }
    }

    Split split(List<Portion> portions) {
        Map<Portion, String> chosen = choose(portions);
        Set<Optional<String>> withStoreLines = portions.stream()
                .filter(portion -> !ledger.line(portion.line()).isExtra())
                .map(portion -> Optional.ofNullable(chosen.get(portion)))
                .collect(Collectors.toSet());
        Map<String, Share> shares = new LinkedHashMap<>();
        List<Portion> unroutable = new ArrayList<>();
        List<Portion> leftOut = new ArrayList<>();
        for (Portion portion : portions) {
            String provider = chosen.get(portion);
            if (provider == null ? withStoreLines.isEmpty() : !withStoreLines.contains(Optional.of(provider))) {
                leftOut.add(portion);
            } else if (provider == null) {
                unroutable.add(portion);
            } else {
                Share share = shares.computeIfAbsent(provider, any -> new Share(new ArrayList<>(), new ArrayList<>()));
                share.portions.add(portion);
                share.lines.add(translate(ledger.piece(portion), provider));
            }
        }
        String obstacles = unroutable.stream().map(this::obstacle).distinct().collect(joining(" "));
        return new Split(shares, unroutable, Text.oneLine(obstacles, 900), leftOut);
    }

    /** Where there is a choice, the provider that can take most of the order gets it, while its stock lasts. */
    private Map<Portion, String> choose(List<Portion> portions) {
        // Those that keep their provider have first call on its stock.
        List<Portion> open = new ArrayList<>(portions);
        open.sort(Comparator.comparing(portion -> keptProvider(portion).isEmpty()));
        Map<Portion, String> chosen = new HashMap<>();
        while (true) {
            List<String> offers =
                    open.stream().flatMap(portion -> able(portion).stream()).toList();
            if (offers.isEmpty()) {
                return chosen;
            }
            String best = Collections.max(
                    new LinkedHashSet<>(offers),
                    Comparator.comparing(provider -> Collections.frequency(offers, provider)));
            for (Portion portion : open) {
                if (able(portion).contains(best)) {
                    chosen.put(portion, best);
                    stock.take(best, articleOf(ledger.piece(portion)), portion.quantity());
                }
            }
            open.removeIf(chosen::containsKey);
        }
    }

    private List<String> able(Portion portion) {
        Line piece = ledger.piece(portion);
        return piece.sku().isEmpty()
                ? List.of()
                : candidates(portion).stream()
                        .filter(provider -> knows(provider, articleOf(piece)))
                        .toList();
    }

    private List<String> candidates(Portion portion) {
        Line piece = ledger.piece(portion);
        Article article = articleOf(piece);
        return keptProvider(portion)
                .map(List::of)
                .orElseGet(() -> rules.providersFor(
                        order.ref.store(),
                        country(),
                        piece,
                        article,
                        provider -> stock.has(provider, article, portion.quantity())));
    }

    /** Staff's choice stands, and so does that for a line that has not changed, whatever the rules or the stock say. */
    private Optional<String> keptProvider(Portion portion) {
        return Optional.ofNullable(ledger.line(portion.line()).reroutedTo(portion.part()))
                .filter(this::isConfigured)
                .or(() -> Optional.ofNullable(planned.get(portion.linePart()))
                        .filter(earlier -> portion.quantity() <= earlier.line.quantity()
                                && isSameGoods(earlier.line, translate(ledger.piece(portion), earlier.provider)))
                        .map(Planned::provider)
                        .filter(this::isConfigured));
    }

    private static boolean isSameGoods(Line one, Line other) {
        return one.sku().equals(other.sku()) && one.properties().equals(other.properties());
    }

    private boolean isConfigured(String provider) {
        return providers.of(provider).isPresent();
    }

    /** A bundle that could not be expanded means nothing to a provider that has no SKU for it, strict or not. */
    private boolean knows(String provider, Article article) {
        return article.providerSkus().containsKey(provider)
                || (article.components().isEmpty() && !providers.has(provider, ProviderTerms.Terms::strict));
    }

    private String obstacle(Portion portion) {
        Line piece = ledger.piece(portion);
        if (piece.sku().isEmpty()) {
            return "Line '" + requireNonNullElse(piece.name(), piece.id())
                    + "' has no SKU. Give it one in the store, or ship it by hand and resolve.";
        }
        List<String> candidates = candidates(portion);
        return candidates.isEmpty()
                ? "No routing rule matches SKU %s to %s. Add a rule, restart and replay."
                        .formatted(piece.sku(), country())
                : "SKU %s has no mapping for %s. Add one, and the order goes by itself."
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
                sku -> component == null ? catalogue.ofStoreSku(order.ref.store(), sku) : catalogue.of(component));
    }

    private String country() {
        return order.details().shipTo().countryCode();
    }
}
