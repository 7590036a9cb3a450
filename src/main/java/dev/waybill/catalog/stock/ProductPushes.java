package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.catalog.product.Products;
import dev.waybill.json.Json;
import dev.waybill.order.Catalogue;
import dev.waybill.order.RoutingRules;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.SyncResult;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Listing;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Walks the products and gives a provider those that have changed since it was last given them. */
@Component("productPushes")
public class ProductPushes {
    /**
     * One step of the walk: past the unchanged products, up to the next changed one.
     *
     * @param cursor null at the end
     */
    public record Step(
            @Nullable Listing listing,
            int unchanged,
            @Nullable String cursor) {
        static final String VARIABLE = "step";
    }

    private static final int SKUS_PER_STEP = 200;

    private final Products products;
    private final Articles articles;
    private final RoutingRules rules;
    private final Providers providers;
    private final Syncs syncs;
    private final Database database;
    private final Outbox outbox;

    ProductPushes(
            Products products,
            Articles articles,
            RoutingRules rules,
            Providers providers,
            Syncs syncs,
            Database database,
            Outbox outbox) {
        this.products = products;
        this.articles = articles;
        this.rules = rules;
        this.providers = providers;
        this.syncs = syncs;
        this.database = database;
        this.outbox = outbox;
    }

    public void request(String provider) {
        syncs.request(Syncs.Kind.PRODUCTS, provider);
    }

    public Step next(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Provider provider = providers.with(Capability.PRODUCT_SYNC, attempt.partner());
        List<String> skus = products.skusAfter(Syncs.Run.of(attempt.work()).cursor(), SKUS_PER_STEP);
        int unchanged = 0;
        for (String sku : skus) {
            Optional<Listing> listing = listing(provider, sku);
            if (listing.isPresent() && isNews(provider.name(), listing.get())) {
                return new Step(listing.get(), unchanged, sku);
            }
            unchanged += listing.isPresent() ? 1 : 0;
        }
        return new Step(null, unchanged, skus.size() < SKUS_PER_STEP ? null : skus.get(SKUS_PER_STEP - 1));
    }

    /** @param outcome anything, if the step had no listing */
    public void finish(
            @Body Object outcome, @Variable(Step.VARIABLE) Step step, @Variable(Attempt.VARIABLE) Attempt attempt) {
        Syncs.Run run = Syncs.Run.of(attempt.work());
        outbox.finish(attempt, () -> {
            SyncResult result = run.result().plus(0, step.unchanged, List.of());
            if (step.listing != null && outcome instanceof Listing.Outcome pushed) {
                result = pushed.refusal() == null
                        ? result.plus(1, 0, List.of())
                        : result.plus(0, 0, List.of(step.listing.sku() + ": " + pushed.refusal()));
                if (pushed.refusal() == null) {
                    remember(attempt.partner(), step.listing);
                }
            }
            syncs.carryOn(Syncs.Kind.PRODUCTS, attempt.work().lane(), run, step.cursor, result);
        });
    }

    /** Only what the provider could be asked to ship. Bundles are put together at the provider, by hand. */
    private Optional<Listing> listing(Provider provider, String sku) {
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

    private boolean isNews(String provider, Listing listing) {
        return !database.sql(
                        "SELECT 1 FROM pushed_products WHERE provider = ? AND sku = ? AND digest = ?",
                        provider,
                        listing.sku(),
                        digest(listing))
                .hasRows();
    }

    private void remember(String provider, Listing listing) {
        database.sql(
                        "INSERT INTO pushed_products (provider, sku, digest) VALUES (?, ?, ?) ON CONFLICT (provider, sku) DO UPDATE SET digest = excluded.digest",
                        provider,
                        listing.sku(),
                        digest(listing))
                .run();
    }

    private static String digest(Listing listing) {
        return Text.digest(Json.write(listing));
    }
}
