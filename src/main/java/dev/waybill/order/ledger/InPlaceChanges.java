package dev.waybill.order.ledger;

import dev.waybill.order.InPlaceChange;
import org.jspecify.annotations.Nullable;

/** What Waybill has changed, or is about to change, in a provider's copy of a fulfilment. */
@Stored
public final class InPlaceChanges {
    /** Planning sets it. */
    public InPlaceChange.@Nullable Kind next;

    /** The key of a discrepancy that staff have dealt with, and that need not keep a hold in place. */
    public @Nullable String settled;

    /** Counts the answers. The work's key changes only with it, so that one change never overtakes another. */
    private int round;

    private WarehouseHold hold = new WarehouseHold();
    private AddressChange address = new AddressChange();

    public WarehouseHold hold() {
        return hold;
    }

    public AddressChange address() {
        return address;
    }

    public int round() {
        return round;
    }

    public void endRound() {
        round++;
    }
}
