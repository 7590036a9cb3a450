package dev.waybill.store.shopify;

import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.partner.Call;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.StoreShipments.Recorded;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Brings the tracking numbers on Waybill's own fulfillments into line with the news of one parcel. */
final class TrackingChanges {
    private final List<Fulfillment> standing;
    private final List<Fulfillment> ours;
    private final Bulletin bulletin;
    private final Set<String> formerNumbers;
    private final boolean notifyCustomer;

    TrackingChanges(List<Fulfillment> standing, Bulletin bulletin, boolean notifyCustomer) {
        this.standing = standing;
        this.bulletin = bulletin;
        this.notifyCustomer = notifyCustomer;
        formerNumbers = bulletin.history().formerNumbers();
        ours = standing.stream()
                .filter(fulfillment -> bulletin.history().isOurs(fulfillment.id()))
                .toList();
    }

    List<Call> update() {
        Label label = Label.of(bulletin.parcel()).orElse(null);
        if (label == null) {
            return List.of();
        }
        List<Fulfillment> targets = bulletin.records().isEmpty()
                ? hostsFor(label)
                : ours.stream().filter(this::isThisParcel).toList();
        boolean isShown = bulletin.records().stream().anyMatch(known -> known.has(label.number()))
                || standing.stream().anyMatch(fulfillment -> has(fulfillment, label));
        // Part of a bundle waits for the parcel that completes it.
        if (targets.isEmpty()
                && !isShown
                && !bulletin.units().isEmpty()
                && (bulletin.isDeparture() || !formerNumbers.isEmpty())) {
            bulletin.noteUnrecordedParcel();
        }
        return targets.stream()
                .flatMap(fulfillment -> put(label, fulfillment).stream())
                .toList();
    }

    /** One more box of lines that are fulfilled already: the customer still needs its number. */
    private List<Fulfillment> hostsFor(Label label) {
        List<Fulfillment> hosts = ours.stream()
                .filter(fulfillment -> has(fulfillment, label) || hasFormerNumber(fulfillment))
                .toList();
        if (!hosts.isEmpty()
                || (bulletin.history().wasRecorded() && !bulletin.isDeparture())
                || standing.stream().anyMatch(fulfillment -> has(fulfillment, label))) {
            return hosts;
        }
        // The latest with the same carrier, or else the latest.
        return ours.stream()
                .sorted(Comparator.comparing(fulfillment -> fulfillment.labels().stream()
                        .allMatch(other -> other.company().equalsIgnoreCase(label.company()))))
                .reduce((earlier, later) -> later)
                .stream()
                .toList();
    }

    private Optional<Call> put(Label label, Fulfillment fulfillment) {
        boolean isNew = !has(fulfillment, label);
        boolean wasChangedByStaff = isNew
                && isThisParcel(fulfillment)
                && !bulletin.isDeparture()
                && formerNumbers.isEmpty()
                && !fulfillment.labels().isEmpty();
        if (wasChangedByStaff || (!isNew && !hasFormerNumber(fulfillment) && !differs(label, fulfillment))) {
            return Optional.empty();
        }
        List<Label> labels = withoutThisParcel(fulfillment);
        labels.add(isThisParcel(fulfillment) ? 0 : labels.size(), label);
        return Optional.of(track(fulfillment, labels, isNew && notifyCustomer));
    }

    /** The number is the same, but its carrier or its link has been corrected. */
    private static boolean differs(Label label, Fulfillment fulfillment) {
        return fulfillment.labels().stream()
                .filter(shown -> shown.is(label.number()))
                .anyMatch(shown -> (!label.url().isEmpty() && !label.url().equals(shown.url()))
                        || (fulfillment.labels().size() == 1
                                && !label.company().isEmpty()
                                && !label.company().equalsIgnoreCase(shown.company())));
    }

    /** Cancelling a fulfillment opens its units again, for the parcel that takes this one's place. */
    List<Call> withdraw() {
        Optional<Label> voided = Label.of(bulletin.parcel());
        List<Call> calls = new ArrayList<>();
        for (Fulfillment fulfillment : standing) {
            boolean showsIt = hasFormerNumber(fulfillment)
                    || voided.filter(label -> has(fulfillment, label)).isPresent();
            if (!showsIt && !isThisParcel(fulfillment)) {
                continue;
            }
            if (!ours.contains(fulfillment) || fulfillment.progress().equals("DELIVERED")) {
                bulletin.noteVoidedParcel();
            } else if (isThisParcel(fulfillment) && !bulletin.countsAsShipped() && !hasReplacement(fulfillment)) {
                calls.add(GraphQl.call("Cancel", Map.of("id", fulfillment.id())));
            } else if (showsIt && voided.filter(this::isStillOnAParcel).isEmpty()) {
                calls.add(track(fulfillment, withoutThisParcel(fulfillment), false));
            }
        }
        return calls;
    }

    /** News of the parcel that replaces it came first, and found the units fulfilled. */
    private boolean hasReplacement(Fulfillment fulfillment) {
        return bulletin.order().parcels().stream()
                .filter(parcel -> !parcel.lines().isEmpty())
                .flatMap(parcel -> Label.of(parcel).stream())
                .anyMatch(label -> has(fulfillment, label));
    }

    private boolean isStillOnAParcel(Label label) {
        return parcelWith(label).isPresent();
    }

    private Optional<Parcel> parcelWith(Label label) {
        return bulletin.order().parcels().stream()
                .filter(parcel -> parcel.trackingNumber() != null && label.is(parcel.trackingNumber()))
                .findFirst();
    }

    /** Shopify shows one company for all numbers, so those of Waybill's other parcels get their own back. */
    private List<Label> withoutThisParcel(Fulfillment fulfillment) {
        String number = bulletin.parcel().trackingNumber();
        return new ArrayList<>(fulfillment.labels().stream()
                .filter(label -> (number == null || !label.is(number)) && !isFormer(label))
                .map(label -> parcelWith(label).flatMap(Label::of).orElse(label))
                .toList());
    }

    private boolean isThisParcel(Fulfillment fulfillment) {
        return bulletin.records().stream().map(Recorded::id).anyMatch(fulfillment.id()::equals);
    }

    private boolean hasFormerNumber(Fulfillment fulfillment) {
        return fulfillment.labels().stream().anyMatch(this::isFormer);
    }

    private boolean isFormer(Label label) {
        return formerNumbers.stream().anyMatch(label::is);
    }

    private static boolean has(Fulfillment fulfillment, Label label) {
        return fulfillment.asRecorded().has(label.number());
    }

    private static Call track(Fulfillment fulfillment, List<Label> labels, boolean notify) {
        return GraphQl.call("Track", Map.of("id", fulfillment.id(), "tracking", Label.input(labels), "notify", notify))
                .repeatable();
    }
}
