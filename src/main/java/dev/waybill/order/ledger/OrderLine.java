package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Part;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One line of an order, under an identity of Waybill's that outlasts the store's ids, SKUs and positions. */
@Stored
public final class OrderLine {
    enum Author {
        /** A hook put it in the place of a line of the store's. */
        HOOK_AS_SUBSTITUTE,
        /** A hook added it to go along with the store's lines, such as a card. */
        HOOK_AS_EXTRA
    }

    /**
     * What a connected store has reported of it.
     *
     * @param refunds all its refunded units, so that the next report shows which refunds are new
     * @param cancelled those of them that the store itself counts as never shipped
     */
    record StoreFigures(int refunds, int cancelled) {}

    private static final List<Part> WHOLE = List.of(Part.WHOLE);

    public final int key;

    /** As its author last gave it. Once it is removed, its quantity is 0. */
    private Line stated;

    /** What is to ship instead, with every deduction made: as hooks passed it, or last passed it. */
    private @Nullable Line amended;

    /** While it is {@link #freeze frozen}: how many the store wanted in the version that hooks last passed. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private @Nullable Integer lastScreened;

    /** Null for the store's own lines. */
    @Nullable
    Author hookAuthor;

    private int mostOrdered;

    /** Units that were refunded before they shipped. */
    int refunded;

    /** Units that were refunded after they shipped. They still count as wanted, so that no other takes their place. */
    int returned;

    /** Those of the returns that may be for units which have only a label. */
    int returnedUnderLabel;

    /** How many of its units had lost their label when {@link VoidedLabels} last looked. */
    int voidsReviewed;

    /** Those of the returned units that cannot have been in Waybill's parcels, because too few had shipped by then. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    int returnedElsewhere;

    int elsewhere;

    @Nullable
    StoreFigures storeFigures;

    /** How many were wanted when the order's edits were last reviewed. */
    int reviewed;

    /** How many of the units taken off since then are known to have been waived ones. */
    int waiversEnded;

    /** Added units that may be a swap for others that could not be recalled. */
    int maybeSwappedIn;

    /** Units that were added while others were out, and that had not been sent at the last review. */
    int addedUnsent;

    boolean maybeSwappedOut;

    /** It was refunded and removed, and a new line may be nothing but this one under another id. */
    boolean maybeRelisted;

    /** Its arrival has yet to be reviewed. */
    private boolean unreviewed;

    /** An extra that has nothing to travel with. */
    public boolean leftOut;

    /** Null when it is shipped whole, and empty when the catalogue says that nothing of it ships. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private @Nullable List<Part> parts;

    /** The product that its SKU stood for when it was planned or renamed, where that is not the SKU itself. */
    private @Nullable String canonicalSku;

    /** By component, or by the empty text for the whole line: the provider that staff chose. */
    private Map<String, String> reroutes = new TreeMap<>();

    @JsonCreator
    OrderLine(int key, Line stated) {
        this.key = key;
        this.stated = stated;
    }

    void restate(Line line) {
        stated = line;
        mostOrdered = Math.max(mostOrdered, line.quantity());
    }

    void remove() {
        stated = stated.withQuantity(0);
    }

    /** So many of its units are counted on another line from now on. */
    void forgetOrdered(int units) {
        mostOrdered = Math.max(stated.quantity(), mostOrdered - Math.max(0, units));
    }

    /** How many more units are wanted than at the last review; negative if there are fewer. */
    int added() {
        return wanted() - reviewed;
    }

    void markNew() {
        unreviewed = true;
    }

    void markKnown() {
        unreviewed = false;
    }

    boolean isNew() {
        return unreviewed;
    }

    boolean isSameProductAs(OrderLine other) {
        return canonicalSku().equalsIgnoreCase(other.canonicalSku())
                || stated.sku().equalsIgnoreCase(other.stated.sku());
    }

    boolean isSameGoodsAs(OrderLine other) {
        return isSameProductAs(other)
                && current().properties().equals(other.current().properties());
    }

    /** The units that Waybill is to ship or has shipped, unless the whole order is cancelled. */
    public int wanted() {
        return amended != null ? amended.quantity() : unamendedWanted();
    }

    private int unamendedWanted() {
        return Math.max(0, stated.quantity() - refunded - cancelledInStore() - elsewhere);
    }

    /** What the store has sold and not refunded, whoever ships it. */
    public int sold() {
        return isFromStore() ? refundable() : 0;
    }

    int cancelledInStore() {
        return storeFigures == null ? 0 : storeFigures.cancelled;
    }

    /** How many may have shipped without anything being amiss. A connected store takes returns off its lines. */
    public int mostToHaveShipped() {
        return storeFigures != null ? Integer.MAX_VALUE : wanted() + refunded + returned;
    }

    /** The store's own line, less what a connected store does not leave to Waybill. */
    Line placed() {
        return storeFigures == null ? stated : stated.withQuantity(unamendedWanted());
    }

    /** What is to be shipped, under the store's current id. */
    public Line current() {
        return amended == null ? stated.withQuantity(wanted()) : amended.withId(stated.id());
    }

    /** So many pieces of one of its parts, before a provider's SKU is looked up. */
    public Line piece(Part part, int quantity) {
        Line line = current();
        return part.component() == null
                ? line.withQuantity(quantity)
                : new Line(
                        line.id() + "/" + part.component(),
                        part.of(line.sku()),
                        null,
                        quantity,
                        null,
                        false,
                        line.properties(),
                        new Line.Origin(line.id(), line.sku(), part),
                        null,
                        line.shipping());
    }

    /** @param shown how many of it the hooks were shown */
    void amend(Line passed, int shown) {
        // A hook that builds a Line with a constructor that has no shipping method does not mean to drop it.
        amended = passed.withId(stated.id())
                .withShipping(passed.shipping() == null ? stated.shipping() : passed.shipping())
                .withQuantity(Math.max(0, passed.quantity() - shown + unamendedWanted()));
        lastScreened = null;
        dropIdleAmendment();
    }

    /** Keeps what is to ship as it is, whatever is restated. */
    void freeze() {
        amended = current();
        lastScreened = requireNonNullElse(lastScreened, unamendedWanted());
    }

    /** How many units the store has added that hooks have yet to see; negative if it has taken some off. */
    int unscreened() {
        return lastScreened == null ? 0 : unamendedWanted() - lastScreened;
    }

    boolean hasOnlyGrown() {
        return unscreened() >= 0
                && (wanted() == 0
                        || (current().properties().equals(stated.properties())
                                && Objects.equals(current().shipping(), stated.shipping())));
    }

    /** Lets a cut that the store has made take effect without waiting for hooks. */
    void cutAheadOfHooks(int units) {
        if (amended != null) {
            amended = amended.withQuantity(Math.max(0, amended.quantity() - units));
            lastScreened = lastScreened == null ? null : lastScreened - units;
        }
    }

    void dropAmendment() {
        amended = null;
        lastScreened = null;
    }

    void dropIdleAmendment() {
        if (current().equals(stated.withQuantity(unamendedWanted()))) {
            dropAmendment();
        }
    }

    /** Takes units off what is wanted; a negative number puts them back. */
    public void addRefunded(int units) {
        refunded += units;
        cutAheadOfHooks(units);
    }

    /** A connected store that lists the line again reports its refunds again too. */
    void forgetRefunds() {
        if (storeFigures != null) {
            storeFigures = new StoreFigures(Math.max(0, storeFigures.refunds - refunded), storeFigures.cancelled);
        }
        refunded = 0;
    }

    public void addReturned(int units) {
        returned += units;
        returnedUnderLabel = Math.max(0, returnedUnderLabel + units);
    }

    int refundable() {
        return Math.max(0, stated.quantity() - refunded - cancelledInStore() - returned);
    }

    /** Null when it has none. */
    public @Nullable String propertiesDigest() {
        return digestOf(current().properties());
    }

    public static @Nullable String digestOf(Map<String, String> properties) {
        return properties.isEmpty() ? null : Text.digest(Json.write(new TreeMap<>(properties)));
    }

    public List<Part> parts() {
        return requireNonNullElse(parts, WHOLE);
    }

    public void shipAs(List<Part> recipe) {
        parts = recipe.equals(WHOLE) ? null : recipe;
    }

    public void identifyAs(String canonical) {
        canonicalSku = canonical.equals(stated.sku()) ? null : canonical;
    }

    String canonicalSku() {
        return requireNonNullElse(canonicalSku, stated.sku());
    }

    public void reroute(Part part, String provider) {
        reroutes.put(requireNonNullElse(part.component(), ""), provider);
    }

    public @Nullable String reroutedTo(Part part) {
        return reroutes.getOrDefault(requireNonNullElse(part.component(), ""), reroutes.get(""));
    }

    void erasePersonalData() {
        stated = stated.withoutPersonalData();
        amended = amended == null ? null : amended.withoutPersonalData();
    }

    public boolean isPhysical() {
        return !(amended == null ? stated : amended).digital() && !parts().isEmpty();
    }

    public boolean isPartlyElsewhere() {
        return elsewhere > 0;
    }

    public boolean isExtra() {
        return hookAuthor == Author.HOOK_AS_EXTRA;
    }

    boolean isFromStore() {
        return hookAuthor == null;
    }

    boolean isRemoved() {
        return stated.quantity() == 0;
    }

    public int maybeSwappedIn() {
        return maybeSwappedIn;
    }

    public boolean isMaybeSwappedOut() {
        return maybeSwappedOut;
    }

    public Line stated() {
        return stated;
    }

    int mostOrdered() {
        return mostOrdered;
    }
}
