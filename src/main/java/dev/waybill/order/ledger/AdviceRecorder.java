package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Advice;
import dev.waybill.shipment.Item;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Applies one file's rows about one order to the fulfilments that its sender has. */
public final class AdviceRecorder {
    private final List<Fulfilment> theirs;
    private final DespatchRecorder despatches;
    private final ResponseRecorder responses;

    public AdviceRecorder(OrderState order, List<Fulfilment> theirs, Instant now) {
        this.theirs = theirs;
        despatches = new DespatchRecorder(theirs, now);
        responses = new ResponseRecorder(order, theirs, now);
    }

    public Advice.Outcome add(Advice row) {
        return unordered(row)
                .map(Advice.Outcome::refused)
                .orElseGet(() -> row instanceof Advice.Despatch despatch
                        ? despatches.add(despatch)
                        : responses.add((Advice.Response) row));
    }

    private Optional<String> unordered(Advice row) {
        String sku = row.sku();
        if (sku == null) {
            return Optional.empty();
        }
        List<Item> ordered = theirs.stream()
                .flatMap(fulfilment -> fulfilment.units().sent().stream())
                .toList();
        long units = Item.units(ordered, sku);
        return units >= requireNonNullElse(row.quantity(), 1)
                ? Optional.empty()
                : Optional.of("%s is not what was ordered: %s"
                        .formatted(
                                units == 0 ? "SKU '" + sku + "'" : row.quantity() + " x " + sku,
                                Item.describe(ordered)));
    }
}
