package dev.waybill.sandbox;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the stand-in stores have in common, so that one set of tests can run against each. */
public abstract class ShopSandbox extends StandIn {
    public static final String SECRET = "c2hvcHNlY3JldA";

    /** One of the store's shipments, with its units by SKU. */
    public record Shipped(String number, Map<String, Integer> units, boolean delivered) {}

    /** SKUs that start with E-BOOK are digital. */
    public static final class Sale {
        public final String id;
        /** By SKU, which also gives each line its id. */
        public final Map<String, Integer> lines = new LinkedHashMap<>();

        /** Units that were refunded before they shipped. */
        public final Map<String, Integer> refunded = new HashMap<>();

        /** Units that were refunded after they shipped. */
        public final Map<String, Integer> returned = new HashMap<>();

        public final List<String> notes = new ArrayList<>();
        public final List<ObjectNode> shipments = new ArrayList<>();

        /** Shopify's custom attributes, or WooCommerce's meta data. */
        public final Map<String, String> attributes = new HashMap<>();

        /** Only Shopify's orders have them. */
        public final List<String> tags = new ArrayList<>();

        public Instant created;
        public Instant updated;
        public String street = "4 Mill Lane";
        public boolean paid = true;
        public boolean held;
        public boolean cancelled;
        public boolean completed;

        /** In WooCommerce's trash, or deleted in Merchello, which can still read it. */
        public boolean trashed;

        /** No call shows it. */
        public boolean deleted;
        /** Whatever is peculiar to it, such as "test" or "pickup". */
        public String trait = "";

        Sale(String id) {
            this.id = id;
        }
    }

    /** What Shopify and WooCommerce know of a product. */
    public record Product(String vendor, String tag, int ounces) {}

    /** By SKU. */
    public final Map<String, Product> products = new ConcurrentHashMap<>();

    final Map<String, Sale> sales = new LinkedHashMap<>();
    final Map<String, Integer> stock = new HashMap<>();
    final List<ObjectNode> webhooks = new ArrayList<>();

    ShopSandbox(Clock clock) {
        super(clock);
    }

    /** The header that carries a webhook's signature. */
    public abstract String signatureHeader();

    public abstract String webhookBody(String id);

    /** What marks a call that creates a shipment for this order. */
    public abstract String creation(String id);

    public synchronized void change(String id, Consumer<Sale> change) {
        Sale sale = sales.computeIfAbsent(id, Sale::new);
        sale.updated = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        sale.created = requireNonNullElse(sale.created, sale.updated);
        change.accept(sale);
    }

    /** As a plugin or an import does, which leaves the order's time as it was. */
    public synchronized void changeQuietly(String id, Consumer<Sale> change) {
        change.accept(sales.get(id));
    }

    public synchronized Sale sale(String id) {
        return sales.get(id);
    }

    public synchronized List<Shipped> shipped(String id) {
        return sales.get(id).shipments.stream()
                .map(shipment -> new Shipped(
                        shipment.path("number").asString(""),
                        units(sales.get(id), shipment),
                        shipment.path("delivered").asBoolean(false)))
                .toList();
    }

    /** Staff fulfil some units themselves. */
    public void shipByHand(String id, String sku, int units) {
        change(id, sale -> ship(sale, "BY-HAND", Map.of(lineId(sku), units)).put("status", 10));
    }

    public synchronized Integer stock(String sku) {
        return stock.get(sku);
    }

    /** As the store does by itself when an order is cancelled. */
    public synchronized void restock(String sku, int units) {
        stock.merge(sku, units, Integer::sum);
    }

    public synchronized void sell(String sku) {
        stock.put(sku, 0);
    }

    public synchronized List<ObjectNode> webhooks() {
        return webhooks;
    }

    boolean shows(String id) {
        return sales.containsKey(id) && !sales.get(id).deleted;
    }

    Stream<Sale> shown() {
        return sales.values().stream().filter(sale -> !sale.deleted);
    }

    ObjectNode ship(Sale sale, String number, Map<String, Integer> unitsByLine) {
        ObjectNode shipment =
                Json.object().put("id", sale.id + "0" + sale.shipments.size()).put("number", number);
        unitsByLine.forEach(shipment.putObject("lines")::put);
        sale.shipments.add(shipment);
        return shipment;
    }

    ObjectNode shipment(String id) {
        return sales.values().stream()
                .flatMap(sale -> sale.shipments.stream())
                .filter(shipment -> shipment.path("id").asString().equals(id))
                .findFirst()
                .orElseThrow();
    }

    static String lineId(String sku) {
        return Integer.toString(sku.hashCode() >>> 1);
    }

    static int fulfilled(Sale sale, String sku) {
        return sale.shipments.stream()
                .mapToInt(shipment -> shipment.path("lines").path(lineId(sku)).asInt(0))
                .sum();
    }

    private static Map<String, Integer> units(Sale sale, JsonNode shipment) {
        return sale.lines.keySet().stream()
                .filter(sku -> shipment.path("lines").has(lineId(sku)))
                .collect(Collectors.toMap(
                        sku -> sku,
                        sku -> shipment.path("lines").path(lineId(sku)).asInt()));
    }
}
