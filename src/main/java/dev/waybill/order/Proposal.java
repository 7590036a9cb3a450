package dev.waybill.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Worded;
import dev.waybill.outbox.OrderRef;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What Waybill is about to do with an order. A "before" hook can change it or veto it. */
public final class Proposal {
    public enum Stage implements Worded {
        ROUTING,
        SUBMITTING,
        CANCELLING
    }

    /** How the id of a line from {@link #addLine} starts. */
    public static final String ADDED_LINE_PREFIX = "added-";

    private final Stage stage;
    private final OrderRef ref;
    private final @Nullable String provider;
    private final Map<String, String> state;
    private final Set<String> overruled;
    private final Order original;
    private Order order;
    private @Nullable String veto;

    /** @param overruled the reasons for a veto that staff have released */
    public Proposal(
            Stage stage,
            OrderRef ref,
            @Nullable String provider,
            Order order,
            Map<String, String> state,
            Set<String> overruled) {
        this.stage = stage;
        this.ref = ref;
        this.provider = provider;
        this.order = order;
        this.state = new TreeMap<>(state);
        this.overruled = overruled;
        original = order;
    }

    public Stage stage() {
        return stage;
    }

    public OrderRef ref() {
        return ref;
    }

    /** Null before routing. */
    public @Nullable String provider() {
        return provider;
    }

    /** The whole order before routing; afterwards, with only this provider's lines. */
    public Order order() {
        return order;
    }

    /** The order as it was before any hook changed it. */
    public Order original() {
        return original;
    }

    /** Shared by all of this order's hooks, and kept with it. */
    public Map<String, String> state() {
        return state;
    }

    /** Puts a value in the {@link #state}, for routes. */
    public void remember(String key, String value) {
        state.put(key, value);
    }

    /** To take the gift message off, make it empty. */
    public void amend(Order amended) {
        if (stage == Stage.CANCELLING) {
            throw new IllegalStateException("What the provider already has cannot be changed");
        }
        boolean physical = !amended.physicalLines().isEmpty();
        if ((physical && amended.shippingAddress() == null)
                || (!physical && stage == Stage.SUBMITTING)
                || amended.lines().stream()
                        .anyMatch(line -> line.quantity() < 1 || line.sku().isBlank())) {
            throw new IllegalArgumentException("What is shipped needs an address, and lines with a SKU and a quantity");
        }
        // A hook that builds an Order with the constructor that has no gift message does not mean to drop it.
        String gift = requireNonNullElse(amended.giftMessage(), requireNonNullElse(order.giftMessage(), ""));
        order = amended.withGiftMessage(gift.isEmpty() ? null : gift);
    }

    /** Adds a free item, such as a packing insert. It ships only along with one of the store's lines. */
    public void addLine(String sku, int quantity) {
        List<Line> lines = new ArrayList<>(order.lines());
        lines.add(new Line(ADDED_LINE_PREFIX + sku, sku, null, quantity, BigDecimal.ZERO, false, Map.of()));
        amend(order.withLines(lines));
    }

    /** Holds the order or, when cancelling, leaves it with the provider. A reason that staff have released is ignored. */
    public void veto(String reason) {
        if (!overruled.contains(reason)) {
            veto = reason;
        }
    }

    public boolean isVetoed() {
        return veto != null;
    }

    /** Only for one that is vetoed. */
    public String reason() {
        return requireNonNull(veto);
    }
}
