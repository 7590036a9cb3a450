package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Worded;
import dev.waybill.order.Advices;
import dev.waybill.order.PoNumber;
import dev.waybill.order.PolledFulfilments.Polled;
import dev.waybill.order.Previewer;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of orders. Callers bring the transaction and the order's lock. */
@Component
public class OrderTable {
    /** A fulfilment that its provider may have: enough to match the provider's news to it, and to poll for it. */
    record Listing(String id, String provider, @Nullable String providerReference, boolean open, boolean cancelled) {}

    record Row(Status status, String json) {}

    private static final String ROW = "(SELECT id FROM orders WHERE store = ? AND order_id = ?)";

    private final Database database;
    private final Providers providers;

    OrderTable(Database database, Providers providers) {
        this.database = database;
        this.providers = providers;
    }

    static Set<Listing> listings(OrderState state) {
        return state.fulfilments().stream()
                .filter(fulfilment -> fulfilment.isOut() || wasClosedInDoubt(fulfilment))
                .map(fulfilment -> new Listing(
                        fulfilment.id,
                        fulfilment.provider,
                        fulfilment.providerReference(),
                        !state.isErased()
                                && (fulfilment.mayHaveNews()
                                        || (fulfilment.mayRevive()
                                                && !state.status().isFinished())),
                        fulfilment.reports().isCancelled() || wasClosedInDoubt(fulfilment)))
                .collect(Collectors.toSet());
    }

    private static boolean wasClosedInDoubt(Fulfilment fulfilment) {
        return fulfilment.state() instanceof FulfilmentState.Closed closed && closed.unanswered() != null;
    }

    Optional<Row> find(OrderRef ref) {
        return database.sql("SELECT status, state FROM orders WHERE store = ? AND order_id = ?", ref.store(), ref.id())
                .query((row, n) ->
                        new Row(Worded.parse(Status.class, row.getString(1)).orElseThrow(), row.getString(2)))
                .optional();
    }

    public Instant receivedAt(OrderRef ref) {
        return database.sql("SELECT created_at FROM orders WHERE store = ? AND order_id = ?", ref.store(), ref.id())
                .query((row, n) -> Columns.instant(row, "created_at"))
                .single();
    }

    void save(OrderState state, OrderSnapshot before, OrderSnapshot after, Instant now) {
        if (Objects.equals(after.stored(), before.stored())) {
            return;
        }
        Status status = requireNonNull(after.published()).status();
        Long finishedAt = status.isFinished() && !state.isErased() ? Long.valueOf(now.toEpochMilli()) : null;
        OrderRef ref = state.ref;
        if (before.stored() == null) {
            database.sql(
                            "INSERT INTO orders (store, order_id, status, state, created_at, finished_at) VALUES (?, ?, ?, ?, ?, ?)",
                            ref.store(),
                            ref.id(),
                            status.word(),
                            after.stored(),
                            now.toEpochMilli(),
                            finishedAt)
                    .run();
        } else {
            database.sql(
                            "UPDATE orders SET status = ?, state = ?, finished_at = CASE WHEN ? THEN coalesce(finished_at, ?) END WHERE store = ? AND order_id = ?",
                            status.word(),
                            after.stored(),
                            finishedAt != null,
                            now.toEpochMilli(),
                            ref.store(),
                            ref.id())
                    .run();
        }
        for (String term : before.terms()) {
            if (!after.terms().contains(term)) {
                database.sql(
                                "DELETE FROM order_terms WHERE term = ? AND order_row = " + ROW,
                                term,
                                ref.store(),
                                ref.id())
                        .run();
            }
        }
        for (String term : after.terms()) {
            if (!before.terms().contains(term)) {
                addTerm(ref, term);
            }
        }
        for (Listing listing : after.listings()) {
            if (!before.listings().contains(listing)) {
                list(state, listing, now);
            }
        }
    }

    void addTerm(OrderRef ref, String term) {
        database.sql(
                        "INSERT INTO order_terms (term, order_row) VALUES (?, " + ROW + ") ON CONFLICT DO NOTHING",
                        term,
                        ref.store(),
                        ref.id())
                .run();
    }

    private void list(OrderState state, Listing listing, Instant now) {
        OrderRef order = state.ref;
        database.sql(
                        """
                        INSERT INTO fulfilments (id, store, order_id, provider, provider_reference, is_open, cancelled_at, sent_po_number, order_key)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
                        provider_reference = excluded.provider_reference, is_open = excluded.is_open, cancelled_at = excluded.cancelled_at,
                        sent_po_number = fulfilments.sent_po_number | excluded.sent_po_number""",
                        listing.id,
                        order.store(),
                        order.id(),
                        listing.provider,
                        listing.providerReference,
                        listing.open ? 1 : 0,
                        listing.cancelled ? Long.valueOf(now.toEpochMilli()) : null,
                        withholdsPoNumber(listing.provider) ? 0 : 1,
                        Advices.key(state.fulfilment(listing.id)
                                .orElseThrow()
                                .contents()
                                .number()))
                .run();
    }

    private boolean withholdsPoNumber(String provider) {
        return providers.find(provider).map(Provider::connector).orElse(null) instanceof Previewer previewer
                && previewer.withholdsPoNumber();
    }

    /** Looks only among the provider's own fulfilments, so that one provider can never speak for another. */
    public Optional<Located> locate(String provider, @Nullable String id, @Nullable String providerReference) {
        return locateBy("id", provider, id).or(() -> locateBy("provider_reference", provider, providerReference));
    }

    /** @param key an order's number, a PO number or a fulfilment's reference, as {@link Advices#key} gives it */
    public NamedFulfilments named(String provider, String key) {
        PoNumber po = PoNumber.parse(key).orElse(new PoNumber("", 0));
        return NamedFulfilments.of(database.sql("""
                        SELECT f.*, 'ORDER_NUMBER' AS named_by FROM fulfilments f WHERE provider = :provider AND order_key = :key
                        UNION ALL SELECT f.*, 'REFERENCE' FROM fulfilments f WHERE id = :key AND provider = :provider
                        UNION ALL SELECT f.*, 'NUMBER_AND_COUNT' FROM fulfilments f WHERE provider = :provider AND order_key = :stem
                        UNION ALL SELECT f.*, 'PO_NUMBER' FROM po_numbers p CROSS JOIN fulfilments f
                        WHERE p.stem = :stem AND p.serial_number = :serial AND f.id = p.fulfilment_id AND f.provider = :provider""")
                .param("provider", provider)
                .param("key", key)
                .param("stem", po.stemKey())
                .param("serial", po.serial())
                .query((row, n) -> new NamedFulfilments.Match(
                        located(row, n),
                        NamedFulfilments.Name.valueOf(row.getString("named_by")),
                        row.getString("provider_reference") != null,
                        row.getInt("sent_po_number") == 1))
                .list());
    }

    /** A page of the numbers of the orders that a provider has, or may have, as {@link Advices#key} writes them. */
    public List<String> orderKeys(String provider, String after, int most) {
        return database.sql(
                        "SELECT DISTINCT order_key FROM fulfilments WHERE provider = ? AND order_key > ? ORDER BY order_key LIMIT ?",
                        provider,
                        after,
                        most)
                .query(String.class)
                .list();
    }

    private static Located located(ResultSet row, int number) throws SQLException {
        return new Located(requireNonNull(OrderRef.from(row)), row.getString("id"));
    }

    public record Located(OrderRef order, String fulfilmentId) {}

    private Optional<Located> locateBy(String column, String provider, @Nullable String value) {
        return value == null
                ? Optional.empty()
                : database.sql(
                                "SELECT * FROM fulfilments WHERE provider = ? AND " + column + " = ? LIMIT 1",
                                provider,
                                value)
                        .query(OrderTable::located)
                        .optional();
    }

    public List<Polled> open(String provider, String afterId, int most) {
        return database.sql(
                        "SELECT * FROM fulfilments WHERE provider = ? AND is_open = 1 AND id > ? ORDER BY id LIMIT ?",
                        provider,
                        afterId,
                        most)
                .query(OrderTable::polled)
                .list();
    }

    /** Those that were cancelled between the two times, and that the provider has or may have. */
    public List<Polled> cancelled(String provider, Instant from, Instant to, String afterId, int most) {
        return database.sql(
                        "SELECT * FROM fulfilments WHERE provider = ? AND cancelled_at IS NOT NULL AND cancelled_at BETWEEN ? AND ? AND id > ? ORDER BY id LIMIT ?",
                        provider,
                        from.toEpochMilli(),
                        to.toEpochMilli(),
                        afterId,
                        most)
                .query(OrderTable::polled)
                .list();
    }

    /** Makes a cancellation count as recent again. */
    public void keepChecking(String fulfilmentId, Instant asIfCancelledAt) {
        database.sql(
                        "UPDATE fulfilments SET cancelled_at = ? WHERE id = ? AND cancelled_at IS NOT NULL",
                        asIfCancelledAt.toEpochMilli(),
                        fulfilmentId)
                .run();
    }

    private static Polled polled(ResultSet row, int number) throws SQLException {
        return new Polled(requireNonNull(OrderRef.from(row)), row.getString("id"), row.getString("provider_reference"));
    }

    /** By the row to go on from. */
    public NavigableMap<Long, OrderRef> withStatus(Status status, long afterRow, int most) {
        NavigableMap<Long, OrderRef> orders = new TreeMap<>();
        database.sql(
                        "SELECT id, store, order_id FROM orders WHERE status = ? AND id > ? ORDER BY id LIMIT ?",
                        status.word(),
                        afterRow,
                        most)
                .query(row -> {
                    orders.put(row.getLong("id"), requireNonNull(OrderRef.from(row)));
                });
        return orders;
    }

    /** Those with unfinished work are passed over: someone may still need the address. */
    public List<OrderRef> finishedBefore(Instant time, int most) {
        return database.sql("""
                        SELECT store, order_id FROM orders o WHERE finished_at < ?
                        AND NOT EXISTS (SELECT 1 FROM work w WHERE w.store = o.store AND w.order_id = o.order_id) LIMIT ?""", time.toEpochMilli(), most)
                .query((row, n) -> requireNonNull(OrderRef.from(row)))
                .list();
    }
}
