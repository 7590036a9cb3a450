package dev.waybill.order.ledger;

import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.WarehouseStep;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Waybill's own hold on a fulfilment at its provider. */
@Stored
public final class WarehouseHold {
    /** Why it should be held; null when it should not. */
    private @Nullable String reason;

    /** How many pieces had shipped when the hold was first wanted. */
    private long shippedBefore;

    /** The attempts since the last release that may have held some parcel. Each is counted before it is made. */
    private int attempts;

    private @Nullable Instant confirmedAt;

    /** The parcels that the provider has confirmed it for. Empty if it must be asked again. */
    private Set<String> parcels = Set.of();

    /** The parcels that someone else had put on hold first. A release leaves them alone. */
    private Set<String> heldByOthers = Set.of();

    private boolean refused;
    private @Nullable Instant releasedAt;

    public void want(String why, long shipped) {
        shippedBefore = reason == null ? shipped : Math.min(shippedBefore, shipped);
        reason = why;
    }

    public void stopWanting() {
        reason = null;
        refused = false;
    }

    public boolean isWanted() {
        return reason != null;
    }

    public boolean isRefused() {
        return refused;
    }

    public boolean mayStand() {
        return attempts > 0;
    }

    /** Empty unless the hold is wanted, and the provider has confirmed it. */
    public Optional<String> standingReason() {
        return Optional.ofNullable(reason).filter(any -> confirmedAt != null && !refused);
    }

    public boolean wasTooLateFor(long shipped) {
        return isWanted() && shipped > shippedBefore;
    }

    /** Whether a parcel is new since the hold was placed, or has been seen going ahead since. */
    public boolean misses(List<Shipment> prepared) {
        Instant placed = confirmedAt;
        return placed == null
                || prepared.stream().anyMatch(parcel -> !parcels.contains(parcel.id()) || isGoingAhead(parcel, placed));
    }

    private static boolean isGoingAhead(Shipment parcel, Instant placed) {
        return isMoving(parcel) && isSeenAfter(parcel, placed);
    }

    private static boolean isMoving(Shipment parcel) {
        return parcel.isAt(WarehouseStep.UNLABELLED) && parcel.openProblem().isEmpty();
    }

    /** Whether the parcel is on hold only because Waybill asked, which is no problem. */
    boolean explains(Shipment parcel) {
        return parcel.isAt(WarehouseStep.PAUSED)
                && !heldByOthers.contains(parcel.id())
                && (mayStand() || (releasedAt != null && !isSeenAfter(parcel, releasedAt)));
    }

    private static boolean isSeenAfter(Shipment parcel, Instant change) {
        return parcel.step() != null && parcel.step().at().isAfter(change.plus(ProviderReports.READ_LAG));
    }

    public void beginPlacing(List<Shipment> prepared) {
        if (!mayStand()) {
            heldByOthers = prepared.stream()
                    .filter(parcel -> parcel.isAt(WarehouseStep.PAUSED) && !explains(parcel))
                    .map(Shipment::id)
                    .collect(Collectors.toCollection(TreeSet::new));
        } else {
            // Once their hold has been lifted, the next one is Waybill's alone.
            heldByOthers = new TreeSet<>(heldByOthers);
            prepared.stream().filter(WarehouseHold::isMoving).map(Shipment::id).forEach(heldByOthers::remove);
        }
        attempts++;
    }

    public void confirm(Set<String> held, Instant now) {
        parcels = new TreeSet<>(held);
        confirmedAt = now;
    }

    /** @param changedNothing the attempt that was last begun is known to have had no effect */
    public void refuse(boolean changedNothing) {
        refused = isWanted();
        confirmedAt = null;
        attempts -= changedNothing ? 1 : 0;
    }

    /** Another change may have ended it. */
    void doubt() {
        parcels = Set.of();
    }

    /** Returns those of the parcels that are Waybill's to release. */
    public List<String> beginRelease(List<String> prepared) {
        confirmedAt = null;
        return prepared.stream().filter(id -> !heldByOthers.contains(id)).toList();
    }

    public void confirmRelease(Instant now) {
        attempts = 0;
        confirmedAt = null;
        releasedAt = now;
    }

    @Nullable
    Instant releasedAt() {
        return releasedAt;
    }
}
