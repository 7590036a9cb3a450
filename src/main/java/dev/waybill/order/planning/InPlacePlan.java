package dev.waybill.order.planning;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Address;
import dev.waybill.order.InPlaceChange;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.ledger.AddressChange;
import dev.waybill.order.ledger.Discrepancy;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Holds;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.WarehouseHold;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a new address or a hold can be put into a provider's copy of a fulfilment. What can is no reason to
 * recall it. What cannot, or has been refused, is left among its {@link Differences}.
 */
final class InPlacePlan {
    private final ProviderTerms providers;
    private final OrderState order;
    private final Fulfilment fulfilment;
    private final WarehouseHold hold;
    private final AddressChange address;
    private final boolean wantsHeld;
    private final Optional<String> holdReason;
    private final boolean addressIsWrong;
    private final boolean changesAddress;

    /** @param wantsHeld the order still wants units that the provider has yet to ship */
    InPlacePlan(
            ProviderTerms providers,
            RoutingRules rules,
            OrderState order,
            Fulfilment fulfilment,
            boolean wantsHeld,
            Instant now) {
        this.providers = providers;
        this.order = order;
        this.fulfilment = fulfilment;
        this.wantsHeld = wantsHeld;
        hold = fulfilment.changes().hold();
        address = fulfilment.changes().address();
        holdReason = reasonToHold(now);
        Address wanted = order.details().shippingAddress();
        Address sent = fulfilment.contents().shipTo();
        addressIsWrong = wanted != null
                && wantsHeld
                && (address.differsFrom(wanted, sent)
                        || address.misses(fulfilment.units().beingPrepared()));
        changesAddress = addressIsWrong
                && isOpenToChange()
                && !address.isRefused()
                && !rules.tellApart(sent, requireNonNull(wanted))
                && providers.canChangeAddress(fulfilment.provider);
    }

    /** Once it is held there, it stays so for as long as anything would keep a replacement back. */
    private Optional<String> reasonToHold(Instant now) {
        Holds holds = order.holds();
        return holds.reasonToRecall(order.stated(), now)
                .or(() -> holds.reasonToHoldInPlace().filter(any -> providers.canHold(fulfilment.provider)))
                .or(() -> hold.isWanted() ? holds.reason(order.stated(), now) : Optional.empty());
    }

    private boolean isOpenToChange() {
        return wantsHeld && fulfilment.isAccepted() && fulfilment.state().recall() == null && !fulfilment.isMissing();
    }

    private boolean holdsInPlace() {
        return holdReason.isPresent()
                && isOpenToChange()
                && !hold.isRefused()
                && providers.canHold(fulfilment.provider);
    }

    /** Records what is wanted now. It comes before the other methods. */
    void noteWishes() {
        if (holdReason.isEmpty()) {
            hold.stopWanting();
        } else if (hold.isWanted() || holdsInPlace()) {
            hold.want(holdReason.get(), fulfilment.units().shipped());
        }
        if (!addressIsWrong) {
            address.forgetRefusal();
        }
    }

    /** The reason for a hold that the provider does not keep, and is not going to be asked to. */
    Optional<String> unmetHold() {
        return holdReason.filter(any ->
                isHoldTooLate() || !(holdsInPlace() || fulfilment.heldBecause().isPresent()));
    }

    /** A parcel has left since the hold was wanted. */
    boolean isHoldTooLate() {
        return hold.wasTooLateFor(fulfilment.units().shipped());
    }

    boolean changesAddress() {
        return changesAddress;
    }

    /** Whether parcels may be going, or have gone, to an address that the order had at some time in between. */
    boolean leavesAddressInDoubt() {
        return !changesAddress && (addressIsWrong || address.isInDoubt());
    }

    /** To be called once any recall has been decided. A hold goes first, and a release last. */
    InPlaceChange.@Nullable Kind next() {
        if (!wantsHeld || !fulfilment.isAccepted() || fulfilment.recallIs(Recall.State.REQUESTED)) {
            return null;
        } else if (holdsInPlace() && hold.misses(fulfilment.units().beingPrepared())) {
            return InPlaceChange.Kind.HOLD;
        } else if (changesAddress) {
            return InPlaceChange.Kind.ADDRESS;
        }
        Discrepancy discrepancy = fulfilment.discrepancy;
        boolean mayShip = holdReason.isEmpty()
                && !order.isScreening()
                && (discrepancy == null || discrepancy.key().equals(fulfilment.changes().settled));
        return hold.mayStand() && mayShip ? InPlaceChange.Kind.RELEASE : null;
    }
}
