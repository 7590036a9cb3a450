package dev.waybill.order.steps;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.audit.AuditSettings;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Recall;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** How long an order may sit in one state. The timeline says when it got there. */
@Component
class TimeLimits {

    private static final Set<EventType> MOVES = Set.of(
            EventType.FULFILMENT_EXCEPTION,
            EventType.FULFILMENT_EXCEPTION_CLEARED,
            EventType.FULFILMENT_CANCELLING,
            EventType.FULFILMENT_CANCEL_REFUSED,
            EventType.SHIPMENT_SHIPPED);

    private final Providers providers;
    private final AuditSettings settings;
    private final Timeline timeline;
    private final Clock clock;

    TimeLimits(Providers providers, AuditSettings settings, Timeline timeline, Clock clock) {
        this.providers = providers;
        this.settings = settings;
        this.timeline = timeline;
        this.clock = clock;
    }

    /** What to tell staff, if its provider has sat on it for too long. */
    Optional<String> stalled(OrderState order, Fulfilment fulfilment) {
        Optional<Instant> shippable = fulfilment.shippableSince();
        if (shippable.isEmpty() || !fulfilment.holdsUnits()) {
            return Optional.empty();
        }
        Optional<String> trouble = fulfilment.recallIs(Recall.State.REQUESTED)
                ? Optional.of("Waybill's cancellation has not gone through")
                : fulfilment.problem();
        LocalDate wantedOn = order.details().requestedDeliveryDate();
        if (trouble.isEmpty() && wantedOn != null && wantedOn.isAfter(dayOf(clock.instant()))) {
            return Optional.empty();
        }
        Duration limit = trouble.isPresent()
                ? settings.exceptionAfter()
                : providers
                        .find(fulfilment.provider)
                        .map(Provider::stalledAfter)
                        .orElse(Duration.ZERO);
        return overdueSince(shippable.get(), limit, order.ref, fulfilment.provider, MOVES)
                .map(since ->
                        "%s has not moved on with order %s (their %s) since %s, and has yet to ship %s.%s Chase it with them. If it has shipped, record the shipment."
                                .formatted(
                                        fulfilment.provider,
                                        order.details().number(),
                                        fulfilment.providerReference(),
                                        dayOf(since),
                                        Item.describe(fulfilment.units().items(FulfilmentUnits.Count::held)),
                                        trouble.map(text -> " " + Text.oneLine(text, 400) + ".")
                                                .orElse("")));
    }

    /** It is paid, and no timer will end what keeps it back. */
    boolean waitsForAPerson(OrderState order) {
        return order.isReadyToRoute()
                && order.holds().endAfter(order.stated(), clock.instant()).isEmpty()
                && waitingFor(order).isPresent();
    }

    Optional<String> heldTooLong(OrderState order) {
        Instant paidAt = requireNonNullElse(order.paidAt, Instant.EPOCH);
        return overdueSince(paidAt, settings.heldAfter(), order.ref, null, Set.of(EventType.ORDER_HELD))
                .map(since -> "Order %s is paid, and has been kept back since %s: %s. Release it or cancel it."
                        .formatted(
                                order.details().number(),
                                dayOf(since),
                                Text.oneLine(waitingFor(order).orElseThrow(), 400)));
    }

    private Optional<String> waitingFor(OrderState order) {
        return order.fulfilments().stream()
                .filter(Fulfilment::isUnsent)
                .filter(fulfilment ->
                        order.holds().reason(order.stated(), clock.instant()).isPresent()
                                || (!fulfilment.released
                                        && providers
                                                .find(fulfilment.provider)
                                                .filter(provider ->
                                                        provider.trigger() == Provider.Trigger.EXPLICIT_RELEASE)
                                                .isPresent()))
                .map(fulfilment -> fulfilment.state().waitingFor())
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> order.fulfilments().stream()
                        .flatMap(fulfilment -> fulfilment.heldBecause().stream())
                        .findFirst());
    }

    /** The timeline is read only for an order that is old enough. */
    private Optional<Instant> overdueSince(
            Instant earliest, Duration limit, OrderRef order, @Nullable String partner, Set<EventType> moves) {
        Instant cutOff = clock.instant().minus(limit);
        return Optional.of(earliest)
                .filter(cutOff::isAfter)
                .map(start -> timeline.lastTime(order, partner, moves)
                        .filter(start::isBefore)
                        .orElse(start))
                .filter(cutOff::isAfter);
    }

    private static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
