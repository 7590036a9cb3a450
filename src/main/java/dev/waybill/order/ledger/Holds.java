package dev.waybill.order.ledger;

import dev.waybill.order.Intake;
import dev.waybill.order.Order;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reasons that a paid order is kept back. A release ends them all. */
@Stored
public final class Holds {
    private static final Set<String> RECALL_NOTHING =
            Set.of(Intake.Incoming.UNREADABLE, Intake.Incoming.REFUNDED_YET_DUE);

    private @Nullable String byStaff;
    private @Nullable String byHook;
    private @Nullable String byStore;

    /** The hook objected to the whole order, and not only to what one provider was about to get. */
    private boolean hookStopsAll;

    /** Staff asked for the hold themselves, so it is also for the providers that can hold an order. */
    private boolean staffStopAll;

    /** The end of the store's {@code hold-for} window, counted from payment. */
    private @Nullable Instant windowEnds;

    /** A {@code holdUntil} that was released early. The store repeats it with every update. */
    private @Nullable Instant waived;

    /** Hooks' and the store's objections that staff have released. The same objection does not hold the order twice. */
    private Set<String> overruled = Set.of();

    /** Those of them that were the store's. They are forgotten once the store stops holding the order. */
    private Set<String> overruledInStore = Set.of();

    public void holdByStaff(String reason) {
        byStaff = reason;
    }

    public void holdAllByStaff(String reason) {
        byStaff = reason;
        staffStopAll = true;
    }

    /** @param reason null when the hooks no longer object */
    public void holdByHook(@Nullable String reason) {
        byHook = reason;
        hookStopsAll = false;
    }

    public void holdAllByHook(String reason) {
        byHook = reason;
        hookStopsAll = true;
    }

    /** Returns whether that is a new hold. One that staff have released does not come back while it lasts. */
    public boolean holdByStore(@Nullable String reason) {
        if (byStore != null && Intake.Incoming.UNREADABLE.equals(reason)) {
            return false;
        }
        if (reason == null && !overruledInStore.isEmpty()) {
            overruled = new TreeSet<>(overruled);
            overruled.removeAll(overruledInStore);
            overruledInStore = Set.of();
        }
        String before = byStore;
        byStore = reason == null || overruled.contains(reason) ? null : reason;
        return byStore != null && !byStore.equals(before);
    }

    public void openWindow(Instant until) {
        if (windowEnds == null) {
            windowEnds = until;
        }
    }

    public void release(Order order, Instant now) {
        overruled = Stream.concat(overruled.stream(), Stream.of(byHook, byStore).filter(Objects::nonNull))
                .collect(Collectors.toCollection(TreeSet::new));
        overruledInStore = Stream.concat(overruledInStore.stream(), Stream.ofNullable(byStore))
                .collect(Collectors.toCollection(TreeSet::new));
        byStore = null;
        byStaff = null;
        staffStopAll = false;
        byHook = null;
        windowEnds = windowEnds == null ? null : now;
        waived = order.holdUntil();
    }

    /** What staff approved was the order as it then stood. */
    void forgetApprovals() {
        overruledInStore = Set.of();
        overruled = Set.of();
    }

    void erase() {
        byStaff = null;
        byHook = null;
        forgetApprovals();
    }

    public Set<String> overruled() {
        return overruled;
    }

    public Optional<String> reason(Order order, Instant now) {
        return Stream.of(byStaff, byHook, byStore)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> endAfter(order, now).map(Holds::heldUntil));
    }

    /** Why the providers that can hold an order should. The others go on. */
    public Optional<String> reasonToHoldInPlace() {
        return Optional.ofNullable(staffStopAll ? byStaff : null);
    }

    /** Why every provider should stop too. An order that cannot be read for a while is no reason to undo anything. */
    public Optional<String> reasonToRecall(Order order, Instant now) {
        Instant until = order.holdUntil();
        return Stream.of(
                        hookStopsAll ? byHook : null,
                        byStore == null || RECALL_NOTHING.contains(byStore) ? null : byStore,
                        until == null || until.equals(waived) || !until.isAfter(now) ? null : heldUntil(until))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static String heldUntil(Instant end) {
        return "Held until " + end.truncatedTo(ChronoUnit.SECONDS);
    }

    /** When the timed holds end, if that is still to come. */
    public Optional<Instant> endAfter(Order order, Instant now) {
        return Stream.of(windowEnds, Objects.equals(waived, order.holdUntil()) ? null : order.holdUntil())
                .filter(end -> end != null && end.isAfter(now))
                .max(Comparator.naturalOrder());
    }
}
