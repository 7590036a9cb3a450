package dev.waybill.order.planning;

import dev.waybill.order.Catalogue;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.OrderState;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The stock that is left for one order while it is planned, as each of its lines takes some. */
final class StockBudget {
    private record Shelf(String provider, String sku) {}

    private record Product(String provider, Catalogue.Article article) {}

    private final Catalogue catalogue;
    private final OrderState order;
    private final Map<Shelf, Long> free = new HashMap<>();
    private final Map<Product, Map<String, Long>> uses = new HashMap<>();
    private final Map<Shelf, Long> taken = new HashMap<>();

    /** What has been taken is looked up only once a rule asks about stock, which most never do. */
    private final Map<Product, Long> takenUnseen = new HashMap<>();

    StockBudget(Catalogue catalogue, OrderState order) {
        this.catalogue = catalogue;
        this.order = order;
    }

    boolean has(String provider, Catalogue.Article article, int quantity) {
        takenUnseen.forEach((product, units) -> usesOf(product)
                .forEach((sku, each) -> taken.merge(new Shelf(product.provider, sku), each * units, Long::sum)));
        takenUnseen.clear();
        Map<String, Long> needed = usesOf(new Product(provider, article));
        return !needed.isEmpty()
                && needed.entrySet().stream()
                        .allMatch(sku -> left(new Shelf(provider, sku.getKey())) >= sku.getValue() * quantity);
    }

    /** Whether the provider has all of these together, whatever this planning has taken so far. */
    boolean hasAll(String provider, Map<Catalogue.Article, Long> quantities) {
        Map<Shelf, Long> needed = new HashMap<>();
        quantities.forEach((article, quantity) -> usesOf(new Product(provider, article))
                .forEach((sku, each) -> needed.merge(new Shelf(provider, sku), each * quantity, Long::sum)));
        return needed.entrySet().stream().allMatch(shelf -> freeOn(shelf.getKey()) >= shelf.getValue());
    }

    /** After a trial. */
    void startAgain() {
        taken.clear();
        takenUnseen.clear();
        free.clear();
    }

    void take(String provider, Catalogue.Article article, int quantity) {
        takenUnseen.merge(new Product(provider, article), (long) quantity, Long::sum);
    }

    private Map<String, Long> usesOf(Product product) {
        return uses.computeIfAbsent(product, any -> catalogue.stockUsed(product.provider, product.article));
    }

    private long left(Shelf shelf) {
        return freeOn(shelf) - taken.getOrDefault(shelf, 0L);
    }

    private long freeOn(Shelf shelf) {
        return free.computeIfAbsent(
                shelf, any -> catalogue.available(shelf.provider, shelf.sku, order.ref, stillOut()));
    }

    private Set<String> stillOut() {
        return order.ledger().out().stream()
                .filter(fulfilment -> fulfilment.status() != Status.CANCELLED)
                .map(fulfilment -> fulfilment.id)
                .collect(Collectors.toSet());
    }
}
