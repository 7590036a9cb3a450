package dev.waybill.order;

import dev.waybill.order.ledger.AdviceRecorder;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.NamedFulfilments;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.OrderRef;
import dev.waybill.text.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** The door for providers' {@link Advice}. It names an order as people do, and reaches only that provider's share of it. */
@Component
public class Advices {
    private final OrderTable table;
    private final OrderRepository orders;
    private final Clock clock;

    Advices(OrderTable table, OrderRepository orders, Clock clock) {
        this.table = table;
        this.orders = orders;
        this.clock = clock;
    }

    /** What stays of an order number when case and a leading # are left out. */
    public static String key(String number) {
        return Text.trim(number.replaceFirst("^#", "")).toLowerCase(Locale.ROOT);
    }

    /** Whether the provider may have a part of the order that Waybill cannot yet count as sent. */
    public boolean isInDoubt(String provider, String order) {
        return table.named(provider, key(order)).unconfirmed().stream()
                .flatMap(found -> orders.get(found.order()).fulfilment(found.fulfilmentId()).stream())
                .anyMatch(Fulfilment::isInDoubt);
    }

    /**
     * @param order the order's number, or a fulfilment's PO number or reference
     * @param rows all of one sort
     * @param dryRun work out the outcomes and change nothing
     * @return an outcome for each row
     */
    public List<Advice.Outcome> record(String provider, String order, List<Advice> rows, boolean dryRun) {
        NamedFulfilments named = table.named(provider, key(order));
        if (named.mayBeMadeUp()) {
            return Collections.nCopies(
                    rows.size(),
                    Advice.Outcome.refused(
                            "'%s' is a PO number that %s was never sent, and it starts with the number of another order that they have, so it could mean either. Give the fulfilment's reference instead"
                                    .formatted(order, provider)));
        } else if (named.isAmbiguous()) {
            return Collections.nCopies(
                    rows.size(),
                    Advice.Outcome.refused(
                            "'%s' is the PO number of one order sent to %s and the number of another. Give the first one's order number, the second one's PO number, or the fulfilment's reference"
                                    .formatted(order, provider)));
        }
        List<OrderTable.Located> found = named.accepted();
        List<OrderRef> refs =
                found.stream().map(OrderTable.Located::order).distinct().toList();
        if (refs.size() != 1) {
            return Collections.nCopies(
                    rows.size(),
                    Advice.Outcome.refused(
                            refs.isEmpty()
                                    ? "No order '" + order + "' has been sent to " + provider
                                    : "%d orders with the number '%s' have been sent to %s. Give the fulfilment's reference instead, or its PO number if they were sent that"
                                            .formatted(refs.size(), order, provider)));
        }
        List<Advice.Outcome> outcomes = new ArrayList<>();
        Consumer<OrderState> change = state -> {
            List<Fulfilment> theirs = state.fulfilments().stream()
                    .filter(fulfilment -> found.contains(new OrderTable.Located(state.ref, fulfilment.id)))
                    .toList();
            AdviceRecorder recorder = new AdviceRecorder(state, theirs, clock.instant());
            rows.forEach(row -> outcomes.add(recorder.add(row)));
        };
        if (dryRun) {
            change.accept(orders.get(refs.get(0)));
        } else {
            orders.change(refs.get(0), change);
        }
        return outcomes;
    }
}
