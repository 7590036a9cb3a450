package dev.waybill.shipment;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One parcel. A part that is null has not been reported, and never erases one that has.
 *
 * @param id the provider's own
 * @param problem why the warehouse cannot go on with it; empty text says that nothing is wrong
 * @param carrierSays kept apart from the provider's word, which is newer at each poll but knows less
 * @param pieces its contents, from a provider that counts the parts of a SKU; they outrank {@code items}
 * @param step from a provider that reports a label before the parcel leaves, or a hold
 */
public record Shipment(
        String id,
        Seen<ShipmentStatus> status,
        @Nullable Seen<Tracking> tracking,
        @Nullable Seen<List<Item>> items,
        @Nullable Seen<String> problem,
        @Nullable LocalDate shippedOn,
        @Nullable Seen<Whereabouts> carrierSays,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Seen<List<Piece>> pieces,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Seen<WarehouseStep> step) {
    /** The id of a parcel that stands for the whole order until the provider reports one of its own. */
    public static final String PLACEHOLDER = "submission";

    private static final Comparator<Seen<ShipmentStatus>> PROGRESS =
            Comparator.<Seen<ShipmentStatus>, ShipmentStatus.Stage>comparing(
                            seen -> seen.value().stage())
                    .thenComparing(Seen::at)
                    .thenComparing(Seen::value);

    public Shipment(
            String id,
            Seen<ShipmentStatus> status,
            @Nullable Seen<Tracking> tracking,
            @Nullable Seen<List<Item>> items,
            @Nullable Seen<String> problem,
            @Nullable LocalDate shippedOn,
            @Nullable Seen<Whereabouts> carrierSays) {
        this(id, status, tracking, items, problem, shippedOn, carrierSays, null);
    }

    public Shipment(
            String id,
            Seen<ShipmentStatus> status,
            @Nullable Seen<Tracking> tracking,
            @Nullable Seen<List<Item>> items,
            @Nullable Seen<String> problem,
            @Nullable LocalDate shippedOn,
            @Nullable Seen<Whereabouts> carrierSays,
            @Nullable Seen<List<Piece>> pieces) {
        this(id, status, tracking, items, problem, shippedOn, carrierSays, pieces, null);
    }

    /** A report in which everything was true at one moment. */
    public static Shipment seen(
            String id, Instant at, ShipmentStatus status, @Nullable Tracking tracking, List<Item> items) {
        return new Shipment(
                id,
                new Seen<>(status, at),
                tracking == null ? null : new Seen<>(tracking, at),
                items.isEmpty() ? null : new Seen<>(items, at),
                null,
                null,
                null);
    }

    /** A carrier's report, which says nothing of the warehouse's side. */
    public static Shipment traced(String id, Instant at, Whereabouts whereabouts) {
        return new Shipment(
                id,
                new Seen<>(ShipmentStatus.PREPARING, Instant.EPOCH),
                null,
                null,
                null,
                null,
                new Seen<>(whereabouts, at));
    }

    public Shipment shippedOn(@Nullable LocalDate day) {
        return new Shipment(id, status, tracking, items, problem, day, carrierSays, pieces, step);
    }

    public Shipment withProblem(String text, Instant at) {
        return new Shipment(id, status, tracking, items, new Seen<>(text, at), shippedOn, carrierSays, pieces, step);
    }

    /** Forgets its label and all that happened under it. If the provider has said that it left, that stands. */
    public Shipment withoutLabel() {
        Seen<ShipmentStatus> kept =
                status.value().hasLeft() ? new Seen<>(ShipmentStatus.PRE_TRANSIT, Instant.EPOCH) : status;
        return new Shipment(id, kept, null, items, problem, null, null, pieces, step);
    }

    Shipment merge(Shipment other) {
        return new Shipment(
                id,
                PROGRESS.compare(status, other.status) >= 0 ? status : other.status,
                Seen.later(tracking, other.tracking),
                Seen.later(items, other.items),
                Seen.later(problem, other.problem),
                Stream.of(shippedOn, other.shippedOn)
                        .filter(Objects::nonNull)
                        .sorted()
                        .findFirst()
                        .orElse(null),
                Seen.later(carrierSays, other.carrierSays),
                Seen.later(pieces, other.pieces),
                Seen.later(step, other.step));
    }

    public Optional<String> number() {
        return Optional.ofNullable(tracking).map(seen -> seen.value().number());
    }

    /** In any of the ways in which one number is written. */
    public boolean hasNumber(@Nullable String written) {
        return written != null
                && number().filter(own -> CarrierDirectory.isSameNumber(own, written))
                        .isPresent();
    }

    /** Routing data that comes or goes around a number makes no new label, so the form that was known first stays. */
    public Shipment withNumberAsIn(Shipment known) {
        if (tracking == null
                || known.tracking == null
                || !hasNumber(known.tracking.value().number())
                || number().map(Tracking::bare).equals(known.number().map(Tracking::bare))) {
            return this;
        }
        Tracking label = tracking.value().withNumberOf(known.tracking.value());
        return new Shipment(
                id, status, new Seen<>(label, tracking.at()), items, problem, shippedOn, carrierSays, pieces, step);
    }

    /** When its label or contents were last reported. */
    public Instant lastSeen() {
        return Stream.of(tracking, items)
                .filter(Objects::nonNull)
                .map(Seen::at)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
    }

    /** A cancelled label does not show here: its units may well have left under another, and must not be sent again. */
    public ShipmentStatus state() {
        ShipmentStatus reported = isOnlyLabelled() ? ShipmentStatus.PRE_TRANSIT : status.value();
        return whereabouts()
                .map(Whereabouts::status)
                .filter(traced -> !traced.isBehind(reported))
                .filter(ShipmentStatus::hasLeft)
                .orElse(reported);
    }

    /** The provider has labelled it, and has not said that it has left. */
    public boolean isOnlyLabelled() {
        return status.value() == ShipmentStatus.PREPARING && isAt(WarehouseStep.LABELLED) && number().isPresent();
    }

    public boolean isAt(WarehouseStep expected) {
        return step != null && step.value() == expected;
    }

    /** The state, or that the carrier has cancelled its label. */
    public ShipmentStatus stateOfLabel() {
        boolean voided = whereabouts()
                .map(Whereabouts::status)
                .filter(ShipmentStatus.CANCELLED::equals)
                .isPresent();
        return voided && !state().hasArrived() ? ShipmentStatus.CANCELLED : state();
    }

    /** What the carrier says of the label that it has now. */
    public Optional<Whereabouts> whereabouts() {
        return Optional.ofNullable(carrierSays)
                .map(Seen::value)
                .filter(traced -> number().map(Tracking::bare)
                        .filter(traced.number()::equals)
                        .isPresent());
    }

    public List<Item> contents() {
        return items == null ? List.of() : items.value();
    }

    public boolean hasKnownContents() {
        return items != null || pieces != null;
    }

    /** A problem at the warehouse ends when the parcel leaves, whatever was said last. */
    public Optional<String> openProblem() {
        return Optional.ofNullable(problem)
                .map(Seen::value)
                .filter(text -> !text.isEmpty() && state() == ShipmentStatus.PREPARING);
    }
}
