package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.waybill.order.Address;
import dev.waybill.order.Order;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.FulfilmentState.Accepted;
import dev.waybill.order.ledger.FulfilmentState.Closed;
import dev.waybill.order.ledger.FulfilmentState.InDoubt;
import dev.waybill.order.ledger.FulfilmentState.Unsent;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Shipment;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of an order that one provider ships, and the moves between its {@link FulfilmentState states}. */
@Stored
public final class Fulfilment {
    /** Stands for the provider of what staff ship themselves. No provider's name can hold a space. */
    public static final String BY_HAND = "by hand";

    /** Some carriers never report delivery, and their parcels must not be polled for ever. */
    private static final Duration FOLLOW_SHIPPED_FOR = Duration.ofDays(60);

    /** Also its permanent reference at the provider. */
    public final String id;

    public final String provider;

    /** Staff have let it go to a provider that waits for an explicit release. */
    public boolean released;

    /** It went out before the order's gift message was read as it is now, so the two are not compared. */
    public boolean predatesGiftMessage;

    /** It went out before lines had shipping methods of their own, so it is compared with the order's. */
    public boolean predatesLineMethods;

    /** For each line of its contents: what chose the provider. Empty if that was not recorded. */
    public List<String> routedBy = List.of();

    public boolean overdue;
    public @Nullable Discrepancy discrepancy;
    public @Nullable Shortfall shortfall;

    /** Null until the change that makes it is stored. */
    private @Nullable String poNumber;

    private Order contents;
    private List<Allocation> allocations;
    private int revision;
    private FulfilmentState state = new Unsent(null, null, null);
    private ProviderReports reports = new ProviderReports();

    private InPlaceChanges changes = new InPlaceChanges();

    /** By allocation: how many pieces had shipped before a label was voided. The store may still count that many. */
    List<Integer> shippedBeforeVoid = List.of();

    private transient @Nullable FulfilmentUnits units;

    @JsonCreator
    public Fulfilment(String id, String provider, Order contents, List<Allocation> allocations) {
        this.id = id;
        this.provider = provider;
        this.contents = contents;
        this.allocations = allocations;
    }

    public void numberAs(String permanent) {
        poNumber = permanent;
    }

    public @Nullable String poNumber() {
        return poNumber;
    }

    public Status status() {
        return Statuses.of(this);
    }

    public boolean isUnsent() {
        return state instanceof Unsent;
    }

    public boolean isInDoubt() {
        return state instanceof InDoubt;
    }

    public boolean isAccepted() {
        return state instanceof Accepted;
    }

    /** Whether its provider has it, or may have. */
    public boolean isOut() {
        return isInDoubt() || isAccepted();
    }

    /** Whether Waybill should be sending it now. */
    public boolean isWanted() {
        return (isUnsent() || isInDoubt()) && state.recall() == null && state.waitingFor() == null;
    }

    /** Whether Waybill must learn if it arrived, without sending it again. */
    public boolean needsFindingOut() {
        return isInDoubt() && !isWanted();
    }

    public boolean mayHaveNews() {
        return isAccepted() && reports.isFollowed() && status() != Status.DELIVERED;
    }

    /** The provider cancelled it unasked, and may yet give it a new box. */
    public boolean mayRevive() {
        Recall recall = state.recall();
        return reports.isCancelled()
                && reports.canBeRead()
                && (recall == null || recall.cause() == Recall.Cause.REROUTED);
    }

    /** Whether its provider has units that it has neither shipped nor dropped. */
    public boolean holdsUnits() {
        return isAccepted() && units().held() > 0;
    }

    /** Whether reads that began at this time have failed to show where its unshipped units are. */
    public boolean isUnaccountedFor(Instant askedAt) {
        return holdsUnits() && (!reports.wasReadSince(askedAt) || units().hasLostItsParcels());
    }

    public boolean isMissing() {
        return reports.isMissing() && holdsUnits();
    }

    public boolean shippedLongAgo(Instant now) {
        return status().hasShipped()
                && state instanceof Accepted accepted
                && accepted.at().plus(FOLLOW_SHIPPED_FOR).isBefore(now);
    }

    /** What keeps its provider from going on with it. */
    public Optional<String> problem() {
        return isMissing()
                ? Optional.of("It no longer shows the order or its shipment")
                : units().parcels().stream()
                        .filter(parcel -> !changes.hold().explains(parcel))
                        .flatMap(parcel -> parcel.openProblem().stream())
                        .findFirst();
    }

    /** Why its provider is keeping it back at Waybill's request. */
    public Optional<String> heldBecause() {
        return holdsUnits() ? changes.hold().standingReason() : Optional.empty();
    }

    /** Since when its provider has been free to ship it. Empty while it is not. */
    public Optional<Instant> shippableSince() {
        return state instanceof Accepted accepted && heldBecause().isEmpty()
                ? Optional.of(requireNonNullElse(changes.hold().releasedAt(), accepted.at()))
                : Optional.empty();
    }

    /** The parcels that its provider still has will go to this address. */
    public void readdress(Address address, Set<String> parcels) {
        changes.address().confirm(address, parcels, listedParcelsThatLeft());
        changes.hold().doubt();
        if (!units().anyLeft()) {
            contents = contents.withAddress(address);
        }
    }

    /** The ids of parcels that have left without being given the new address. */
    public List<String> parcelsNotReaddressed() {
        return changes.address().missedAmong(listedParcelsThatLeft());
    }

    /** A parcel that staff have recorded is not among them. */
    private List<String> listedParcelsThatLeft() {
        return units().parcels().stream()
                .filter(parcel -> parcel.state().hasLeft() && reports.lists(parcel))
                .map(Shipment::id)
                .toList();
    }

    public boolean recallIs(Recall.State expected) {
        Recall recall = state.recall();
        return recall != null && recall.state() == expected;
    }

    /**
     * For one that is unsent. Other contents are new work, which supersedes a dead letter. Other costs are not, unless
     * it was booked with the old ones.
     */
    public void replace(Order part, List<Allocation> shares) {
        if (!part.equals(contents) && (booked() != null || !withoutCosts(part).equals(withoutCosts(contents)))) {
            revision++;
            state = new Unsent(state.waitingFor(), null, null);
        }
        contents = part;
        predatesGiftMessage = false;
        predatesLineMethods = false;
        allocate(shares);
    }

    private static Order withoutCosts(Order part) {
        return part.withLines(
                part.lines().stream().map(line -> line.withUnitCost(null)).toList());
    }

    public void allocate(List<Allocation> shares) {
        allocations = List.copyOf(shares);
        units = null;
    }

    /** @param reason null when nothing keeps it back */
    public void waitFor(@Nullable String reason) {
        if (state instanceof Unsent unsent) {
            state = new Unsent(reason, reason == null ? unsent.failure() : null, unsent.booked());
        } else if (state instanceof InDoubt doubt) {
            state = new InDoubt(doubt.handover(), reason, doubt.failure(), doubt.recall());
        }
    }

    /** @param reason null when it is to be tried again */
    public void fail(@Nullable String reason) {
        if (state instanceof Unsent unsent) {
            state = new Unsent(unsent.waitingFor(), reason, unsent.booked());
        } else if (state instanceof InDoubt doubt) {
            state = new InDoubt(doubt.handover(), doubt.waitingFor(), reason, doubt.recall());
        }
    }

    public void book(Order passed) {
        if (state instanceof Unsent unsent) {
            state = new Unsent(unsent.waitingFor(), unsent.failure(), passed);
        }
    }

    /** What goes into its provider's next batch, if it is waiting for one. */
    public @Nullable Order booked() {
        return state instanceof Unsent unsent ? unsent.booked() : null;
    }

    public void handOver(Order sent, @Nullable String note) {
        doubt(
                state instanceof InDoubt doubt
                        ? new Handover(
                                doubt.handover().order(), doubt.handover().sends() + 1, note)
                        : new Handover(sent, 1, note));
    }

    public void note(String note) {
        if (state instanceof InDoubt doubt) {
            doubt(new Handover(doubt.handover().order(), doubt.handover().sends(), note));
        }
    }

    /** One send provably did not arrive. Earlier ones still may have. */
    public void discountSend() {
        if (state instanceof InDoubt doubt && doubt.handover().sends() > 1) {
            Handover handover = doubt.handover();
            doubt(new Handover(handover.order(), handover.sends() - 1, handover.note()));
        } else {
            neverArrived();
        }
    }

    private void doubt(Handover handover) {
        state = new InDoubt(handover, state.waitingFor(), state.failure(), state.recall());
    }

    public void neverArrived() {
        if (state instanceof InDoubt doubt) {
            Recall recall = doubt.recall();
            state = recall == null
                    ? new Unsent(doubt.waitingFor(), doubt.failure(), null)
                    : new Closed(recall.cause(), recall.reason(), null, false);
        }
    }

    /** A new revision is new work, which supersedes the dead letter. */
    public void startOver() {
        neverArrived();
        fail(null);
        revision++;
    }

    /** Stops all attempts to send it, even if one may have arrived. */
    public void close(String reason) {
        state = new Closed(
                Recall.Cause.WITHDRAWN, reason, state instanceof InDoubt doubt ? doubt.handover() : null, false);
    }

    /** Undoes {@link #close}. */
    public void reopen() {
        if (state instanceof Closed closed) {
            Handover unanswered = closed.unanswered();
            state = unanswered == null
                    ? new Unsent(null, closed.reason(), null)
                    : new InDoubt(unanswered, null, closed.reason(), null);
        }
    }

    /** Done at once if the provider cannot have it; otherwise the provider has to answer first. */
    public void recall(Recall.Cause cause, String reason) {
        Recall asked = new Recall(cause, Recall.State.REQUESTED, reason);
        if (state instanceof Accepted) {
            setRecall(reports.isCancelled() ? asked.withState(Recall.State.CONFIRMED) : asked);
        } else if (state instanceof InDoubt doubt) {
            state = new InDoubt(doubt.handover(), doubt.waitingFor(), doubt.failure(), asked);
        } else {
            state = new Closed(cause, reason, null, false);
        }
    }

    public void refuseRecall(String why) {
        setRecall(new Recall(requireNonNull(state.recall()).cause(), Recall.State.REFUSED, why));
    }

    public void moveRecall(Recall.State next) {
        setRecall(requireNonNull(state.recall()).withState(next));
    }

    void setRecall(@Nullable Recall recall) {
        state = new Accepted(((Accepted) state).at(), recall);
    }

    /** Takes the provider's word. Pieces that it gives back because Waybill asked are free to be sent again. */
    public void learn(Facts news, Instant now) {
        new ProviderNews(this, now).take(news);
    }

    /**
     * @param refusal why not, if the facts do not confirm the recall
     * @param whole Waybill wanted all of it back, and not only what had yet to leave
     */
    public void learnRecallAnswer(Facts news, String refusal, boolean whole, Instant now) {
        new ProviderNews(this, now).takeRecallAnswer(news, refusal, whole);
    }

    /** Takes what a poll or a look-up has just read. */
    public void learnFromRead(Facts read, Instant now) {
        learn(read, now);
        reports.noteRead(read, now, units().hasLostItsParcels());
    }

    /** Takes news that may be partial or late. A read of the whole order follows, and settles the rest. */
    public void learnFromNotice(Facts news, Instant now) {
        reports.askForRead(now);
        learn(reports.safePartOf(news), now);
    }

    /** Staff say that a provider which no longer shows it will not ship it. Nothing is sent again until they decide. */
    public void giveUp(Instant now) {
        if (recallIs(Recall.State.REQUESTED) || recallIs(Recall.State.REFUSED)) {
            moveRecall(Recall.State.LEFT_TO_STAFF);
        }
        learn(units().restCancelled(now), now);
    }

    void accept(Instant now, @Nullable Recall recall) {
        state = new Accepted(now, recall);
    }

    /** Its reports have changed. */
    void recount() {
        units = null;
    }

    int shippedBeforeVoid(int allocation) {
        return allocation < shippedBeforeVoid.size() ? shippedBeforeVoid.get(allocation) : 0;
    }

    /** Lets the order's plan have the pieces that the provider has dropped so far. */
    public void freeDropped() {
        allocate(units().counts().stream()
                .map(count -> count.allocation().withFreed(count.dropped()))
                .toList());
    }

    int numberDepartures(int last) {
        int latest = reports.numberDepartures(last);
        units = latest == last ? units : null;
        return latest;
    }

    void erasePersonalData() {
        contents = contents.withoutPersonalData();
        allocate(allocations.stream()
                .map(share -> new Allocation(share.line(), share.position(), share.quantity(), null, share.freed()))
                .toList());
        reports.erasePersonalData();
        changes = new InPlaceChanges();
        discrepancy = discrepancy == null ? null : new Discrepancy(discrepancy.key(), "Erased");
        Recall recall = state.recall();
        if (state instanceof Closed closed) {
            state = new Closed(closed.cause(), "Erased", null, closed.failed());
        } else if (recall != null) {
            setRecall(new Recall(recall.cause(), recall.state(), "Erased"));
        }
    }

    /** What its provider has done with its pieces. Only for one that {@link #isOut is out} does that mean anything. */
    public FulfilmentUnits units() {
        if (units == null) {
            units = new FulfilmentUnits(contents.lines(), allocations, reports);
        }
        return units;
    }

    public List<Portion> portions() {
        return units().counts().stream()
                .map(count -> count.portion(count.allocation().quantity()))
                .toList();
    }

    public FulfilmentState state() {
        return state;
    }

    public ProviderReports reports() {
        return reports;
    }

    public InPlaceChanges changes() {
        return changes;
    }

    public Order contents() {
        return contents;
    }

    public List<Allocation> allocations() {
        return allocations;
    }

    public int revision() {
        return revision;
    }

    public @Nullable String providerReference() {
        return reports.facts().providerReference();
    }
}
