package dev.waybill.order.ledger;

import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows the labels of a provider whose orders are read whole. A parcel keeps its id when its label is voided, and when
 * it is sent again under a new one, so the old label's number and journey have to be forgotten.
 */
@Stored
final class Labels {
    /** The numbers that a read has shown. Others are known only from notices. */
    private Set<String> read = new TreeSet<>();

    /** The numbers that were voided or replaced. A late notice does not bring one back. */
    private Set<String> ended = new TreeSet<>();

    /** The parcels that were said to have left, and are now cancelled: with no carrier's scan, or after being blocked. */
    private Set<String> cancelledLate = new TreeSet<>();

    /** By parcel that was said to have left: what, at the last read, kept the warehouse from going on with it. */
    private Map<String, String> blockedLate = new TreeMap<>();

    List<String> lateProblems() {
        return blockedLate.values().stream().distinct().toList();
    }

    boolean hasCancelledLate() {
        return !cancelledLate.isEmpty();
    }

    /** What is known once the news is added to it. */
    Facts merge(Facts known, Facts news, Instant now) {
        Seen<List<String>> listed = news.listed();
        Seen<List<String>> listedBefore = known.listed();
        if (listed == null && listedBefore == null) {
            return known.merge(news);
        }
        boolean isRead = listed != null && (listedBefore == null || !listed.at().isBefore(listedBefore.at()));
        Map<String, Shipment> parcels = new LinkedHashMap<>();
        known.shipments().forEach(parcel -> parcels.put(parcel.id(), parcel));
        List<Shipment> taken = new ArrayList<>();
        for (Shipment parcel : news.shipments()) {
            Shipment was = parcels.get(parcel.id());
            if (isOutOfDate(parcel, was, isRead, now)) {
                continue;
            }
            if (was != null && (replaces(parcel, was) || (isRead && voids(parcel, was)))) {
                parcels.put(was.id(), end(was));
            }
            if (isRead) {
                noteRead(parcel, was);
                noteLateProblem(parcel, was, now);
            }
            taken.add(parcel);
        }
        if (listed != null && isRead) {
            blockedLate.keySet().retainAll(listed.value());
            parcels.replaceAll(
                    (id, was) -> !listed.value().contains(id) && isGoneIfUnlisted(was, now) ? end(was) : was);
        }
        return known.withShipments(List.copyOf(parcels.values())).merge(news.withShipments(taken));
    }

    private void noteRead(Shipment parcel, @Nullable Shipment was) {
        numberOf(parcel).ifPresent(read::add);
        ended.removeIf(parcel::hasNumber);
        if (parcel.state() != ShipmentStatus.CANCELLED) {
            cancelledLate.remove(parcel.id());
        } else if (was != null
                && was.status().value().hasLeft()
                && (!isWithCarrier(was) || blockedLate.containsKey(was.id()))) {
            cancelledLate.add(parcel.id());
        }
    }

    private void noteLateProblem(Shipment parcel, @Nullable Shipment was, Instant now) {
        Optional<String> problem = parcel.openProblem();
        if (problem.isEmpty()) {
            blockedLate.remove(parcel.id());
        } else if (was != null && was.status().value().hasLeft() && !isJustAnnounced(was, now)) {
            blockedLate.put(parcel.id(), problem.get());
        }
    }

    private static boolean replaces(Shipment parcel, Shipment was) {
        return parcel.tracking() != null
                && was.tracking() != null
                && parcel.number().isPresent()
                && was.number().isPresent()
                && !numberOf(parcel).equals(numberOf(was))
                && !parcel.tracking().at().isBefore(was.tracking().at());
    }

    /** A label that a carrier has scanned is in use, whatever the warehouse says. */
    private boolean voids(Shipment parcel, Shipment was) {
        if (parcel.number().isPresent() || was.number().isEmpty() || isWithCarrier(was) || isWithCarrier(parcel)) {
            return false;
        }
        return !was.status().value().hasLeft() || (parcel.step() != null && wasRead(was));
    }

    /** Only a read can go back on a label, and not while it may still show what was true before the label's notice. */
    private boolean isOutOfDate(Shipment parcel, @Nullable Shipment was, boolean isRead, Instant now) {
        if (was == null) {
            return false;
        }
        boolean goesBack = hasEnded(parcel) || (was.isOnlyLabelled() && parcel.state() == ShipmentStatus.PREPARING);
        return goesBack && (!isRead || isJustAnnounced(was, now));
    }

    private boolean isGoneIfUnlisted(Shipment was, Instant now) {
        return was.isOnlyLabelled() && !isWithCarrier(was) && !isJustAnnounced(was, now);
    }

    private boolean isJustAnnounced(Shipment parcel, Instant now) {
        return parcel.tracking() != null
                && !wasRead(parcel)
                && parcel.tracking().at().plus(ProviderReports.READ_LAG).isAfter(now);
    }

    private Shipment end(Shipment parcel) {
        numberOf(parcel).ifPresent(ended::add);
        return parcel.withoutLabel();
    }

    private boolean hasEnded(Shipment parcel) {
        return ended.stream().anyMatch(parcel::hasNumber);
    }

    private boolean wasRead(Shipment parcel) {
        return numberOf(parcel).filter(read::contains).isPresent();
    }

    private static boolean isWithCarrier(Shipment parcel) {
        return ShipmentStatus.PRE_TRANSIT.isBehind(parcel.state());
    }

    private static Optional<String> numberOf(Shipment parcel) {
        return parcel.number().map(Tracking::bare);
    }
}
