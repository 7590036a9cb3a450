package dev.waybill.catalog.stock;

import dev.waybill.catalog.mapping.Mapping;
import dev.waybill.json.Json;
import dev.waybill.order.Replans;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Providers;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Notes the SKUs whose availability may have changed, for {@link StockPublisher}. It joins the caller's transaction. */
@Component
class StockNews {
    /**
     * @param provider whose SKUs they are; null for canonical ones
     * @param store one that is told even what it has been told before
     */
    record Changed(
            @Nullable String provider,
            List<String> skus,
            @Nullable String store) {}

    private static final Lane LANE = new Lane("catalogue");
    private static final int SKUS_PER_STEP = 100;

    private final Providers providers;
    private final StockTable stock;
    private final Replans replans;
    private final Outbox outbox;

    StockNews(Providers providers, StockTable stock, Replans replans, Outbox outbox) {
        this.providers = providers;
        this.stock = stock;
        this.replans = replans;
        this.outbox = outbox;
    }

    @EventListener
    void on(Mapping.Changed changed) {
        replans.request();
        if (providers.byName().keySet().stream().anyMatch(stock::hasAny)) {
            changedAt(null, changed.skus());
        }
    }

    /** The recount of one canonical SKU that could not be published. */
    static Work recountOf(String sku) {
        return new Work(
                LANE + "/stock/" + Text.digest(sku),
                LANE,
                "stock",
                null,
                Json.write(new Changed(null, List.of(sku), null)),
                Work.Sequencing.FREE);
    }

    static Work repeatOf(String store, String sku) {
        return Work.once(LANE, "stock", Json.write(new Changed(null, List.of(sku), store)));
    }

    /** Requests for the same store, SKU and time are one piece of work. */
    static Work repeatOf(String store, String sku, Instant dueAt) {
        return new Work(
                LANE + "/stock/" + Text.digest(store + "/" + sku) + "/" + dueAt.getEpochSecond(),
                LANE,
                "stock",
                null,
                repeatOf(store, sku).subject(),
                Work.Sequencing.FREE);
    }

    void changedAt(@Nullable String provider, Collection<String> skus) {
        List<String> all = List.copyOf(skus);
        for (int from = 0; from < all.size(); from += SKUS_PER_STEP) {
            outbox.add(Work.once(
                    LANE,
                    "stock",
                    Json.write(new Changed(
                            provider, all.subList(from, Math.min(all.size(), from + SKUS_PER_STEP)), null))));
        }
    }
}
