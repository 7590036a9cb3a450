package dev.waybill.rate;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Place;
import dev.waybill.catalog.product.Carton;
import dev.waybill.catalog.product.Products;
import dev.waybill.catalog.product.Variant;
import dev.waybill.catalog.stock.Articles;
import dev.waybill.order.Address;
import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Previews;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import dev.waybill.shipment.Item;
import dev.waybill.store.Stores;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Splits a basket as its order would be split, and works out each part's boxes. */
@Component("ratePacker")
public class Packer {
    /** @param products every product in it, for their shipping restrictions */
    public record Load(String provider, List<Item> lines, Consignment consignment, List<Variant> products) {}

    public record Loads(String currency, List<Load> loads) {}

    private static final BigDecimal HEAVIEST_BOX_KG = BigDecimal.valueOf(30);

    private final Stores stores;
    private final Previews previews;
    private final Articles articles;
    private final Products products;
    private final RateSettings settings;

    Packer(Stores stores, Previews previews, Articles articles, Products products, RateSettings settings) {
        this.stores = stores;
        this.previews = previews;
        this.articles = articles;
        this.products = products;
        this.settings = settings;
    }

    public Loads pack(Basket basket) {
        String currency = basket.currency().isEmpty() ? settings.currency() : basket.currency();
        if (!settings.exchangeRates().containsKey(currency)) {
            throw ApiException.badField(
                    "currency",
                    "must be one of " + new TreeSet<>(settings.exchangeRates().keySet())
                            + "; rates.exchange-rates adds others");
        }
        List<Line> lines = new ArrayList<>();
        basket.entries()
                .forEach(entry -> lines.add(new Line(
                        Integer.toString(lines.size()),
                        entry.sku(),
                        null,
                        entry.quantity(),
                        entry.unitPrice(),
                        false,
                        entry.properties())));
        Map<String, StoreFacts.Product> weights = new HashMap<>();
        for (int at = 0; at < lines.size(); at++) {
            weights.put(
                    lines.get(at).id(),
                    new StoreFacts.Product(
                            List.of(), List.of(), basket.entries().get(at).weightKg()));
        }
        Place place = basket.destination();
        Address to =
                new Address("", null, "", null, "", place.regionCode(), place.postalCode(), place.countryCode(), null);
        Previews.Split split = previews.split(
                stores.get(basket.store()).name(),
                new Order("", true, null, currency, null, to, Shipping.UNSTATED, lines, null, null, null, Map.of()),
                new StoreFacts(List.of(), weights, null));
        if (!split.unroutable().isEmpty()) {
            throw cannotShip(split.unroutable(), basket.destination());
        }
        return new Loads(
                currency,
                split.parts().stream().map(part -> load(basket, currency, part)).toList());
    }

    static ApiException cannotShip(List<Item> items, Place to) {
        return new ApiException(
                HttpStatus.UNPROCESSABLE_CONTENT,
                Item.describe(items) + " cannot be shipped to " + to.countryCode() + ".");
    }

    private Load load(Basket basket, String currency, Previews.Part part) {
        Boxes boxes = new Boxes();
        Set<Basket.Entry> entries = new LinkedHashSet<>();
        List<Variant> variants = new ArrayList<>();
        for (Line line : part.contents().lines()) {
            Basket.Entry entry =
                    basket.entries().get(Integer.parseInt(line.source().lineId()));
            Catalogue.Article whole = articles.ofStoreSku(basket.store(), entry.sku());
            String component = line.source().part().component();
            Catalogue.Article article = component == null ? whole : articles.of(component);
            entries.add(entry);
            Stream.concat(Stream.of(whole), articles.leaves(article).keySet().stream())
                    .forEach(held -> products.variant(held.sku()).ifPresent(variants::add));
            add(boxes, article, line.quantity(), component == null ? entry.weightKg() : null);
        }
        BigDecimal value = entries.stream()
                .map(entry -> requireNonNullElse(entry.unitPrice(), BigDecimal.ZERO)
                        .multiply(BigDecimal.valueOf(entry.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        String provider = part.provider().name();
        return new Load(
                provider,
                entries.stream()
                        .map(entry -> new Item(null, entry.sku(), entry.quantity()))
                        .toList(),
                new Consignment(settings.origins().get(provider), basket.destination(), boxes.all(), value, currency),
                variants);
    }

    /** The catalogue's packages or weight come first, then the caller's weight, then a bundle's parts, then the default. */
    private void add(Boxes boxes, Catalogue.Article article, long quantity, @Nullable BigDecimal statedKg) {
        Optional<Variant> variant =
                products.variant(article.sku()).filter(found -> !found.cartons().isEmpty());
        if (variant.isPresent() && !variant.get().packages().isEmpty()) {
            variant.get().packages().forEach(carton -> boxes.addOwn(carton, quantity));
        } else if (variant.isEmpty()
                && statedKg == null
                && !article.components().isEmpty()) {
            articles.leaves(article).forEach((leaf, each) -> add(boxes, leaf, quantity * each, null));
        } else {
            boxes.addLoose(
                    variant.map(found -> found.cartons().get(0))
                            .orElse(new Carton(
                                    requireNonNullElse(statedKg, settings.defaultWeightKg()), null, null, null)),
                    quantity);
        }
    }

    /** Products with packages of their own keep them. The rest share boxes, by weight. */
    private static final class Boxes {
        private final Map<Carton, Long> own = new LinkedHashMap<>();
        private BigDecimal looseKg = BigDecimal.ZERO;
        private long looseUnits;
        private @Nullable Carton lastLoose;

        void addOwn(Carton carton, long count) {
            own.merge(carton, count, Long::sum);
        }

        void addLoose(Carton unit, long count) {
            looseKg = looseKg.add(unit.weightKg().multiply(BigDecimal.valueOf(count)));
            looseUnits += count;
            lastLoose = unit;
        }

        List<Carton> all() {
            if (lastLoose != null) {
                long count = Math.max(
                        1,
                        Math.min(
                                looseUnits,
                                looseKg.divide(HEAVIEST_BOX_KG, 0, RoundingMode.UP)
                                        .longValue()));
                addOwn(
                        looseUnits == 1
                                ? lastLoose
                                : new Carton(
                                        looseKg.divide(BigDecimal.valueOf(count), 3, RoundingMode.HALF_UP),
                                        null,
                                        null,
                                        null),
                        count);
            }
            // Past what any carrier takes, only the weight matters.
            List<Carton> cartons = new ArrayList<>();
            own.forEach((carton, count) -> {
                long listed = Math.min(count, CarrierRates.MOST_CARTONS);
                cartons.addAll(Collections.nCopies((int) listed, carton));
                if (count > listed) {
                    cartons.add(new Carton(
                            carton.weightKg().multiply(BigDecimal.valueOf(count - listed)), null, null, null));
                }
            });
            return cartons;
        }
    }
}
