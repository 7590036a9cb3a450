package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Which partners the unfinished orders depend on. No query here takes longer for there being more finished ones. */
@Component
public class OpenOrders {
    private static final String OPEN = Arrays.stream(Status.values())
            .filter(status -> !status.isFinished())
            .map(status -> "'" + status.word() + "'")
            .collect(Collectors.joining(", ", "status IN (", ")"));

    private static final String HAS_TERM =
            " AND EXISTS (SELECT 1 FROM order_terms t WHERE t.term = ? AND t.order_row = o.id)";

    private final Database database;
    private final OrderRepository orders;

    OpenOrders(Database database, OrderRepository orders) {
        this.database = database;
        this.orders = orders;
    }

    /** Every store that has an order, finished or not. */
    public List<String> stores() {
        return distinct("orders", "store");
    }

    /** Every provider that was ever handed anything. */
    public List<String> providers() {
        return distinct("fulfilments", "provider").stream()
                .filter(name -> !name.equals(Fulfilment.BY_HAND))
                .toList();
    }

    public List<OrderRef> ofStore(String store) {
        // As an expression, so that the database goes by status and does not walk the store's whole history.
        return open(" AND store || '' = ?", store);
    }

    /** A quick first choice: the text may be anywhere in the stored order. */
    List<OrderRef> mentioning(String store, String text) {
        return open(" AND store || '' = ? AND length(replace(state, ?, '')) < length(state)", store, Json.write(text));
    }

    /** Those of which the provider holds units, or may. */
    public List<OrderRef> heldBy(String provider) {
        return open(HAS_TERM, termOf(provider)).stream()
                .filter(ref -> orders.get(ref).fulfilments().stream()
                        .anyMatch(fulfilment -> fulfilment.provider.equals(provider)
                                && (fulfilment.isInDoubt()
                                        || (fulfilment.isAccepted()
                                                && fulfilment.units().held() > 0))))
                .toList();
    }

    /** Those that have a fulfilment for each of the two providers. */
    public List<OrderRef> sharedBy(String provider, String other) {
        return open(HAS_TERM + HAS_TERM, termOf(provider), termOf(other));
    }

    /** What the search knows a provider's orders by. */
    public static String termOf(String provider) {
        return "\t" + provider;
    }

    private List<OrderRef> open(String condition, Object... values) {
        return database.sql("SELECT store, order_id FROM orders o WHERE " + OPEN + condition, values)
                .query((row, n) -> requireNonNull(OrderRef.from(row)))
                .list();
    }

    /** Steps from one value to the next in the column's index, where DISTINCT would read all of it. */
    private List<String> distinct(String table, String column) {
        String after = "SELECT %2$s FROM %1$s WHERE %2$s > ? ORDER BY %2$s LIMIT 1".formatted(table, column);
        List<String> values = new ArrayList<>();
        Optional<String> next = database.sql(after, "").query(String.class).optional();
        while (next.isPresent()) {
            values.add(next.get());
            next = database.sql(after, next.get()).query(String.class).optional();
        }
        return values;
    }
}
