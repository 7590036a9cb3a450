package dev.waybill.proof.model;

import dev.waybill.config.Glob;
import dev.waybill.order.Catalogue;
import dev.waybill.order.RoutingRule;
import dev.waybill.order.RoutingRules;
import dev.waybill.outbox.OrderRef;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the model's shop sells. */
enum Goods {
    MUG(Map.of("MUG", 1)),
    TEA(Map.of("TEA", 1)),
    /** The warehouse packs it from three pieces. */
    KIT(Map.of("KIT", 1)),
    /** A bundle whose parts go to different providers. */
    SET(Map.of("CUP", 2, "POT", 1)),
    PAN(Map.of("PAN", 1)),
    /** Each line of it has an engraving of its own. */
    RING(Map.of("RING", 1)),
    /** No rule routes it. */
    ODD(Map.of("ODD", 1));

    static final String WAREHOUSE = "warehouse";
    static final String SUPPLIER = "supplier";

    /** What a hook adds to every order. */
    static final String CARD = "CARD";

    static final RoutingRules RULES = new RoutingRules(
            List.of(rule(SUPPLIER, "PAN", "POT", "RING"), rule(WAREHOUSE, "MUG", "TEA", "KIT", "CUP", CARD)));

    /** The store's SKU is the product's name, with a suffix once it has been renamed. */
    static final Catalogue CATALOGUE = new Catalogue() {
        @Override
        public boolean isEmpty() {
            return false;
        }

        @Override
        public Article ofStoreSku(String store, String sku) {
            return of(sku.replaceAll("-.*", ""));
        }

        @Override
        public Article of(String sku) {
            return new Article(sku, null, false, Map.of(), sku.equals("SET") ? SET.pieces() : Map.of(), Map.of());
        }

        @Override
        public Map<String, Long> stockUsed(String provider, Article article) {
            return Map.of();
        }

        @Override
        public long available(String provider, String sku, OrderRef order, Set<String> alreadyOut) {
            return 0;
        }
    };

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, Integer> pieces;

    Goods(Map<String, Integer> pieces) {
        this.pieces = pieces;
    }

    /** By the SKU that providers know: how many make one unit. */
    Map<String, Integer> pieces() {
        return new TreeMap<>(pieces);
    }

    static Goods any(Random random) {
        return List.of(values()).get(random.nextInt(values().length));
    }

    private static RoutingRule rule(String provider, String... skus) {
        return new RoutingRule(
                1,
                provider,
                List.of(),
                Stream.of(skus).map(Glob::new).toList(),
                List.of(),
                false,
                false,
                RoutingRule.Pick.PROVIDER,
                List.of(provider));
    }
}
