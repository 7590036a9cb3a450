package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** The door for providers' {@link Advice}. It names an order as people do, and reaches only that provider's share of it. */
@Component
public class Advices {
    private final OrderTable table;
    private final Dockets dockets;
    private final Clock clock;

    Advices(OrderTable table, Dockets dockets, Clock clock) {
        this.table = table;
        this.dockets = dockets;
        this.clock = clock;
    }

    /** What stays of an order number when case and a leading # are left out. */
    public static String key(String number) {
        return Text.trim(number.replaceFirst("^#", "")).toLowerCase(Locale.ROOT);
    }

    /** Whether the provider may have a part of the order that Waybill cannot yet count as sent. */
    public boolean isInDoubt(String provider, String order) {
        return table.unconfirmed(provider, key(order)).stream()
                .flatMap(found -> dockets.get(found.order()).fulfilment(found.fulfilmentId()).stream())
                .anyMatch(fulfilment -> fulfilment.isInDoubt() && !fulfilment.isClosed());
    }

    /**
     * @param order the order's number, or a fulfilment's reference
     * @param rows all of one sort
     * @param dryRun work out the outcomes and change nothing
     * @return an outcome for each row
     */
    public List<Advice.Outcome> record(String provider, String order, List<Advice> rows, boolean dryRun) {
        List<OrderTable.Located> found = table.accepted(provider, key(order));
        List<OrderRef> orders =
                found.stream().map(OrderTable.Located::order).distinct().toList();
        if (orders.size() != 1) {
            return Collections.nCopies(
                    rows.size(),
                    Advice.Outcome.refused(
                            orders.isEmpty()
                                    ? "No order '" + order + "' has been sent to " + provider
                                    : "%d orders with the number '%s' have been sent to %s. Give the fulfilment's reference instead"
                                            .formatted(orders.size(), order, provider)));
        }
        List<Advice.Outcome> outcomes = new ArrayList<>();
        Consumer<Docket> change = docket -> {
            List<Fulfilment> theirs = docket.fulfilments.stream()
                    .filter(fulfilment -> found.contains(new OrderTable.Located(docket.ref, fulfilment.id)))
                    .toList();
            Despatches despatches = new Despatches(theirs, clock.instant());
            Responses responses = new Responses(docket, theirs, clock.instant());
            for (Advice row : rows) {
                outcomes.add(unordered(row, theirs)
                        .map(Advice.Outcome::refused)
                        .orElseGet(() -> row instanceof Advice.Despatch despatch
                                ? despatches.add(despatch)
                                : responses.add((Advice.Response) row)));
            }
        };
        if (dryRun) {
            change.accept(dockets.get(orders.get(0)));
        } else {
            dockets.change(orders.get(0), change);
        }
        return outcomes;
    }

    private static Optional<String> unordered(Advice row, List<Fulfilment> theirs) {
        String sku = row.sku();
        if (sku == null) {
            return Optional.empty();
        }
        List<Item> ordered = theirs.stream()
                .flatMap(fulfilment -> Line.items(fulfilment.contents().lines()).stream())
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
