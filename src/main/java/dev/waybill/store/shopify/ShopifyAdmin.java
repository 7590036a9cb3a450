package dev.waybill.store.shopify;

import dev.waybill.config.Secret;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import dev.waybill.storefront.Registration;
import dev.waybill.storefront.StockForSale;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Starts the setting of Shopify's stock and webhooks.
 *
 * @param locations stock is set at the first
 * @param ratesToken null unless the shop asks Waybill for rates
 */
public record ShopifyAdmin(List<String> locations, @Nullable Secret ratesToken, StockForSale forSale) {
    private static final int LEVELS_ON_THE_ONLY_PAGE = 25;

    public ShopifyStock openStock(@Variable("update") StockUpdate update) {
        return new ShopifyStock(update.sku(), locations, promised -> forSale.after(update, promised));
    }

    public ShopifyWebhooks openWebhooks(@Variable(Registration.VARIABLE) Registration registration) {
        return new ShopifyWebhooks(registration, ratesToken);
    }

    // The rest are for copies of the first release's routes, which read one page.

    public Call findItems(@Variable("update") StockUpdate update) {
        return GraphQl.call("Item", ShopifyStock.search(update.sku(), LEVELS_ON_THE_ONLY_PAGE));
    }

    public List<Call> setStock(@Body Reply found, @Variable("update") StockUpdate update) {
        ShopifyStock stock = openStock(update);
        stock.add(found);
        return stock.changes();
    }

    public Call listWebhooks() {
        return GraphQl.call("Webhooks", Map.of("rates", ratesToken != null));
    }

    public List<Call> mendWebhooks(@Body Reply listed, @Variable(Registration.VARIABLE) Registration registration) {
        ShopifyWebhooks webhooks = openWebhooks(registration);
        webhooks.add(listed);
        return webhooks.changes();
    }
}
