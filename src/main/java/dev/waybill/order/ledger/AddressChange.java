package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Address;
import dev.waybill.shipment.Shipment;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where the parcels that a provider still has are going, once Waybill has tried to change that. */
@Stored
public final class AddressChange {
    private @Nullable Address confirmed;

    /** The parcels that were given the confirmed address. */
    private Set<String> parcels = Set.of();

    /** The parcels that had left by then, with an address that is known. */
    private Set<String> leftBefore = Set.of();

    /** The attempts since then that may have changed some parcel. Each is counted before it is made. */
    private int unconfirmed;

    private boolean refused;

    /** @param sent the address that the provider was first given */
    public boolean differsFrom(Address wanted, Address sent) {
        return isInDoubt()
                || !wanted.differencesFrom(requireNonNullElse(confirmed, sent)).isEmpty();
    }

    /** A parcel that the provider has made since the change may have the order's first address. */
    public boolean misses(List<Shipment> prepared) {
        return confirmed != null && prepared.stream().anyMatch(parcel -> !parcels.contains(parcel.id()));
    }

    /** The ids of those that the provider made and labelled since a change, before Waybill could change them too. */
    public List<String> missedAmong(List<String> left) {
        return left.stream()
                .filter(id -> confirmed != null && !parcels.contains(id) && !leftBefore.contains(id))
                .toList();
    }

    public boolean isInDoubt() {
        return unconfirmed > 0;
    }

    public boolean isRefused() {
        return refused;
    }

    public void begin() {
        unconfirmed++;
    }

    void confirm(Address address, Set<String> changed, List<String> left) {
        Set<String> known = new TreeSet<>(left);
        missedAmong(left).forEach(known::remove);
        leftBefore = known;
        confirmed = address;
        parcels = new TreeSet<>(changed);
        unconfirmed = 0;
    }

    /** @param changedNothing the attempt that was last begun is known to have had no effect */
    public void refuse(boolean changedNothing) {
        refused = true;
        unconfirmed -= changedNothing ? 1 : 0;
    }

    public void forgetRefusal() {
        refused = false;
    }
}
