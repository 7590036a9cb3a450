package dev.waybill.order.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.ProductFigures;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.Shipping;
import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One planning of one order: store SKU to canonical SKU, to a provider, to that provider's SKU. */
final class Router {
    /** What all the lines of one fulfilment have in common. */
    record Way(String provider, Shipping method) {}

    /**
     * @param lines the portions in the provider's own SKUs
     * @param reasons for each portion, what chose the provider
     */
    record Share(List<Portion> portions, List<Line> lines, List<String> reasons) {}

    /**
     * @param obstacles what staff can do about the unroutable portions
     * @param leftOut hooks' extras that would ship alone
     */
    record Split(Map<Way, Share> shares, List<Portion> unroutable, String obstacles, List<Portion> leftOut) {}

    /** Where a portion was last planned to go. */
    private record Planned(Destination destination, Line line) {}

    private final RoutingRules rules;
    private final ProviderTerms providers;
    private final OrderState order;
    private final Ledger ledger;
    private final OrderProducts products;
    private final StockBudget stock;
    private final RoutingInputs inputs;
    private final BundleCosts bundleCosts;
    private final Map<LinePart, Planned> planned = new HashMap<>();

    Router(RoutingRules rules, ProviderTerms providers, Catalogue catalogue, ProductFigures figures, OrderState order) {
        this.rules = rules;
        this.providers = providers;
        this.order = order;
        ledger = order.ledger();
        products = new OrderProducts(providers, catalogue, figures, order);
        stock = new StockBudget(catalogue, order);
        inputs = new RoutingInputs(order, products, stock);
        bundleCosts = new BundleCosts(rules, ledger, products, inputs);
        String routedOn = order.routedOn;
        order.routedOn = rules.followEdits() ? inputs.digest() : null;
        if (routedOn == null || order.routedOn == null || routedOn.equals(order.routedOn)) {
            ledger.unsent().stream()
                    .filter(unsent ->
                            unsent.contents().shipTo().equals(order.details().shippingAddress()))
                    .forEach(this::remember);
        }
    }

    private void remember(Fulfilment unsent) {
        for (FulfilmentUnits.Count count : unsent.units().counts()) {
            String reason = unsent.routedBy.isEmpty()
                    ? ""
                    : unsent.routedBy.get(count.allocation().position());
            planned.put(
                    count.linePart(),
                    new Planned(new Destination(unsent.provider, Destination.SETTLED, reason), count.sent()));
        }
    }

    /** Decides what each line is shipped as. Once any of it is out, that stands: units can only be counted one way. */
    void chooseRecipes() {
        Balance balance = order.balance();
        Set<Integer> bundles = new HashSet<>();
        for (OrderLine line : ledger.lines()) {
            boolean fixed = balance.isUnderWay(line) || (line.parts().isEmpty() && order.isReadyToRoute());
            if (!fixed && !line.current().digital() && line.wanted() > 0) {
                line.shipAs(products.recipe(line, this::candidatesForWhole));
                line.identifyAs(products.articleOf(line.stated()).sku());
                if (!products.articleOf(line.current()).components().isEmpty()) {
                    bundles.add(line.key);
                }
            }
        }
        if (!bundles.isEmpty() && !rules.keepingWhole().isEmpty()) {
            packForWholeOrder(bundles);
        }
    }

    /** The one provider that can ship everything may sell a bundle whole that the other rules would take apart. */
    private void packForWholeOrder(Set<Integer> bundles) {
        List<Portion> portions = order.balance().toRoute();
        Map<Portion, Destination> chosen = choose(portions);
        keepWhole(portions, chosen, bundles).ifPresent(move -> {
            for (int key : bundles) {
                List<Portion> parts = move.portions().stream()
                        .filter(portion -> portion.line() == key)
                        .toList();
                // Parts that the line already has may be only those of them that move.
                if (!portions.containsAll(parts)) {
                    ledger.line(key).shipAs(parts.stream().map(Portion::part).toList());
                }
            }
        });
        stock.startAgain();
    }

    private Optional<WholeOrder.Move> keepWhole(
            List<Portion> portions, Map<Portion, Destination> chosen, Set<Integer> openRecipes) {
        return new WholeOrder(ledger, products, inputs, stock, portions, chosen, openRecipes)
                .find(rules.keepingWhole());
    }

    Split split(List<Portion> portions) {
        Map<Portion, Destination> chosen = choose(portions);
        keepWhole(portions, chosen, Set.of())
                .ifPresent(move -> move.portions()
                        .forEach(portion ->
                                chosen.put(portion, Destination.of(move.provider(), move.rule(), List.of()))));
        Set<Optional<String>> withStoreLines = portions.stream()
                .filter(portion -> !ledger.line(portion.line()).isExtra())
                .map(portion -> Optional.ofNullable(chosen.get(portion)).map(Destination::provider))
                .collect(Collectors.toSet());
        Map<Way, Share> shares = new LinkedHashMap<>();
        List<Portion> unroutable = new ArrayList<>();
        List<Portion> leftOut = new ArrayList<>();
        for (Portion portion : portions) {
            Destination to = chosen.get(portion);
            if (to == null ? withStoreLines.isEmpty() : !withStoreLines.contains(Optional.of(to.provider()))) {
                leftOut.add(portion);
            } else if (to == null) {
                unroutable.add(portion);
            } else {
                Share share = shares.computeIfAbsent(
                        wayOf(portion, portions, chosen),
                        any -> new Share(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
                share.portions.add(portion);
                share.lines.add(products.translate(portion, to.provider()));
                share.reasons.add(to.reason());
            }
        }
        String obstacles = unroutable.stream().map(this::obstacle).distinct().collect(joining(" "));
        return new Split(shares, unroutable, Text.oneLine(obstacles, 900), leftOut);
    }

    /** An extra travels with the first of the store's lines that goes to its provider. */
    private Way wayOf(Portion portion, List<Portion> portions, Map<Portion, Destination> chosen) {
        String provider = requireNonNull(chosen.get(portion)).provider();
        Portion leader = !ledger.line(portion.line()).isExtra()
                ? portion
                : portions.stream()
                        .filter(other -> !ledger.line(other.line()).isExtra())
                        .filter(other -> chosen.containsKey(other)
                                && chosen.get(other).provider().equals(provider))
                        .findFirst()
                        .orElseThrow();
        return new Way(provider, order.details().shippingOf(ledger.piece(leader)));
    }

    /** Where there is a choice, the provider that can take most of the order gets it, while its stock lasts. */
    private Map<Portion, Destination> choose(List<Portion> portions) {
        // Those that keep their provider have first call on its stock.
        List<Portion> open = new ArrayList<>(portions);
        open.sort(Comparator.comparing(portion -> kept(portion).isEmpty()));
        Map<Portion, Destination> chosen = new HashMap<>();
        while (true) {
            List<String> offers = open.stream()
                    .flatMap(portion -> able(portion).stream())
                    .map(Destination::provider)
                    .toList();
            if (offers.isEmpty()) {
                return chosen;
            }
            String best = Collections.max(
                    new LinkedHashSet<>(offers),
                    Comparator.comparing(provider -> Collections.frequency(offers, provider)));
            for (Portion portion : open) {
                able(portion).stream()
                        .filter(offer -> offer.provider().equals(best))
                        .findFirst()
                        .ifPresent(offer -> {
                            chosen.put(portion, offer);
                            stock.take(best, products.articleOf(portion), portion.quantity());
                        });
            }
            open.removeIf(chosen::containsKey);
        }
    }

    private List<Destination> able(Portion portion) {
        Line piece = ledger.piece(portion);
        return piece.sku().isEmpty()
                ? List.of()
                : offers(portion).stream()
                        .filter(offer -> products.isKnownAt(offer.provider(), products.articleOf(piece)))
                        .toList();
    }

    private List<String> candidates(Portion portion) {
        return offers(portion).stream().map(Destination::provider).toList();
    }

    /** None, if costs say that the bundle is to go as parts. */
    private List<String> candidatesForWhole(Portion bundle) {
        if (kept(bundle).isPresent()) {
            return candidates(bundle);
        }
        RoutingRules.Choice whole = rules.choose(inputs.of(bundle));
        BundleCosts.Comparison costs = bundleCosts.compare(bundle, whole);
        return costs.cheaperInParts() || (costs.byCost() && arePartsKeptElsewhere(bundle, whole.providers()))
                ? List.of()
                : whole.providers();
    }

    /** A new cost moves no unsent line, so it does not put a bundle together again at another provider. */
    private boolean arePartsKeptElsewhere(Portion bundle, List<String> sellingWhole) {
        OrderLine line = ledger.line(bundle.line());
        return !line.parts().isEmpty()
                && line.parts().stream()
                        .allMatch(part -> kept(new Portion(line.key, part, part.unitsIn(line.wanted())))
                                .filter(earlier -> !sellingWhole.contains(earlier.provider()))
                                .isPresent());
    }

    private List<Destination> offers(Portion portion) {
        return kept(portion).map(List::of).orElseGet(() -> {
            RoutingRules.Choice choice = rules.choose(inputs.of(portion));
            List<String> doubts = new ArrayList<>(choice.doubts());
            doubts.addAll(bundleCosts.compare(portion, choice).doubts());
            return choice.providers().stream()
                    .map(provider -> Destination.of(provider, requireNonNull(choice.rule()), doubts))
                    .toList();
        });
    }

    /** Staff's choice stands, and so does that for a line that has not changed, whatever the rules or the stock say. */
    private Optional<Destination> kept(Portion portion) {
        return Optional.ofNullable(ledger.line(portion.line()).reroutedTo(portion.part()))
                .map(provider -> new Destination(provider, Destination.SETTLED, "staff"))
                .filter(this::isConfigured)
                .or(() -> Optional.ofNullable(planned.get(portion.linePart()))
                        .filter(earlier -> portion.quantity() <= earlier.line.quantity()
                                && isSameGoods(
                                        earlier.line, products.translate(portion, earlier.destination.provider())))
                        .map(Planned::destination)
                        .filter(this::isConfigured));
    }

    private static boolean isSameGoods(Line one, Line other) {
        return one.sku().equals(other.sku()) && one.properties().equals(other.properties());
    }

    private boolean isConfigured(Destination destination) {
        return providers.of(destination.provider()).isPresent();
    }

    private String obstacle(Portion portion) {
        Line piece = ledger.piece(portion);
        if (piece.sku().isEmpty()) {
            return "Line '" + requireNonNullElse(piece.name(), piece.id())
                    + "' has no SKU. Give it one in the store, or ship it by hand and resolve.";
        }
        List<String> candidates = candidates(portion);
        if (candidates.isEmpty() && inputs.of(portion).hasMadeUpSku()) {
            return "Line '" + requireNonNullElse(piece.name(), piece.id())
                    + "' has a SKU that the store made up, so it may be a fee. If it is, or if you ship it by hand, resolve this with the outcome 'shipped'. Otherwise replace it in the store with a line that has a real SKU.";
        }
        if (!candidates.isEmpty()) {
            return "SKU %s has no mapping for %s. Add one, and the order goes by itself."
                    .formatted(products.articleOf(piece).sku(), candidates.get(0));
        }
        String unmatched = "No routing rule matches SKU %s to %s"
                .formatted(piece.sku(), order.details().shipTo().countryCode());
        List<String> doubts = rules.choose(inputs.of(portion)).doubts();
        return doubts.isEmpty()
                ? unmatched + ". Add a rule, restart and replay."
                : unmatched + ": " + String.join("; ", doubts) + ". Give what is lacking or add a rule, and replay.";
    }
}
