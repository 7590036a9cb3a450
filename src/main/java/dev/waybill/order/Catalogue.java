package dev.waybill.order;

import dev.waybill.outbox.OrderRef;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What planning needs to know about products. */
public interface Catalogue {
    /**
     * @param sku the canonical one, or the store's if the catalogue has no entry
     * @param providerSkus by provider
     * @param components a bundle's, with how many of each
     */
    record Article(
            String sku,
            @Nullable String name,
            boolean digital,
            Map<String, String> providerSkus,
            Map<String, Integer> components,
            Map<String, String> properties) {
        public static Article unknown(String sku) {
            return new Article(sku, null, false, Map.of(), Map.of(), Map.of());
        }

        public String skuAt(String provider) {
            return providerSkus.getOrDefault(provider, sku);
        }
    }

    boolean isEmpty();

    Article ofStoreSku(String store, String sku);

    Article of(String canonicalSku);

    /** By the provider's SKU: how many one unit of the article takes from its stock. */
    Map<String, Long> stockUsed(String provider, Article article);

    /**
     * What the provider has free, once other orders have had theirs. Unknown stock is none.
     *
     * @param alreadyOut the ids of this order's fulfilments that count against the stock as well
     */
    long available(String provider, String sku, OrderRef forOrder, Set<String> alreadyOut);
}
