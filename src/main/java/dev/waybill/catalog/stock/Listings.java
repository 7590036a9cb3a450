package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.catalog.product.Products;
import dev.waybill.json.Json;
import dev.waybill.order.Catalogue;
import dev.waybill.order.RoutingRules;
import dev.waybill.provider.Listing;
import dev.waybill.provider.Provider;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Products as a provider is given them, and which of them it already has. */
@Component
class Listings {

    private final Products products;
    private final Articles articles;
    private final RoutingRules rules;
    private final Database database;

    Listings(Products products, Articles articles, RoutingRules rules, Database database) {
        this.products = products;
        this.articles = articles;
        this.rules = rules;
        this.database = database;
    }

    /** Only what the provider could be asked to ship. Bundles are put together at the provider, by hand. */
    Optional<Listing> of(Provider provider, String sku) {
        Catalogue.Article article = articles.of(sku);
        boolean theirs = article.providerSkus().containsKey(provider.name())
                || (!provider.strict() && rules.canReach(provider.name(), article));
        return products.variant(sku)
                .filter(variant ->
                        theirs && !article.digital() && article.components().isEmpty())
                .map(variant -> new Listing(
                        article.skuAt(provider.name()),
                        requireNonNullElse(variant.name(), sku),
                        variant.barcode(),
                        variant.weightKg(),
                        variant.lengthCm(),
                        variant.widthCm(),
                        variant.heightCm(),
                        variant.cost(),
                        variant.hsCode(),
                        variant.originCountry()));
    }

    boolean isNews(String provider, Listing listing) {
        return !database.sql(
                        "SELECT 1 FROM pushed_products WHERE provider = ? AND sku = ? AND digest = ?",
                        provider,
                        listing.sku(),
                        digest(listing))
                .hasRows();
    }

    Listing withLastPushed(String provider, Listing listing) {
        return listing.after(database.sql(
                        "SELECT listing FROM pushed_products WHERE provider = ? AND sku = ? AND listing IS NOT NULL",
                        provider,
                        listing.sku())
                .query((row, n) -> Json.read(row.getString(1), Listing.class))
                .optional()
                .orElse(null));
    }

    void remember(String provider, Listing listing) {
        database.sql(
                        "INSERT INTO pushed_products (provider, sku, digest, listing) VALUES (?, ?, ?, ?) ON CONFLICT (provider, sku) DO UPDATE SET digest = excluded.digest, listing = excluded.listing",
                        provider,
                        listing.sku(),
                        digest(listing),
                        Json.write(listing))
                .run();
    }

    private static String digest(Listing listing) {
        return Text.digest(Json.write(listing));
    }
}
