package dev.waybill.order.planning;

import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.order.Address;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Recall;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How what one provider was sent differs from what the order says now. */
final class Differences {
    private final OrderState order;
    private final Fulfilment fulfilment;
    private final IdentityHashMap<FulfilmentUnits.Count, Integer> surplus = new IdentityHashMap<>();
    private final Map<String, String> repersonalised = new TreeMap<>();
    private final Set<String> methodsWanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> texts = new ArrayList<>();

    /** The new values, so that a second change of the same field is news too. */
    private final StringBuilder values = new StringBuilder();

    private boolean wantsShipped;
    private boolean wantsHeld;

    Differences(OrderState order, Fulfilment fulfilment) {
        this.order = order;
        this.fulfilment = fulfilment;
    }

    /** @param excused how many of its shipped pieces are wanted, or need no explaining */
    void addShipped(FulfilmentUnits.Count count, int wanted, int excused) {
        wantsShipped |= wanted > 0;
        if (wanted > 0 && isUnsettled()) {
            wantMethodOf(count);
        }
        add(count, wanted, count.shipped() - excused);
    }

    void addHeld(FulfilmentUnits.Count count, int wanted) {
        wantsHeld |= wanted > 0;
        if (wanted > 0) {
            wantMethodOf(count);
        }
        add(count, wanted, count.held() - wanted);
    }

    private void wantMethodOf(FulfilmentUnits.Count count) {
        Order now = order.details();
        methodsWanted.add(nameOf(
                fulfilment.predatesLineMethods || fulfilment.provider.equals(Fulfilment.BY_HAND)
                        ? now.shipping()
                        : now.shippingOf(
                                order.ledger().line(count.allocation().line()).current())));
    }

    private boolean isUnsettled() {
        return fulfilment.discrepancy != null || fulfilment.recallIs(Recall.State.REQUESTED);
    }

    private void add(FulfilmentUnits.Count count, int wanted, int unwanted) {
        if (unwanted > 0) {
            surplus.merge(count, unwanted, Integer::sum);
        }
        String properties = order.ledger().line(count.allocation().line()).propertiesDigest();
        if (wanted > 0 && !Objects.equals(properties, count.allocation().properties())) {
            repersonalised.merge(count.sent().source().sku(), String.valueOf(properties), String::concat);
        }
    }

    /** To be called once, after every piece has been added. */
    void compareDetails(ProviderTerms providers, InPlacePlan inPlace) {
        if (!surplus.isEmpty()) {
            texts.add(
                    order.cancelledBecause() != null
                            ? "the order is cancelled"
                            : "the order no longer includes " + Item.describe(surplusItems()));
        }
        if (wantsShipped && fulfilment.reports().hasCancelledAParcelThatLeft()) {
            texts.add(
                    "it now shows as cancelled a parcel that it had reported as shipped, which the customer may never get");
        }
        if (wantsShipped) {
            fulfilment
                    .reports()
                    .problemsOfParcelsThatLeft()
                    .forEach(problem -> texts.add(
                            "a parcel that it had reported as shipped is stuck at its warehouse: " + problem));
        }
        Order sent = fulfilment.contents();
        Order now = order.details();
        Address address = now.shippingAddress();
        if (address != null && (wantsHeld || wantsShipped)) {
            compareAddress(address, sent.shipTo(), inPlace);
        }
        if (!repersonalised.isEmpty()) {
            note("the properties of " + String.join(", ", repersonalised.keySet()) + " have changed", repersonalised);
        }
        // These matter until the parcel leaves. What staff were told by then stays until they have dealt with it.
        if (wantsHeld || (wantsShipped && (isUnsettled() || inPlace.isHoldTooLate()))) {
            compareInstructions(providers, sent, now);
            if (isRerouteOvertaken()) {
                note("staff have rerouted it to another provider, which has been sent none of it", "");
            }
            // One that is in doubt waits to be found, and is simply not sent if it never arrived.
            inPlace.unmetHold()
                    .filter(any -> fulfilment.isAccepted())
                    .ifPresent(reason -> note("the order is now on hold (" + reason + ")", ""));
        }
    }

    private void compareAddress(Address wanted, Address sent, InPlacePlan inPlace) {
        List<String> moved = wanted.differencesFrom(sent);
        if (!moved.isEmpty() && (!inPlace.changesAddress() || fulfilment.units().anyLeft())) {
            note("the address has changed (" + String.join(", ", moved) + ")", wanted);
        } else if (inPlace.leavesAddressInDoubt()) {
            note("a parcel may have an earlier address of the order", wanted);
        }
        List<String> missed = fulfilment.parcelsNotReaddressed();
        if (!missed.isEmpty()) {
            note(
                    "it made a parcel after the address was changed, which may have the old address (shipment %s)"
                            .formatted(String.join(", ", missed)),
                    "");
        }
    }

    /** It was rerouted while in doubt, and then turned out to have arrived. */
    private boolean isRerouteOvertaken() {
        Recall recall = fulfilment.state().recall();
        return fulfilment.isAccepted()
                && recall != null
                && recall.cause() == Recall.Cause.REROUTED
                && switch (recall.state()) {
                    case REQUESTED, REFUSED -> true;
                    // Dropping it now would make the order's other differences news again.
                    case LEFT_TO_STAFF -> fulfilment.discrepancy != null;
                    case CONFIRMED -> false;
                };
    }

    private void compareInstructions(ProviderTerms providers, Order sent, Order now) {
        String method = nameOf(sent.shipping());
        methodsWanted.remove(method);
        if (!methodsWanted.isEmpty()) {
            note("the shipping method has changed from " + method + " to " + String.join(" and ", methodsWanted), "");
        }
        if (order.isPaymentWithdrawn()) {
            note("the order is no longer paid", "");
        }
        Order instructed = sent.withInstructionsOf(now).withGiftMessage(sent.giftMessage());
        if (!instructed.equals(sent) && providers.wouldNotice(fulfilment.provider, sent, instructed)) {
            note(
                    "the order's notes, properties or delivery date have changed",
                    Arrays.asList(now.notes(), new TreeMap<>(now.properties()), now.requestedDeliveryDate()));
        }
        if (!fulfilment.predatesGiftMessage
                && !Objects.equals(sent.giftMessage(), now.giftMessage())
                && providers.wouldNotice(fulfilment.provider, sent, sent.withGiftMessage(now.giftMessage()))) {
            note("the gift message has changed", String.valueOf(now.giftMessage()));
        }
    }

    private static String nameOf(Shipping shipping) {
        String method = Stream.of(shipping.category(), shipping.selectionKey())
                .filter(Objects::nonNull)
                .collect(joining(", "));
        return method.isEmpty() ? "none" : "'" + method + "'";
    }

    /** Under the SKUs that the store gave when they were sent. */
    private List<Item> surplusItems() {
        return fulfilment.units().counts().stream()
                .filter(surplus::containsKey)
                .map(count -> new Item(
                        null, count.linePart().part().of(count.sent().source().sku()), surplus.getOrDefault(count, 0)))
                .toList();
    }

    private void note(String text, Object value) {
        texts.add(text);
        values.append(Json.write(value));
    }

    boolean any() {
        return !texts.isEmpty();
    }

    String describe() {
        return String.join(" and ", texts);
    }

    String key() {
        return any() ? Text.digest(describe() + values) : "";
    }

    boolean wantsHeld() {
        return wantsHeld;
    }

    boolean wantsShipped() {
        return wantsShipped;
    }
}
