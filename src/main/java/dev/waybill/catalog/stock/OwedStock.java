package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.mapping.Side;
import dev.waybill.order.StockDemand;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps the paid units that providers' figures do not show yet, in the transaction that changes their order. */
@Component
class OwedStock {
    private record Key(String fulfilmentId, String provider, String sku) {}

    private record Owed(int quantity, @Nullable Instant shownFrom) {}

    private final Providers providers;
    private final StockTable stock;
    private final MappingTable mappings;
    private final Articles articles;
    private final StockNews news;
    private final Database database;
    private final Clock clock;

    OwedStock(
            Providers providers,
            StockTable stock,
            MappingTable mappings,
            Articles articles,
            StockNews news,
            Database database,
            Clock clock) {
        this.providers = providers;
        this.stock = stock;
        this.mappings = mappings;
        this.articles = articles;
        this.news = news;
        this.database = database;
        this.clock = clock;
    }

    @EventListener
    void on(StockDemand demand) {
        OrderRef order = demand.order();
        Map<Key, Owed> before = new HashMap<>();
        database.sql("DELETE FROM owed_stock WHERE store = ? AND order_id = ? RETURNING *", order.store(), order.id())
                .query(row -> {
                    before.put(
                            new Key(row.getString("fulfilment_id"), row.getString("provider"), row.getString("sku")),
                            new Owed(row.getInt("quantity"), Columns.instantOrNull(row, "shown_from")));
                });
        Map<Key, Owed> after = new HashMap<>();
        demand.units()
                .forEach(units ->
                        providers.find(units.provider()).ifPresent(provider -> add(provider, units, before, after)));
        after.forEach((key, owed) -> database.sql(
                        "INSERT INTO owed_stock (store, order_id, fulfilment_id, provider, sku, quantity, shown_from) VALUES (?, ?, ?, ?, ?, ?, ?)",
                        order.store(),
                        order.id(),
                        key.fulfilmentId,
                        key.provider,
                        key.sku,
                        owed.quantity,
                        owed.shownFrom == null ? null : owed.shownFrom.toEpochMilli())
                .run());
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> quantity(before, key) != quantity(after, key))
                .collect(Collectors.groupingBy(Key::provider, Collectors.mapping(Key::sku, Collectors.toSet())))
                .forEach((provider, skus) -> {
                    if (stock.hasAny(provider)) {
                        news.changedAt(provider, skus);
                    }
                });
    }

    private void add(Provider provider, StockDemand.Units units, Map<Key, Owed> before, Map<Key, Owed> after) {
        StockDemand.Stage counted = provider.can(Capability.STOCK_FALLS_AT_DESPATCH)
                ? StockDemand.Stage.SHIPPED
                : StockDemand.Stage.ACCEPTED;
        boolean taken = units.stage().compareTo(counted) >= 0;
        boolean reports = stock.hasAny(provider.name());
        (reports ? asCounted(provider.name(), units.sku()) : Map.of(units.sku(), 1L)).forEach((sku, each) -> {
            Key key = new Key(units.fulfilmentId(), provider.name(), sku);
            Owed earlier = before.get(key);
            // Once the provider has them they are owed only until its next figures, and never again after that.
            if (!taken || (reports && earlier != null)) {
                Instant shownFrom = !taken
                        ? null
                        : requireNonNullElse(
                                requireNonNull(earlier).shownFrom,
                                clock.instant().plus(provider.sync().stockLag()));
                after.merge(
                        key,
                        new Owed((int) Math.min(Integer.MAX_VALUE, each * units.quantity()), shownFrom),
                        (one, other) -> new Owed(one.quantity + other.quantity, shownFrom));
            }
        });
    }

    /** A provider can take a bundle whole and count only its parts. */
    private Map<String, Long> asCounted(String provider, String sku) {
        Map<String, Long> counted = new HashMap<>();
        if (stock.levels(provider, sku).isEmpty()) {
            mappings.canonical(Side.PROVIDER, provider, sku)
                    .ifPresent(canonical -> articles.leaves(articles.of(canonical))
                            .forEach((leaf, each) -> counted.put(leaf.skuAt(provider), each)));
        }
        return counted.isEmpty() ? Map.of(sku, 1L) : counted;
    }

    private static int quantity(Map<Key, Owed> owed, Key key) {
        return owed.getOrDefault(key, new Owed(0, null)).quantity;
    }
}
