package dev.waybill.order.ledger;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.waybill.event.EventType;
import dev.waybill.order.Address;
import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.Refund;
import dev.waybill.order.Status;
import dev.waybill.order.StoreFacts;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Everything Waybill knows about one order. Its lines and units are in its {@link Ledger}. */
@Stored
public final class OrderState {
    /**
     * An event of a change that has not been committed yet.
     *
     * @param lines the units that it is about, if it is about any
     */
    public record Remark(EventType type, String summary, List<Item> lines) {}

    public final OrderRef ref;

    /** The order as the store last sent it, without its lines. */
    private Order stated;

    /** What Waybill works from instead, when hooks changed the order or have yet to see its latest form. */
    private @Nullable Order amended;

    private @Nullable AddressCorrection correction;
    private @Nullable Instant newestUpdate;
    private int revision;
    private boolean screening;

    /** It was paid and no longer is, though nothing was added that would explain a balance. */
    private boolean paymentWithdrawn;

    private @Nullable StoreFacts facts;

    /** Its connector has had the chance to give each line a shipping method. Earlier versions did not ask. */
    private boolean lineMethodsRead;

    /** A digest of what routing read when it last ran, if its rules follow edits. */
    public @Nullable String routedOn;

    private Ledger ledger = new Ledger();
    private Holds holds = new Holds();
    private List<Refund> refunds = new ArrayList<>();

    /** What hooks have left for each other. */
    private Map<String, String> hookState = new TreeMap<>();

    /** What staff can do about the unroutable lines. */
    public String obstacles = "";

    public List<Question> questions = List.of();
    public @Nullable Instant reviewAt;
    public @Nullable Instant paidAt;

    /** The number of the last event sent to the store. */
    public int sequence;

    private boolean erased;
    private final transient List<Remark> remarks = new ArrayList<>();

    @JsonCreator
    OrderState(OrderRef ref, Order stated) {
        this.ref = ref;
        this.stated = stated;
    }

    public static OrderState open(OrderRef ref, Order order, LineReport report, boolean screened) {
        OrderState state = new OrderState(ref, order.withLines(List.of()));
        LineVersions lines = new LineVersions(state.ledger);
        lines.restate(order.lines(), report, Catalogue.Article::unknown);
        lines.dropAmendments();
        state.newestUpdate = order.updatedAt();
        state.lineMethodsRead = report instanceof LineReport.Read;
        state.screening = screened && order.paid();
        state.remark(EventType.ORDER_RECEIVED, "Received, " + (order.paid() ? "paid" : "not yet paid"));
        return state;
    }

    /** Comes before {@link #revise}, with the same order. */
    public void takeFacts(StoreFacts latest, Order order) {
        if (erased || isStale(order)) {
            return;
        }
        // A gift message that shows only because Waybill now looks for it, or looks elsewhere, is no edit.
        if (!Objects.equals(latest.giftMessageSource(), facts().giftMessageSource())
                && !Objects.equals(order.giftMessage(), stated.giftMessage())) {
            stated = stated.withGiftMessage(order.giftMessage());
            amended = amended == null ? null : amended.withGiftMessage(order.giftMessage());
            ledger.out().forEach(fulfilment -> fulfilment.predatesGiftMessage = true);
        }
        facts = latest.equals(StoreFacts.NONE) ? null : latest;
    }

    public StoreFacts facts() {
        return facts == null ? StoreFacts.NONE : facts;
    }

    /** Takes the order as the store now has it, unless it is stale or says nothing new. */
    public void revise(Order order, LineReport report, Catalogue catalogue, boolean screened) {
        if (erased || isStale(order)) {
            return;
        }
        newestUpdate = order.updatedAt() == null ? newestUpdate : order.updatedAt();
        if (report instanceof LineReport.Read) {
            // A connected store reports the lines only of an order that is open there.
            ledger.cancelledUnderLabel = null;
        }
        Order before = placed();
        if (report instanceof LineReport.Posted && order.saysTheSameAs(before)) {
            return;
        }
        // A line's method that shows only because Waybill now reads it is no reason to recall anything.
        if (!lineMethodsRead && order.lines().stream().anyMatch(line -> line.shipping() != null)) {
            ledger.out().forEach(fulfilment -> fulfilment.predatesLineMethods = true);
        }
        lineMethodsRead |= report instanceof LineReport.Read;
        LineVersions lines = new LineVersions(ledger);
        lines.restate(order.lines(), report, sku -> catalogue.ofStoreSku(ref.store(), sku));
        Order after = order.withLines(ledger.placedLines());
        if (after.saysTheSameAs(before)) {
            ledger.lines().forEach(OrderLine::dropIdleAmendment);
            return;
        }
        remark(EventType.ORDER_UPDATED, after.paid() && !before.paid() ? "Paid" : "Changed by the store");
        if (!after.lines().equals(before.lines())
                || !Objects.equals(after.shippingAddress(), before.shippingAddress())) {
            holds.forgetApprovals();
        }
        // Hooks do not see an unpaid order, so any change but an addition would otherwise go unheeded until it is paid.
        paymentWithdrawn = !after.paid()
                && (paymentWithdrawn
                        || (before.paid() && unitsIn(after) <= unitsIn(before))
                        || (screened && !onlyAdds(before, after)));
        // Until hooks have seen the new order, what providers hold is compared with the one they last passed.
        boolean underWay =
                !ledger.waivers().isEmpty() || !ledger.fulfilments().stream().allMatch(Fulfilment::isUnsent);
        amended = screened && underWay ? uncorrected() : null;
        if (amended == null) {
            lines.dropAmendments();
        }
        stated = order.withLines(List.of());
        revision++;
        screening = screened && order.paid();
    }

    private boolean onlyAdds(Order before, Order after) {
        return Objects.equals(before.shippingAddress(), after.shippingAddress())
                && before.shipping().equals(after.shipping())
                && ledger.lines().stream().allMatch(OrderLine::hasOnlyGrown);
    }

    private static long unitsIn(Order order) {
        return Item.units(Line.items(order.lines()));
    }

    /** Stores stamp to the second, and "created" can arrive after "paid" with the same stamp. */
    private boolean isStale(Order order) {
        Instant stamp = order.updatedAt();
        return stamp != null
                && newestUpdate != null
                && (stamp.isBefore(newestUpdate) || (stamp.equals(newestUpdate) && stated.paid() && !order.paid()));
    }

    public void passScreening(Order shown, Order passed) {
        new LineVersions(ledger).amend(shown.lines(), passed.lines());
        Order details = passed.withLines(List.of());
        amended = details.equals(stated) ? null : details;
        screening = false;
    }

    public void hold(String reason, Consumer<String> kind) {
        kind.accept(reason);
        remark(EventType.ORDER_HELD, reason);
    }

    public void cancel(String reason) {
        if (ledger.cancelledBecause == null) {
            ledger.cancelledBecause = reason;
            remark(EventType.ORDER_CANCELLED, reason);
        }
    }

    /** For an order that counts as shipped. Returns false if it has no label that could be voided. */
    public boolean cancelIfLabelIsVoided(String reason) {
        ledger.cancelledUnderLabel = ledger.hasVoidableLabel() ? reason : null;
        return ledger.cancelledUnderLabel != null;
    }

    public void correctAddress(Address right) {
        correction = new AddressCorrection(uncorrected().shipTo(), right);
    }

    /** @return false if a refund with this key was already recorded */
    public boolean refund(String key, Refund.Request request, String by) {
        Optional<Refund> earlier =
                refunds.stream().filter(refund -> refund.key().equals(key)).findFirst();
        if (earlier.isPresent() && !earlier.get().request().equals(request)) {
            throw new CommandRefused("That idempotency key was already used for a different refund.");
        } else if (earlier.isEmpty()) {
            Refund refund = new Refund(key, request, new Refunds(ledger).record(request.lines()));
            refunds.add(refund);
            remark(EventType.ORDER_REFUNDED, "Refunded " + refund.describe() + " by " + by);
            if (request.full()) {
                refundInFull();
            }
        }
        return earlier.isEmpty();
    }

    /** For an order that has shipped it is a return, and units that the store adds later still go. */
    private void refundInFull() {
        boolean allShipped = status().hasShipped() && !isAllElsewhere();
        new Refunds(ledger).returnAllThatShipped();
        if (!allShipped) {
            cancel("Refunded in full");
        }
    }

    public Status status() {
        return Statuses.of(this);
    }

    /** It counts as shipped only because someone else has taken it over. */
    public boolean isAllElsewhere() {
        return status() == Status.SHIPPED
                && ledger.out().stream()
                        .noneMatch(fulfilment -> fulfilment.units().anyLeft());
    }

    public boolean hasUnsentLines() {
        return status() == Status.WAITING
                || !ledger.unroutable().isEmpty()
                || ledger.fulfilments().stream()
                        .anyMatch(fulfilment -> fulfilment.isUnsent() || fulfilment.isInDoubt());
    }

    /** The ids, SKUs and parcels stay, so that the store sending the order again ships nothing. */
    public void erasePersonalData() {
        stated = stated.withoutPersonalData();
        amended = amended == null ? null : amended.withoutPersonalData();
        ledger.cancelledBecause = ledger.cancelledBecause == null ? null : "Erased";
        ledger.cancelledUnderLabel = null;
        correction = null;
        facts = null;
        holds.erase();
        hookState.clear();
        ledger.lines().forEach(OrderLine::erasePersonalData);
        ledger.fulfilments().forEach(Fulfilment::erasePersonalData);
        erased = true;
        remark(EventType.ORDER_ERASED, "Personal data erased");
    }

    public void remark(EventType type, String summary) {
        remark(type, summary, List.of());
    }

    public void remark(EventType type, String summary, List<Item> lines) {
        remarks.add(new Remark(type, summary, lines));
    }

    public List<Remark> takeRemarks() {
        List<Remark> taken = List.copyOf(remarks);
        remarks.clear();
        return taken;
    }

    /** What providers are to be told, apart from the lines: as hooks passed it, with staff's address. */
    public Order details() {
        Order order = uncorrected();
        Address address = order.shippingAddress();
        return correction == null || address == null ? order : order.withAddress(correction.applyTo(address));
    }

    private Order uncorrected() {
        return amended == null ? stated : amended;
    }

    /** The order as the store last sent it. */
    public Order placed() {
        return stated.withLines(ledger.placedLines());
    }

    public Balance balance() {
        return new Balance(ledger, isReadyToRoute());
    }

    public Optional<Fulfilment> fulfilment(String id) {
        return fulfilments().stream()
                .filter(fulfilment -> fulfilment.id.equals(id))
                .findFirst();
    }

    public List<Fulfilment> fulfilments() {
        return ledger.fulfilments();
    }

    public boolean isReadyToRoute() {
        return stated.paid() && !screening;
    }

    /** The same as {@link #placed}, without the lines. */
    public Order stated() {
        return stated;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Holds holds() {
        return holds;
    }

    public Map<String, String> hookState() {
        return hookState;
    }

    public @Nullable String cancelledBecause() {
        return ledger.cancelledBecause;
    }

    public boolean hasRefunds() {
        return !refunds.isEmpty();
    }

    public boolean isPaymentWithdrawn() {
        return paymentWithdrawn;
    }

    public int revision() {
        return revision;
    }

    public boolean isScreening() {
        return screening;
    }

    public boolean isErased() {
        return erased;
    }
}
