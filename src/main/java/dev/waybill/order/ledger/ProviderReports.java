package dev.waybill.order.ledger;

import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Everything that a provider has said about one fulfilment. */
@Stored
public final class ProviderReports {
    /** How long a read may go on showing what was true before a notice, or before a change of Waybill's. */
    static final Duration READ_LAG = Duration.ofMinutes(1);

    private Facts facts = Facts.NONE;

    private Labels labels = new Labels();

    /** By parcel: its turn among all the order's parcels that have left. The earlier parcel has the earlier units. */
    private Map<String, Integer> departures = new TreeMap<>();

    /** By line id: the SKU that the provider was given, where a hook changed it on the way out. */
    private Map<String, String> skusSent = new TreeMap<>();

    /** Parcels that are said to have left, with nothing to show what is in them. */
    private List<Shipment> uncounted = new ArrayList<>();

    private @Nullable Instant readWantedSince;
    private @Nullable String dropReason;
    private boolean unfollowed;

    /** When the provider last answered for it in a poll or a look-up. */
    private @Nullable Instant readAt;

    /** That answer showed it in progress, although it counts as cancelled. */
    private boolean readAsLive;

    /** Direct reads have confirmed that the provider no longer shows it, or the parcels that it was preparing. */
    private boolean missing;

    /** The first release took "complete" to cover every unit, and what it finished stays finished. */
    private boolean takenAsComplete;

    /** @param allShipped then a further box is a replacement, and says nothing of what a unit is made of */
    void add(Facts reported, boolean allShipped, Instant now) {
        Facts news = withKnownNumbers(reported);
        if (news.listed() != null) {
            news = withoutLateDates(news);
        }
        if (isCancelled() && revives(news)) {
            facts = new Facts(
                    facts.providerReference(), Facts.Verdict.OPEN, facts.shipments(), facts.kits(), facts.listed());
        }
        boolean kitsAreSettled = allShipped && facts.shipments().stream().anyMatch(parcel -> parcel.pieces() != null);
        facts = labels.merge(
                facts,
                kitsAreSettled
                        ? new Facts(
                                news.providerReference(), news.verdict(), news.shipments(), List.of(), news.listed())
                        : news,
                now);
        Seen<List<String>> read = news.listed();
        if (read != null && readWantedSince != null && !read.at().isBefore(readWantedSince)) {
            readWantedSince = null;
        }
        for (Shipment parcel : List.copyOf(uncounted)) {
            if (readWantedSince == null || isCounted(parcel.id())) {
                facts = labels.merge(facts, Facts.NONE.with(parcel), now);
                uncounted.remove(parcel);
            }
        }
    }

    private Facts withKnownNumbers(Facts news) {
        return news.withShipments(news.shipments().stream()
                .map(parcel -> known(parcel.id()).map(parcel::withNumberAsIn).orElse(parcel))
                .toList());
    }

    /** A date alone is no news of a parcel that has left. It is taken with the next, so an upgrade tells the store nothing. */
    private Facts withoutLateDates(Facts news) {
        return news.withShipments(news.shipments().stream()
                .map(parcel -> known(parcel.id())
                                .filter(was -> was.status().value().hasLeft()
                                        && was.status().value()
                                                == parcel.status().value()
                                        && was.number().equals(parcel.number()))
                                .isPresent()
                        ? parcel.shippedOn(null)
                        : parcel)
                .toList());
    }

    /** A warehouse that calls an order cancelled when its last box is can still give it a new box. */
    private boolean revives(Facts news) {
        return news.verdict() != Facts.Verdict.CANCELLED
                && facts.listed() != null
                && news.shipments().stream()
                        .anyMatch(parcel -> parcel.state() != ShipmentStatus.CANCELLED
                                && known(parcel.id()).isEmpty());
    }

    /** What a notice can be trusted for. It never takes units from the provider: another parcel may hold them now. */
    Facts safePartOf(Facts notice) {
        List<Shipment> safe = new ArrayList<>();
        for (Shipment parcel : withoutLateDates(withKnownNumbers(notice)).shipments()) {
            if (parcel.state().hasLeft() && !parcel.hasKnownContents() && !isCounted(parcel.id())) {
                uncounted.add(parcel);
            } else if (parcel.state() != ShipmentStatus.CANCELLED) {
                safe.add(parcel);
            }
        }
        return new Facts(notice.providerReference(), Facts.Verdict.OPEN, safe, notice.kits(), null);
    }

    void askForRead(Instant now) {
        readWantedSince = now;
    }

    /** Does nothing for a provider that has never been read. */
    public void readAgain(Instant now) {
        if (canBeRead()) {
            askForRead(now);
        }
    }

    boolean lists(Shipment parcel) {
        Seen<List<String>> listed = facts.listed();
        return listed != null && listed.value().contains(parcel.id());
    }

    boolean canBeRead() {
        return facts.listed() != null;
    }

    /** To be called once the read's facts have been added. */
    void noteRead(Facts read, Instant now, boolean stillMissing) {
        readAt = now;
        missing &= stillMissing;
        readAsLive = isCancelled()
                && read.verdict() == Facts.Verdict.OPEN
                && (read.shipments().isEmpty()
                        || read.shipments().stream().anyMatch(parcel -> parcel.state() == ShipmentStatus.PREPARING));
    }

    public boolean wasReadSince(Instant time) {
        return readAt != null && !readAt.isBefore(time);
    }

    public boolean isLiveThoughCancelled(Instant readSince) {
        return readAsLive && isCancelled() && wasReadSince(readSince);
    }

    public void noteMissing() {
        missing = true;
    }

    boolean isMissing() {
        return missing;
    }

    /** Until a parcel has left, the warehouse can still change what is in it. */
    private boolean isCounted(String parcelId) {
        return known(parcelId).filter(parcel -> parcel.state().hasLeft()).isPresent();
    }

    private Optional<Shipment> known(String parcelId) {
        return facts.shipments().stream()
                .filter(parcel -> parcel.id().equals(parcelId))
                .findFirst();
    }

    void noteSkusSent(Order planned, Order sent) {
        Map<String, String> skus = new HashMap<>();
        sent.lines().forEach(line -> skus.putIfAbsent(line.id(), line.sku()));
        planned.lines().forEach(line -> {
            String sku = skus.getOrDefault(line.id(), line.sku());
            if (!sku.equals(line.sku())) {
                skusSent.put(line.id(), sku);
            }
        });
    }

    String skuSent(Line line) {
        return skusSent.getOrDefault(line.id(), line.sku());
    }

    /** Gives the parcels that have newly left the turns after this one, and returns the last turn given. */
    int numberDepartures(int last) {
        int turn = last;
        for (Shipment parcel : facts.shipments()) {
            if (parcel.state().hasLeft() && !departures.containsKey(parcel.id())) {
                departures.put(parcel.id(), ++turn);
            }
        }
        return turn;
    }

    int lastDeparture() {
        return departures.values().stream().reduce(0, Math::max);
    }

    /** Those that have no turn yet come last. */
    int departureOf(Shipment parcel) {
        return departures.getOrDefault(parcel.id(), Integer.MAX_VALUE);
    }

    void erasePersonalData() {
        dropReason = null;
    }

    void noteDropReason(String reason) {
        dropReason = reason.isEmpty() ? null : reason;
    }

    public void unfollow() {
        unfollowed = true;
    }

    boolean isFollowed() {
        return !unfollowed && !isCancelled();
    }

    public boolean isCancelled() {
        return facts.verdict() == Facts.Verdict.CANCELLED;
    }

    /** Its units go on counting as shipped, so only a person can find out whether they did. */
    public boolean hasCancelledAParcelThatLeft() {
        return labels.hasCancelledLate();
    }

    /** Why parcels that the provider had reported as shipped are now stuck at its warehouse. */
    public List<String> problemsOfParcelsThatLeft() {
        return labels.lateProblems();
    }

    boolean isTakenAsComplete() {
        return takenAsComplete;
    }

    public Facts facts() {
        return facts;
    }

    /** Set while a notice waits for a read of the whole order that starts at this time or later. */
    public @Nullable Instant readWantedSince() {
        return readWantedSince;
    }

    /** Why the provider last rejected something, in its own words. */
    public @Nullable String dropReason() {
        return dropReason;
    }
}
