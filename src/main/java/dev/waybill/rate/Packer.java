package dev.waybill.rate;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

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
import dev.waybill.order.Part;
import dev.waybill.order.Previews;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import dev.waybill.shipment.Item;
import dev.waybill.store.Stores;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
            throw cannotShip(split.unroutable(), basket.destination(), List.of());
        }
        return new Loads(
                currency,
                split.parts().stream().map(part -> load(basket, currency, part)).toList());
    }

    static ApiException cannotShip(List<Item> items, Place to, List<String> reasons) {
        return new ApiException(
                HttpStatus.UNPROCESSABLE_CONTENT,
                Item.describe(items) + " cannot be shipped to " + to.countryCode() + "."
                        + (reasons.isEmpty() ? "" : " " + String.join("; ", reasons)));
    }

    /** Entries are told apart by position, because two can be alike. A provider can have only some of one's units. */
    private Load load(Basket basket, String currency, Previews.Part part) {
        Map<Integer, List<Line>> byEntry = part.contents().lines().stream()
                .collect(groupingBy(line -> Integer.valueOf(line.source().lineId()), TreeMap::new, toList()));
        Boxes boxes = new Boxes();
        List<Variant> variants = new ArrayList<>();
        List<Item> items = new ArrayList<>();
        List<Consignment.Goods> goods = new ArrayList<>();
        byEntry.forEach((position, lines) -> {
            Basket.Entry entry = basket.entries().get(position);
            Catalogue.Article whole = articles.ofStoreSku(basket.store(), entry.sku());
            BigDecimal kgBefore = boxes.weightKg();
            int units = 0;
            for (Line line : lines) {
                Part piece = line.source().part();
                String component = piece.component();
                Catalogue.Article article = component == null ? whole : articles.of(component);
                Stream.concat(Stream.of(whole), articles.leaves(article).keySet().stream())
                        .forEach(held -> products.variant(held.sku()).ifPresent(variants::add));
                add(boxes, article, line.quantity(), component == null ? entry.weightKg() : null);
                units = Math.max(units, (int) piece.unitsTouchedBy(line.quantity()));
            }
            Optional<Variant> product = products.variant(whole.sku());
            items.add(new Item(null, entry.sku(), units));
            goods.add(new Consignment.Goods(
                    product.map(Variant::name).orElse(entry.sku()),
                    units,
                    requireNonNullElse(entry.unitPrice(), BigDecimal.ZERO).multiply(BigDecimal.valueOf(units)),
                    boxes.weightKg().subtract(kgBefore),
                    product.map(Variant::originCountry).orElse(null)));
        });
        BigDecimal value = goods.stream().map(Consignment.Goods::value).reduce(BigDecimal.ZERO, BigDecimal::add);
        String provider = part.provider().name();
        return new Load(
                provider,
                items,
                new Consignment(
                        settings.origins().get(provider), basket.destination(), boxes.all(), value, currency, goods),
                variants);
    }

    /** The catalogue's packages or weight come first, then the caller's weight, then a bundle's parts, then the default. */
    private void add(Boxes boxes, Catalogue.Article article, long quantity, @Nullable BigDecimal statedKg) {
        Optional<Variant> variant = products.variant(article.sku());
        List<Carton> packages = variant.map(Variant::packages).orElse(List.of());
        BigDecimal kg = variant.map(Variant::weightKg).orElse(statedKg);
        if (!packages.isEmpty()) {
            packages.forEach(carton -> boxes.addOwn(carton, quantity));
        } else if (kg == null && !article.components().isEmpty()) {
            articles.leaves(article).forEach((leaf, each) -> add(boxes, leaf, quantity * each, null));
        } else {
            boxes.addLoose(
                    new Carton(
                            requireNonNullElse(kg, settings.defaultWeightKg()),
                            variant.map(Variant::lengthCm).orElse(null),
                            variant.map(Variant::widthCm).orElse(null),
                            variant.map(Variant::heightCm).orElse(null)),
                    quantity);
        }
    }
}
