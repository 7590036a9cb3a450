package dev.waybill.catalog.stock;

import static java.util.Objects.requireNonNull;

import dev.waybill.catalog.product.Products;
import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxSettings;
import dev.waybill.outbox.PartialFailureHandler;
import dev.waybill.outbox.Work;
import dev.waybill.partner.SyncResult;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Listing;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.storage.BadItems;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Walks the products and gives a provider those that have changed since it was last given them.
 *
 * <p>A product that keeps failing looks just like an outage, so both are assumed. The walk waits for its next retry,
 * and the product gets work of its own, which the walk passes over from then on.
 */
@Component("productPushes")
public class ProductPushes implements PartialFailureHandler {

    /**
     * One step of the walk: past the unchanged products, up to the next changed one.
     *
     * @param passed the counts and errors of the products before it
     * @param setAside the SKUs before it that have work of their own
     * @param cursor null at the end
     */
    public record Step(
            @Nullable Listing listing,
            SyncResult passed,
            List<String> setAside,
            @Nullable String cursor) {
        static final String VARIABLE = "step";
    }

    private static final int SKUS_PER_STEP = 200;

    private static final Syncs.Kind KIND = Syncs.Kind.PRODUCTS;

    /** Long enough for a product whose reply was lost to show in the provider's list. */
    private static final Duration SET_ASIDE_FOR = Duration.ofMinutes(5);

    private final Products products;
    private final Listings listings;
    private final Providers providers;
    private final Syncs syncs;
    private final Outbox outbox;
    private final OutboxSettings retries;
    private final Clock clock;

    ProductPushes(
            Products products,
            Listings listings,
            Providers providers,
            Syncs syncs,
            Outbox outbox,
            OutboxSettings retries,
            Clock clock) {
        this.products = products;
        this.listings = listings;
        this.providers = providers;
        this.syncs = syncs;
        this.outbox = outbox;
        this.retries = retries;
        this.clock = clock;
    }

    public void request(String provider) {
        syncs.request(KIND, provider);
    }

    public Step next(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Provider provider = providers.with(Capability.PRODUCT_SYNC, attempt.partner());
        String cursor = Syncs.Run.of(attempt.work()).cursor();
        boolean walking = Syncs.isWhole(KIND, attempt.work());
        List<String> skus = walking ? products.skusAfter(cursor, SKUS_PER_STEP) : List.of(cursor);
        SyncResult passed = SyncResult.NONE;
        List<String> setAside = new ArrayList<>();
        for (String sku : skus) {
            try {
                Optional<Listing> listing = listings.of(provider, sku);
                if (listing.isEmpty() || !listings.isNews(provider.name(), listing.get())) {
                    passed = passed.plus(0, listing.isPresent() ? 1 : 0, List.of());
                } else if (walking && outbox.has(alone(attempt, sku).key())) {
                    setAside.add(sku);
                    passed = passed.plus(
                            0, 0, List.of(listing.get().sku() + ": it keeps failing, and is tried again by itself"));
                } else {
                    return new Step(listings.withLastPushed(provider.name(), listing.get()), passed, setAside, sku);
                }
            } catch (RuntimeException unreadable) {
                if (BadItems.isOutage(unreadable)) {
                    throw unreadable;
                }
                passed = passed.plus(0, 0, List.of(sku + ": " + BadItems.reasonFor(unreadable)));
            }
        }
        return new Step(null, passed, setAside, skus.size() < SKUS_PER_STEP ? null : skus.get(SKUS_PER_STEP - 1));
    }

    /** @param outcome anything, if the step had no listing */
    public void finish(
            @Body Object outcome, @Variable(Step.VARIABLE) Step step, @Variable(Attempt.VARIABLE) Attempt attempt) {
        Syncs.Run run = Syncs.Run.of(attempt.work());
        outbox.finish(attempt, () -> {
            SyncResult result = run.result().and(step.passed);
            if (step.listing != null && outcome instanceof Listing.Outcome pushed) {
                result = pushed.refusal() == null
                        ? result.plus(1, 0, List.of())
                        : result.plus(0, 0, List.of(step.listing.sku() + ": " + pushed.refusal()));
                if (pushed.refusal() == null) {
                    listings.remember(attempt.partner(), step.listing);
                }
            }
            step.setAside.forEach(sku -> outbox.hurry(alone(attempt, sku)));
            if (Syncs.isWhole(KIND, attempt.work())) {
                syncs.carryOn(KIND, attempt.work().lane(), run, step.cursor, result);
            } else {
                syncs.report(KIND, attempt.work().lane(), result);
            }
        });
    }

    @Override
    public boolean takesOver(Attempt attempt, Failure failure) {
        Work work = attempt.work();
        if (!work.task().equals(KIND.word()) || !failure.costsAnAttempt() || !canPush(work.lane())) {
            return false;
        }
        Step step = next(attempt);
        Listing listing = step.listing;
        if (listing == null) {
            return false;
        } else if (failure.kind() == Failure.Kind.REFUSED) {
            finish(new Listing.Outcome(failure.reason()), step, attempt);
            return true;
        }
        boolean last = attempt.number() > retries.delays().size();
        if (Syncs.isWhole(KIND, work)) {
            if (attempt.number() > 1 || last) {
                outbox.advance(
                        attempt,
                        () -> outbox.add(
                                alone(attempt, requireNonNull(step.cursor)),
                                clock.instant().plus(SET_ASIDE_FOR)));
            }
            return false;
        } else if (last) {
            // The outbox's own dead letter would not say which product it is about.
            outbox.finish(
                    attempt,
                    () -> outbox.addDeadLetter(
                            work, "Product '" + listing.sku() + "' failed on every retry: " + failure.reason()));
        }
        return last;
    }

    /** Work can outlive its provider's settings, and a team's own lane can have a task of the same name. */
    private boolean canPush(Lane lane) {
        return providers.all().stream()
                .anyMatch(provider -> provider.lane().equals(lane) && provider.can(Capability.PRODUCT_SYNC));
    }

    private static Work alone(Attempt attempt, String sku) {
        Lane lane = attempt.work().lane();
        Syncs.Run run = new Syncs.Run(Syncs.Run.of(attempt.work()).startedAt(), sku, SyncResult.NONE);
        return new Work(
                lane + "/" + KIND.word() + "/" + Text.digest(sku),
                lane,
                KIND.word(),
                null,
                Json.write(run),
                Work.Sequencing.FREE);
    }
}
