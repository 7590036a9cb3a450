package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.provider.Provider;
import dev.waybill.provider.ProviderMetadata;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the events of a change by comparing before with after, so that repeated news makes none. */
final class News {
    private final Docket docket;
    private final Providers providers;
    private final Instant now;
    private final List<Event> events = new ArrayList<>();

    private News(Docket docket, Providers providers, Instant now) {
        this.docket = docket;
        this.providers = providers;
        this.now = now;
    }

    /** Advances the docket's sequence number for each event that reaches the store. */
    static List<Event> between(
            List<FulfilmentView> before, List<FulfilmentView> after, Docket docket, Providers providers, Instant now) {
        News news = new News(docket, providers, now);
        docket.takeRemarks()
                .forEach(remark ->
                        news.events.add(Event.notice(remark.type(), now, docket.ref, null, remark.summary())));
        for (FulfilmentView fulfilment : after) {
            FulfilmentView was = before.stream()
                    .filter(view -> view.id().equals(fulfilment.id()))
                    .findFirst()
                    .orElseGet(() -> new FulfilmentView(
                            fulfilment.id(),
                            fulfilment.provider(),
                            Status.WAITING,
                            null,
                            null,
                            null,
                            null,
                            false,
                            List.of(),
                            null,
                            List.of()));
            news.compare(was, fulfilment);
        }
        return news.events;
    }

    private void compare(FulfilmentView was, FulfilmentView is) {
        String provider = is.provider();
        if (was.providerReference() == null && is.providerReference() != null) {
            add(EventType.FULFILMENT_SUBMITTED, is, null, provider + " has it as " + is.providerReference(), null);
            if (providers
                    .find(provider)
                    .filter(known -> known.metadata().apiStyle() == ProviderMetadata.ApiStyle.SFTP)
                    .isPresent()) {
                add(EventType.SUPPLIER_ORDER_SENT, is, null, "Order file sent to " + provider, null);
            }
        }
        if (is.problem() != null && !is.problem().equals(was.problem())) {
            add(EventType.FULFILMENT_EXCEPTION, is, null, provider + " cannot ship it", is.problem());
        } else if (is.problem() == null && was.problem() != null && !is.status().isFinished()) {
            add(EventType.FULFILMENT_EXCEPTION_CLEARED, is, null, provider + " is going on with it", null);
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
        if (is.status() != was.status()) {
            switch (is.status()) {
                case QUEUED ->
                    add(
                            EventType.FULFILMENT_QUEUED,
                            is,
                            null,
                            Item.describe(is.lines()) + " queued for " + provider,
                            null);
                case FAILED ->
                    add(EventType.FULFILMENT_FAILED, is, null, "Could not be sent to " + provider, is.reason());
                case CANCELLING ->
                    add(EventType.FULFILMENT_CANCELLING, is, null, "Cancelling at " + provider, is.reason());
                case CANCELLED ->
                    add(EventType.FULFILMENT_CANCELLED, is, null, provider + " will not ship it", is.reason());
                default -> {
                    // The other statuses follow from a submission or a parcel, told above.
                }
            }
        }
        if (is.cancelRefusal() != null && was.cancelRefusal() == null) {
            add(EventType.FULFILMENT_CANCEL_REFUSED, is, null, "Not cancelled at " + provider, is.cancelRefusal());
        }
        if (is.overdue() && !was.overdue()) {
            add(
                    EventType.FULFILMENT_STUCK,
                    is,
                    null,
                    provider + " has not shipped order " + docket.order().number() + " in the time allowed",
                    null);
        }
    }

    /** @param was null if the parcel had not left */
    private void compare(FulfilmentView fulfilment, @Nullable Parcel was, Parcel is) {
        if ((was == null && !is.status().hasLeft()) || is.equals(was)) {
            return;
        }
        String parcel = Stream.of(
                        is.carrier(), requireNonNullElse(is.trackingNumber(), "parcel with no tracking number"))
                .filter(Objects::nonNull)
                .collect(joining(" "));
        if (was == null) {
            add(EventType.SHIPMENT_SHIPPED, fulfilment, is, parcel + " shipped", null);
        }
        if (is.status() == ShipmentStatus.DELIVERED && (was == null || was.status() != ShipmentStatus.DELIVERED)) {
            add(EventType.SHIPMENT_DELIVERED, fulfilment, is, parcel + " delivered", null);
        } else if (was != null) {
            add(
                    EventType.SHIPMENT_UPDATED,
                    fulfilment,
                    is,
                    parcel + " is " + is.status().word()
                            + (is.estimatedDelivery() == null ? "" : ", due " + is.estimatedDelivery()),
                    null);
        }
    }

    private void add(
            EventType type, FulfilmentView view, @Nullable Parcel parcel, String summary, @Nullable String reason) {
        Integer sequence = null;
        if (type.reachesStore()) {
            sequence = ++docket.sequence;
        }
        OrderEvent data = new OrderEvent(
                docket.ref.store(),
                docket.ref.id(),
                docket.order().number(),
                sequence,
                docket.status(),
                new OrderEvent.About(view.id(), view.provider(), view.status(), view.providerReference(), view.lines()),
                parcel,
                reason);
        events.add(new Event(
                type,
                now,
                docket.ref,
                Provider.laneOf(view.provider()),
                reason == null ? summary : summary + ": " + reason,
                data));
    }
}
