package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.event.EventType;
import dev.waybill.json.Json;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.OrderRef;
import dev.waybill.store.Stores;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JsonNode;

/** The steps of the intake route. */
@Component("intake")
public class Intake {
    /** An order as it came through the door. */
    public record Posted(OrderRef ref, Fields json) {}

    /**
     * @param storeHold why the store is keeping it back
     * @param facts null to keep those that the store gave last
     */
    public record Incoming(
            OrderRef ref,
            Order order,
            @Nullable String storeHold,
            LineReport lines,
            @Nullable StoreFacts facts) {

        // These two holds keep back what is unsent. Any other also recalls what providers have.
        public static final String UNREADABLE = "Held until it can be read from the store";
        public static final String REFUNDED_YET_DUE =
                "Held because it is refunded in full, though the store still expects more of it";

        public Incoming(OrderRef ref, Order order, @Nullable String storeHold) {
            this(ref, order, storeHold, LineReport.WITH_IDS, null);
        }

        public Incoming(OrderRef ref, Order order) {
            this(ref, order, null);
        }
    }

    public enum Receipt {
        NEW,
        KNOWN
    }

    private static final int LONGEST_ID = 200;

    private final Stores stores;
    private final OrderRepository orders;
    private final Supplier<List<Screener>> screeners;
    private final Catalogue catalogue;
    private final Clock clock;

    Intake(
            Stores stores,
            OrderRepository orders,
            ObjectProvider<Screener> screeners,
            Catalogue catalogue,
            Clock clock) {
        this.catalogue = catalogue;
        this.stores = stores;
        this.orders = orders;
        this.screeners = SingletonSupplier.of(() -> screeners.stream().toList());
        this.clock = clock;
    }

    public Incoming read(Posted posted) {
        stores.get(posted.ref.store());
        String id = posted.ref.id();
        if (id.isBlank() || id.length() > LONGEST_ID || id.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.badField("id", "must be 1 to " + LONGEST_ID + " printable characters");
        }
        Order order = OrderReader.read(posted.json);
        return new Incoming(
                posted.ref,
                order,
                null,
                new LineReport.Posted(OrderReader.positionalIds(posted.json, order)),
                OrderReader.facts(posted.json, order));
    }

    /** Holds a connector's order to the API's rules, except that a line may lack its SKU and there may be none left. */
    public static Order check(Order order) {
        return OrderReader.readFromConnector(Bodies.fields(Json.MAPPER.<JsonNode>valueToTree(order)));
    }

    /** Stores the order, splits it by the routing rules and queues each part, in one transaction. */
    public Receipt accept(Incoming incoming) {
        Duration window = stores.get(incoming.ref.store()).holdFor();
        boolean screened = screeners.get().stream().anyMatch(Screener::screensOrders);
        boolean isNew = orders.openAndChange(
                incoming.ref, () -> OrderState.open(incoming.ref, incoming.order, incoming.lines, screened), state -> {
                    if (incoming.facts != null) {
                        state.takeFacts(incoming.facts, incoming.order);
                    }
                    state.revise(incoming.order, incoming.lines, catalogue, screened);
                    if (state.holds().holdByStore(incoming.storeHold)) {
                        state.remark(EventType.ORDER_HELD, requireNonNull(incoming.storeHold));
                    }
                    if (state.paidAt == null && state.stated().paid()) {
                        state.paidAt = clock.instant();
                    }
                    if (window != null && state.stated().paid()) {
                        state.holds().openWindow(clock.instant().plus(window));
                    }
                });
        return isNew ? Receipt.NEW : Receipt.KNOWN;
    }
}
