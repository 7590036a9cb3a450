package dev.waybill.order.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.RoutingRules;
import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.Discrepancy;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentState;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.LinePart;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Recall.Cause;
import dev.waybill.order.ledger.Recall.State;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares what providers hold with what the order now says, then asks for it back or tells staff what differs. */
final class Reconciler {
    /** When the order shrinks, the fulfilments that are hardest to take back keep their units. */
    private static final Comparator<Fulfilment> HARDEST_TO_UNDO_FIRST = Comparator.<Fulfilment, Boolean>comparing(
                    fulfilment -> !fulfilment.units().anyLeft())
            .thenComparing(Fulfilment::isInDoubt)
            .thenComparing(fulfilment -> fulfilment.recallIs(State.REQUESTED))
            .thenComparing(fulfilment -> fulfilment.state().recall() == null);

    private final ProviderTerms providers;
    private final RoutingRules rules;
    private final OrderState order;
    private final Balance balance;
    private final Map<LinePart, Long> stillWanted = new HashMap<>();
    private final Map<LinePart, Long> stillExcused = new HashMap<>();

    Reconciler(ProviderTerms providers, RoutingRules rules, OrderState order, Balance balance) {
        this.rules = rules;
        this.providers = providers;
        this.order = order;
        this.balance = balance;
    }

    void reconcile(Instant now) {
        List<Fulfilment> out = order.ledger().out();
        Map<String, Differences> differences = new HashMap<>();
        out.forEach(fulfilment -> differences.put(fulfilment.id, new Differences(order, fulfilment)));
        // If too much has shipped, the one that Waybill tried to stop is the one too many.
        out.stream()
                .sorted(Comparator.comparing(Reconciler::wasMeantToStop))
                .forEachOrdered(fulfilment -> countShipped(fulfilment, requireNonNull(differences.get(fulfilment.id))));
        out.stream().sorted(HARDEST_TO_UNDO_FIRST).forEachOrdered(fulfilment -> {
            Differences found = requireNonNull(differences.get(fulfilment.id));
            countsOf(fulfilment).forEach(count -> found.addHeld(count, takeWanted(count.linePart(), count.held())));
            InPlacePlan inPlace = new InPlacePlan(providers, rules, order, fulfilment, found.wantsHeld(), now);
            inPlace.noteWishes();
            found.compareDetails(providers, inPlace);
            act(fulfilment, found);
            fulfilment.changes().next = inPlace.next();
        });
        order.fulfilments().forEach(this::endFailureOfUnwanted);
    }

    /** A refund or a cancellation that comes after a parcel has gone is a return, which is the store's business. */
    private void countShipped(Fulfilment fulfilment, Differences found) {
        for (FulfilmentUnits.Count count : countsOf(fulfilment)) {
            LinePart part = count.linePart();
            int mostUnits = order.ledger().line(part.line()).mostToHaveShipped();
            int wanted = takeWanted(part, count.shipped());
            // Pieces that Waybill had written off, and that shipped all the same, are never a return.
            int expected = Math.min(
                    count.shipped(),
                    count.allocation().quantity() - count.allocation().freed());
            int excused = take(stillExcused, part, part.part().unitsIn(mostUnits), expected);
            found.addShipped(count, wanted, fulfilment.state().recall() == null ? Math.max(wanted, excused) : wanted);
        }
    }

    private static boolean wasMeantToStop(Fulfilment fulfilment) {
        return fulfilment.state().recall() != null
                || fulfilment.allocations().stream().anyMatch(share -> share.freed() > 0);
    }

    /** An extra is no reason to keep a fulfilment, nor to recall one. */
    private List<FulfilmentUnits.Count> countsOf(Fulfilment fulfilment) {
        return fulfilment.units().counts().stream()
                .filter(count -> !order.ledger().line(count.allocation().line()).isExtra())
                .toList();
    }

    private int takeWanted(LinePart part, int pieces) {
        return take(stillWanted, part, balance.wanted(part), pieces);
    }

    private static int take(Map<LinePart, Long> budget, LinePart part, long atFirst, int pieces) {
        long left = budget.getOrDefault(part, atFirst);
        int taken = (int) Math.min(left, pieces);
        budget.put(part, left - taken);
        return taken;
    }

    private void act(Fulfilment fulfilment, Differences found) {
        Discrepancy told = fulfilment.discrepancy;
        fulfilment.discrepancy = null;
        boolean cancels = providers.has(fulfilment.provider, ProviderTerms.Terms::cancels);
        // A notice calls off the whole order, so it is not sent for the rest of one that has rightly begun to ship.
        Cause cause = found.wantsHeld() || (found.wantsShipped() && !cancels) ? Cause.CHANGED : Cause.WITHDRAWN;
        boolean isNews = told == null || !told.key().equals(found.key());
        if (found.any() && isNews && shouldAskBack(fulfilment, cause)) {
            fulfilment.recall(cause, requireNonNullElse(order.cancelledBecause(), "Because " + found.describe()));
        }
        Recall recall = fulfilment.state().recall();
        if (recall != null && recall.state() == State.REQUESTED && !canBeAsked(fulfilment, recall.cause())) {
            fulfilment.refuseRecall(fulfilment.provider + " cannot be asked to take an order back");
        }
        if (found.any() && fulfilment.isAccepted() && !fulfilment.recallIs(State.REQUESTED)) {
            fulfilment.discrepancy =
                    new Discrepancy(found.key(), explain(fulfilment, found) + aboutOwnHold(fulfilment));
        }
    }

    private String explain(Fulfilment fulfilment, Differences found) {
        String number = order.details().number();
        return fulfilment.provider.equals(Fulfilment.BY_HAND)
                ? "Staff shipped units of order %s by hand, but %s.".formatted(number, found.describe())
                : "%s has order %s as %s, but %s. %s%s. Take it up with them%s."
                        .formatted(
                                fulfilment.provider,
                                number,
                                fulfilment.providerReference(),
                                found.describe(),
                                fulfilment.allocations().stream()
                                                .anyMatch(share -> order.ledger()
                                                        .line(share.line())
                                                        .isPartlyElsewhere())
                                        ? "The store counts units of it as fulfilled by someone else. "
                                        : "",
                                obstacle(fulfilment),
                                fulfilment.units().held() > 0
                                        ? ", and confirm the cancellation if they drop what is left"
                                        : "");
    }

    private static String aboutOwnHold(Fulfilment fulfilment) {
        return fulfilment.changes().hold().mayStand() && fulfilment.holdsUnits()
                ? " Waybill's hold there is not released while this is open."
                : "";
    }

    private boolean shouldAskBack(Fulfilment fulfilment, Cause cause) {
        Recall earlier = fulfilment.state().recall();
        if (fulfilment.units().held() == 0) {
            return false;
        } else if (cause == Cause.WITHDRAWN) {
            return earlier == null || earlier.cause() != Cause.WITHDRAWN;
        }
        return earlier == null && !fulfilment.units().anyLeft() && canBeAsked(fulfilment, cause);
    }

    /** A provider that gives no answer is told only to drop an order for good: an edit would be cancelled and never sent again. */
    private boolean canBeAsked(Fulfilment fulfilment, Cause cause) {
        return !fulfilment.isAccepted()
                || providers.has(
                        fulfilment.provider,
                        terms -> terms.cancels() || (cause == Cause.WITHDRAWN && terms.takesNotice()));
    }

    private static String obstacle(Fulfilment fulfilment) {
        Recall recall = fulfilment.state().recall();
        if (recall != null
                && recall.state() == State.REFUSED
                && !recall.reason().isBlank()) {
            return recall.reason().replaceAll("\\.$", "")
                    + (fulfilment.units().anyLeft() ? ". A parcel has already left" : "");
        }
        return fulfilment.units().anyLeft() ? "A parcel has already left" : "Waybill cannot take it back";
    }

    private void endFailureOfUnwanted(Fulfilment fulfilment) {
        if (fulfilment.state() instanceof FulfilmentState.Closed closed
                && closed.failed()
                && fulfilment.portions().stream().allMatch(portion -> balance.wanted(portion.linePart()) == 0)) {
            fulfilment.close(requireNonNullElse(order.cancelledBecause(), closed.reason()));
        }
    }
}
