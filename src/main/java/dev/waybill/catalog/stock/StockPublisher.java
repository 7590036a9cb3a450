package dev.waybill.catalog.stock;

import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.mapping.Side;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.store.StockUpdate;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Works out availability afresh, and tells each store where it differs from what that store was last told. */
@Component("stockPublisher")
public class StockPublisher {
    record LowStock(String canonicalSku, long available, int threshold) {}

    private record Told(Availability.Total total, long sequence, String workKey) {}

    private static final String NO_STORE = "";
    private static final long REPEAT_SECONDS = Duration.ofMinutes(15).toSeconds();

    private final Availability availability;
    private final MappingTable mappings;
    private final Stores stores;
    private final CatalogSettings settings;
    private final Database database;
    private final Outbox outbox;
    private final Timeline timeline;
    private final Clock clock;
    private final BadItems badItems;

    StockPublisher(
            Availability availability,
            MappingTable mappings,
            Stores stores,
            CatalogSettings settings,
            Database database,
            Outbox outbox,
            Timeline timeline,
            Clock clock,
            BadItems badItems) {
        this.availability = availability;
        this.mappings = mappings;
        this.stores = stores;
        this.settings = settings;
        this.database = database;
        this.outbox = outbox;
        this.timeline = timeline;
        this.clock = clock;
        this.badItems = badItems;
    }

    /** The canonical SKUs behind a change, and every bundle that holds one. */
    public Set<String> affected(String subject) {
        StockNews.Changed changed = Json.read(subject, StockNews.Changed.class);
        String provider = changed.provider();
        Deque<String> toVisit = new ArrayDeque<>();
        changed.skus()
                .forEach(sku -> (provider == null ? Optional.of(sku) : mappings.canonical(Side.PROVIDER, provider, sku))
                        .ifPresent(toVisit::add));
        Set<String> affected = new LinkedHashSet<>();
        while (!toVisit.isEmpty()) {
            String sku = toVisit.pop();
            if (affected.add(sku)) {
                toVisit.addAll(mappings.bundlesWith(sku));
            }
        }
        return affected;
    }

    /** A SKU that fails has one dead letter, until a later recount of it succeeds. */
    public void publish(@Body Set<String> skus, @Variable(Attempt.VARIABLE) Attempt attempt) {
        String repeatFor =
                Json.read(attempt.work().subject(), StockNews.Changed.class).store();
        outbox.finish(attempt, () -> {
            database.lock("published stock");
            badItems.tryEach(List.copyOf(skus), sku -> recount(sku, repeatFor))
                    .forEach(fault -> outbox.addDeadLetter(
                            StockNews.recountOf(fault.item()),
                            "The stock of '" + fault.item() + "' cannot be published: " + fault.reason()));
        });
    }

    /** The store is given the SKU's figure again within a quarter of an hour, even if it has not changed. */
    public void repeatLater(StockUpdate update) {
        Instant dueAt = Instant.ofEpochSecond((clock.instant().getEpochSecond() / REPEAT_SECONDS + 1) * REPEAT_SECONDS);
        outbox.add(StockNews.repeatOf(update.store(), update.canonicalSku(), dueAt), dueAt);
    }

    /** The same at once, for one of the store's own SKUs that it has been told of. */
    public void repeatNow(String store, String theirs) {
        if (told(store, theirs).isPresent()) {
            mappings.canonical(Side.CHANNEL, store, theirs)
                    .ifPresent(sku -> outbox.add(StockNews.repeatOf(store, sku)));
        }
    }

    private void recount(String sku, @Nullable String repeatFor) {
        availability.of(sku).ifPresent(total -> {
            warnIfLow(sku, total);
            stores.all().stream()
                    .filter(Store::hearsOfStock)
                    .forEach(store -> mappings.theirs(Side.CHANNEL, store.name(), sku)
                            .ifPresent(theirs ->
                                    tell(store, theirs, sku, total, store.name().equals(repeatFor))));
        });
        outbox.withdraw(StockNews.recountOf(sku).key());
    }

    /** A figure that has not been delivered yet is withdrawn, so that its retry cannot overwrite a newer one. */
    private void tell(Store store, String theirs, String canonical, Availability.Total total, boolean repeat) {
        Optional<Told> last = told(store.name(), theirs);
        boolean changed = last.map(Told::total).filter(total::equals).isEmpty();
        if (changed || repeat) {
            long sequence = last.map(Told::sequence).orElse(0L) + 1;
            Event event = new Event(
                    EventType.INVENTORY_UPDATED,
                    clock.instant(),
                    null,
                    store.lane(),
                    theirs + ": " + total.available() + " available",
                    new StockUpdate(store.name(), theirs, canonical, total.available(), total.incoming(), sequence));
            Work work = Work.once(store.stockLane(), "publish", event.json());
            last.ifPresent(earlier -> outbox.withdraw(earlier.workKey));
            outbox.add(work);
            if (changed) {
                timeline.record(event);
            }
            remember(store.name(), theirs, new Told(total, sequence, work.key()));
        }
    }

    /** Once each time that it falls to the threshold. */
    private void warnIfLow(String sku, Availability.Total total) {
        Integer threshold = settings.lowStock();
        if (threshold == null) {
            return;
        }
        if (total.available() <= threshold
                && told(NO_STORE, sku)
                        .filter(last -> last.total.available() <= threshold)
                        .isEmpty()) {
            timeline.record(new Event(
                    EventType.INVENTORY_LOW,
                    clock.instant(),
                    null,
                    null,
                    sku + " is down to " + total.available(),
                    new LowStock(sku, total.available(), threshold)));
        }
        remember(NO_STORE, sku, new Told(total, 0, ""));
    }

    private Optional<Told> told(String store, String sku) {
        return database.sql("SELECT * FROM published_stock WHERE store = ? AND sku = ?", store, sku)
                .query((row, n) -> new Told(
                        new Availability.Total(row.getLong("available"), row.getLong("incoming")),
                        row.getLong("sequence"),
                        row.getString("work_key")))
                .optional();
    }

    private void remember(String store, String sku, Told told) {
        database.sql("""
                INSERT INTO published_stock (store, sku, available, incoming, sequence, work_key) VALUES (?, ?, ?, ?, ?, ?)
                ON CONFLICT (store, sku) DO UPDATE SET available = excluded.available, incoming = excluded.incoming,
                  sequence = excluded.sequence, work_key = excluded.work_key""", store, sku, told.total.available(), told.total.incoming(), told.sequence, told.workKey)
                .run();
    }
}
