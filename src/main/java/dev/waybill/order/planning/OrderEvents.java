package dev.waybill.order.planning;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Shortfall;
import dev.waybill.outbox.Lane;
import dev.waybill.provider.Provider;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the events of a change by comparing before with after, so that repeated news makes none. */
public final class OrderEvents {
    private final OrderState order;
    private final Status status;
    private final ProviderTerms providers;
    private final Instant now;
    private final List<Event> events = new ArrayList<>();

    private OrderEvents(OrderState order, Status status, ProviderTerms providers, Instant now) {
        this.order = order;
        this.status = status;
        this.providers = providers;
        this.now = now;
    }

    /**
     * Advances the order's sequence number for each event that reaches the store.
     *
     * @param before null for an order that is new
     */
    public static List<Event> between(
            @Nullable PublishedState before,
            PublishedState after,
            OrderState order,
            ProviderTerms providers,
            Instant now) {
        OrderEvents found = new OrderEvents(order, after.status(), providers, now);
        order.takeRemarks().forEach(found::add);
        // A store needs no event to know that the order which it has just sent is waiting or queued.
        PublishedState was = before != null
                ? before
                : new PublishedState(
                        after.status() == Status.QUEUED ? Status.QUEUED : Status.WAITING, List.of(), Map.of());
        FulfilmentView moved = null;
        for (FulfilmentView is : after.fulfilments()) {
            FulfilmentView earlier = was.fulfilments().stream()
                    .filter(view -> view.id().equals(is.id()))
                    .findFirst()
                    .orElseGet(() -> unheardOf(is));
            found.compare(earlier, is);
            found.compare(is, was.shortfalls().get(is.id()), after.shortfalls().get(is.id()));
            moved = earlier.status() == is.status() ? moved : is;
        }
        if (was.status() != after.status()
                && found.events.stream().noneMatch(event -> event.type().reachesStore())) {
            found.addStatusChange(moved);
        }
        return found.events;
    }

    private static FulfilmentView unheardOf(FulfilmentView view) {
        return new FulfilmentView(
                view.id(), view.provider(), Status.WAITING, null, null, null, null, false, List.of(), null, List.of());
    }

    private void compare(FulfilmentView was, FulfilmentView is) {
        String provider = is.provider();
        boolean newlyQueued = is.status() == Status.QUEUED && was.status() != Status.QUEUED;
        if (is.routedBy() != null && !is.routedBy().equals(was.routedBy()) && !newlyQueued) {
            add(EventType.FULFILMENT_ROUTED, is, Item.describe(is.lines()) + " routed to " + destination(is), null);
        }
        if (was.providerReference() == null && is.providerReference() != null && !provider.equals(Fulfilment.BY_HAND)) {
            add(EventType.FULFILMENT_SUBMITTED, is, provider + " has it as " + is.providerReference(), null);
            if (providers.has(provider, ProviderTerms.Terms::takesFiles)) {
                add(EventType.SUPPLIER_ORDER_SENT, is, "Order file sent to " + provider, null);
            }
        }
        if (is.problem() != null && !is.problem().equals(was.problem())) {
            add(EventType.FULFILMENT_EXCEPTION, is, provider + " cannot ship it", is.problem());
        } else if (is.problem() == null && was.problem() != null && !is.status().isFinished()) {
            add(EventType.FULFILMENT_EXCEPTION_CLEARED, is, provider + " is going on with it", null);
        }
        for (Parcel parcel : is.shipments()) {
            compare(
                    is,
                    was.shipments().stream()
                            .filter(old ->
                                    old.id().equals(parcel.id()) && old.status().hasLeft())
                            .findFirst()
                            .orElse(null),
                    parcel);
        }
        was.shipments().stream()
                .filter(old -> hasLabel(old)
                        && is.shipments().stream()
                                .noneMatch(parcel -> parcel.id().equals(old.id())))
                .forEach(old -> addVoided(is, old, cancelled(old)));
        if (is.status() != was.status()) {
            addStatus(is);
        }
        if (is.cancelRefusal() != null && was.cancelRefusal() == null) {
            add(EventType.FULFILMENT_CANCEL_REFUSED, is, "Not cancelled at " + provider, is.cancelRefusal());
        }
        if (is.overdue() && !was.overdue()) {
            add(
                    EventType.FULFILMENT_STUCK,
                    is,
                    provider + " has not shipped order " + order.details().number() + " in the time allowed",
                    null);
        }
    }

    private static String destination(FulfilmentView view) {
        return view.provider() + (view.routedBy() == null ? "" : " by " + view.routedBy());
    }

    private void addStatus(FulfilmentView is) {
        String provider = is.provider();
        switch (is.status()) {
            case QUEUED ->
                add(
                        EventType.FULFILMENT_QUEUED,
                        is,
                        Item.describe(is.lines()) + " queued for " + destination(is),
                        null);
            case FAILED -> add(EventType.FULFILMENT_FAILED, is, "Could not be sent to " + provider, is.reason());
            case CANCELLING -> add(EventType.FULFILMENT_CANCELLING, is, "Cancelling at " + provider, is.reason());
            case CANCELLED -> add(EventType.FULFILMENT_CANCELLED, is, provider + " will not ship it", is.reason());
            default -> {
                // The other statuses follow from a submission or a parcel, which have events of their own.
            }
        }
    }

    /** A fulfilment that is dropped whole is told as cancelled instead. */
    private void compare(FulfilmentView fulfilment, @Nullable Shortfall was, @Nullable Shortfall is) {
        if (is != null && (was == null || is.pieces() > was.pieces()) && fulfilment.status() != Status.CANCELLED) {
            add(EventType.FULFILMENT_EXCEPTION, fulfilment, "Not all of it will ship", is.explanation());
        }
    }

    /** @param was null if the parcel had not left */
    private void compare(FulfilmentView fulfilment, @Nullable Parcel was, Parcel is) {
        if (was == null ? !is.status().hasLeft() : traits(was).equals(traits(is))) {
            return;
        } else if (was != null && hasLabel(was) && is.trackingNumber() == null) {
            addVoided(fulfilment, was, is);
            return;
        }
        String parcel = Stream.of(
                        is.carrier(), requireNonNullElse(is.trackingNumber(), "parcel with no tracking number"))
                .filter(Objects::nonNull)
                .collect(joining(" "));
        if (was == null) {
            add(EventType.SHIPMENT_SHIPPED, fulfilment, is, parcel + " shipped", null, List.of());
        }
        if (is.status() == ShipmentStatus.DELIVERED && (was == null || was.status() != ShipmentStatus.DELIVERED)) {
            add(EventType.SHIPMENT_DELIVERED, fulfilment, is, parcel + " delivered", null, List.of());
        } else if (was != null) {
            String due = is.estimatedDelivery() == null ? "" : ", due " + is.estimatedDelivery();
            add(
                    EventType.SHIPMENT_UPDATED,
                    fulfilment,
                    is,
                    parcel + " is " + is.status().word() + due,
                    null,
                    List.of());
        }
    }

    private static boolean hasLabel(Parcel parcel) {
        return parcel.status().hasLeft()
                && parcel.trackingNumber() != null
                && !parcel.id().equals(Shipment.PLACEHOLDER);
    }

    private static Parcel cancelled(Parcel old) {
        return new Parcel(old.id(), null, null, null, ShipmentStatus.CANCELLED, null, null, false, old.lines());
    }

    private void addVoided(FulfilmentView fulfilment, Parcel was, Parcel is) {
        String reason = fulfilment.provider() + " has voided the label " + was.trackingNumber();
        add(EventType.SHIPMENT_UPDATED, fulfilment, is, "Tracking taken back", reason, List.of());
    }

    /** Without the ids and SKUs of its lines: a store that renames them needs no news of that. */
    private static List<Object> traits(Parcel parcel) {
        return Arrays.asList(
                parcel.carrier(),
                parcel.trackingNumber(),
                parcel.trackingUrl(),
                parcel.status(),
                parcel.shippedOn(),
                parcel.estimatedDelivery(),
                parcel.late(),
                Item.units(parcel.lines()));
    }

    private void addStatusChange(@Nullable FulfilmentView moved) {
        String reason = status == Status.FAILED && !order.obstacles.isEmpty()
                ? order.obstacles
                : moved == null ? null : moved.reason();
        add(EventType.ORDER_STATUS_CHANGED, moved, null, "Now " + status.word().replace('_', ' '), reason, List.of());
    }

    private void add(OrderState.Remark remark) {
        if (remark.type().reachesStore()) {
            add(
                    remark.type(),
                    null,
                    null,
                    Item.describe(remark.lines()) + " will not ship",
                    remark.summary(),
                    remark.lines());
        } else {
            events.add(Event.notice(remark.type(), now, order.ref, null, remark.summary()));
        }
    }

    private void add(EventType type, FulfilmentView view, String summary, @Nullable String reason) {
        add(type, view, null, summary, reason, List.of());
    }

    private void add(
            EventType type,
            @Nullable FulfilmentView view,
            @Nullable Parcel parcel,
            String summary,
            @Nullable String reason,
            List<Item> lines) {
        OrderEvent data = new OrderEvent(
                order.ref.store(),
                order.ref.id(),
                order.details().number(),
                type.reachesStore() ? Integer.valueOf(++order.sequence) : null,
                status,
                view == null ? null : OrderEvent.About.of(view),
                parcel,
                reason,
                lines.isEmpty() ? null : lines);
        Lane lane =
                view == null || view.provider().equals(Fulfilment.BY_HAND) ? null : Provider.laneOf(view.provider());
        events.add(new Event(type, now, order.ref, lane, reason == null ? summary : summary + ": " + reason, data));
    }
}
