package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.Advice;
import dev.waybill.order.SentOrder;
import dev.waybill.provider.supplier.rows.advice.AdviceSettings.LaterNumber;
import dev.waybill.provider.supplier.rows.advice.Verdict.Accepted;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds one file's tracking numbers for an order against those that earlier files gave: void, corrected, or one more box. */
final class ParcelReview {
    /** Shorter numbers are too easily alike by chance. */
    private static final int SHORTEST_CORRECTED = 8;

    private final List<Entry> entries;
    private final SentOrder order;
    private final @Nullable LaterNumber laterNumber;
    private final Set<String> voided;
    private final Set<String> fresh;

    /** The numbers that were imported before and that this file voids. */
    private final List<String> withdrawn;

    /** Those that it does not repeat, and that no carrier has been seen to carry. */
    private final List<String> unrepeated;

    ParcelReview(List<Entry> entries, SentOrder order, AdviceSettings settings) {
        this.entries = entries;
        this.order = order;
        laterNumber = settings.laterNumber();
        voided = despatches(true).map(Advice.Despatch::parcel).collect(toSet());
        List<Advice.Despatch> live =
                despatches(false).filter(row -> !voided.contains(row.parcel())).toList();
        fresh = live.stream()
                .filter(row -> row.tracking().number() != null && !order.hasParcelOf(row))
                .map(Advice.Despatch::parcel)
                .collect(toSet());
        withdrawn = numbers(parcel -> true)
                .filter(number -> isAmong(number, voided))
                .toList();
        unrepeated = numbers(parcel -> parcel.state() == ShipmentStatus.PRE_TRANSIT
                        && live.stream().noneMatch(row -> row.isAbout(parcel)))
                .toList();
    }

    /** A label program writes a row when a label is printed, and another when it is voided. */
    List<Verdict> withoutVoids() {
        return entries.stream()
                .<Verdict>map(entry -> {
                    Advice.Despatch row = entry.despatch();
                    if (row == null || !voided.contains(row.parcel())) {
                        return Accepted.of(entry, entry.advice());
                    } else if (entry.voided() && isAmong(row.parcel(), withdrawn) && !isRelabelled()) {
                        return new Verdict.Refused(
                                entry,
                                "The label %s of order %s is void, but an earlier file said that it had shipped, and the store has been told so. Ask the supplier whether the goods have left"
                                        .formatted(row.parcel(), entry.order()));
                    }
                    return new Verdict.Skipped(
                            entry, "Its label is void or cancelled, so it is not taken to have shipped");
                })
                .toList();
    }

    List<Verdict> withCorrections(List<Verdict> verdicts) {
        return Verdict.refine(verdicts, row -> {
            if (!(row.first() instanceof Advice.Despatch despatch)) {
                return row;
            } else if (!fresh.contains(despatch.parcel())) {
                return withoutFewerUnits(row, despatch, verdicts);
            }
            String number = despatch.parcel();
            List<String> alike =
                    unrepeated.stream().filter(old -> areAlike(old, number)).toList();
            boolean bringsNothing = inParcel(verdicts, number).allMatch(this::hasNothingLeft);
            if (isRelabelled()) {
                return replacing(row, withdrawn.get(0));
            } else if (alike.size() == 1) {
                return hasLostZeros(number, alike.get(0)) ? asKnown(row, alike.get(0)) : replacing(row, alike.get(0));
            } else if (unrepeated.isEmpty() || !bringsNothing || laterNumber == LaterNumber.FURTHER_PARCEL) {
                return row;
            } else if (laterNumber == LaterNumber.CORRECTION && unrepeated.size() == 1 && fresh.size() == 1) {
                return replacing(row, unrepeated.get(0));
            }
            return row.asking(
                    "Order %s had already shipped as %s. %s is recorded as a further parcel, but may be meant to replace that number. Ask the supplier, and set later-number to further-parcel or correction"
                            .formatted(row.entry().order(), String.join(", ", unrepeated), number));
        });
    }

    /** Units that have shipped are never taken back, so a smaller figure for a known parcel is for staff. */
    private Verdict withoutFewerUnits(Accepted row, Advice.Despatch despatch, List<Verdict> verdicts) {
        String sku = despatch.sku();
        if (sku == null || requireNonNullElse(despatch.quantity(), 0) == 0) {
            return row;
        }
        long before = order.parcels().stream()
                .filter(despatch::isAbout)
                .mapToLong(parcel -> Item.units(parcel.contents(), sku))
                .sum();
        long now = inParcel(verdicts, despatch.parcel())
                .filter(each -> sku.equalsIgnoreCase(each.sku()))
                .mapToLong(each -> each.quantity() == null ? before : each.quantity())
                .sum();
        return now >= before
                ? row
                : new Verdict.Refused(
                        row.entry(),
                        "It gives %d x %s for parcel %s, and an earlier file gave %d, which the store has been told. Ask the supplier which is right"
                                .formatted(now, sku, despatch.parcel(), before));
    }

    private static Stream<Advice> inParcel(List<Verdict> verdicts, String number) {
        return Verdict.accepted(verdicts)
                .flatMap(each -> each.advices().stream())
                .filter(each -> ((Advice.Despatch) each).parcel().equals(number));
    }

    private boolean isRelabelled() {
        return withdrawn.size() == 1 && fresh.size() == 1 && unrepeated.contains(withdrawn.get(0));
    }

    private boolean hasNothingLeft(Advice row) {
        String sku = row.sku();
        return (sku == null
                        ? order.held()
                        : order.goods(sku).map(SentOrder.Goods::held).orElse(1))
                == 0;
    }

    /** Boxes of one consignment have numbers of one length, so only a character more or less shows a slip. */
    private static boolean areAlike(String one, String other) {
        String longer = one.length() > other.length() ? one : other;
        String shorter = one.length() > other.length() ? other : one;
        return shorter.length() >= SHORTEST_CORRECTED
                && (hasLostZeros(shorter, longer)
                        || IntStream.range(0, longer.length())
                                .anyMatch(at -> shorter.equals(longer.substring(0, at) + longer.substring(at + 1))));
    }

    private static boolean isAmong(String number, Collection<String> numbers) {
        return numbers.stream().anyMatch(other -> CarrierDirectory.isSameNumber(number, other));
    }

    private static boolean hasLostZeros(String number, String whole) {
        return whole.matches("0+" + Pattern.quote(number));
    }

    private static Accepted replacing(Accepted row, String old) {
        return rewritten(
                        row,
                        each -> new Advice.Despatch(
                                each.tracking(), each.shippedOn(), each.sku(), each.quantity(), old))
                .warning("Its tracking number replaces " + old);
    }

    private static Accepted asKnown(Accepted row, String number) {
        return rewritten(
                row,
                each -> new Advice.Despatch(
                        new Tracking(each.tracking().carrier(), number, null),
                        each.shippedOn(),
                        each.sku(),
                        each.quantity()));
    }

    private static Accepted rewritten(Accepted row, Function<Advice.Despatch, Advice> change) {
        return row.meaning(row.advices().stream()
                .map(Advice.Despatch.class::cast)
                .map(change)
                .toList());
    }

    private Stream<Advice.Despatch> despatches(boolean areVoid) {
        return entries.stream()
                .filter(entry -> entry.voided() == areVoid)
                .flatMap(entry -> Stream.ofNullable(entry.despatch()));
    }

    private Stream<String> numbers(Predicate<Shipment> which) {
        return order.parcels().stream()
                .filter(which)
                .flatMap(parcel -> parcel.number().stream())
                .map(Tracking::bare)
                .distinct();
    }
}
