package dev.waybill.order.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.event.EventType;
import dev.waybill.order.Catalogue;
import dev.waybill.order.Order;
import dev.waybill.order.ProductFigures;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.ledger.Balance;
import dev.waybill.order.ledger.EditReview;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Refunds;
import dev.waybill.order.ledger.VoidedLabels;
import dev.waybill.order.ledger.WaivedUnitsSent;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Decides what should be where. It runs after every change and calls no partner.
 *
 * <p>One rule keeps an order from shipping twice: units that a provider has, or may have, are counted off their line
 * first, and only the rest is routed. They come back into play when the provider confirms a cancellation, not before.
 */
public final class Planner {
    private final RoutingRules rules;
    private final ProviderTerms providers;
    private final Catalogue catalogue;
    private final ProductFigures figures;

    public Planner(RoutingRules rules, ProviderTerms providers, Catalogue catalogue, ProductFigures figures) {
        this.figures = figures;
        this.rules = rules;
        this.providers = providers;
        this.catalogue = catalogue;
    }

    public void plan(OrderState order, Instant now) {
        if (order.isErased()) {
            return;
        }
        Ledger ledger = order.ledger();
        ledger.numberDepartures();
        Router router = new Router(rules, providers, catalogue, figures, order);
        router.chooseRecipes();
        VoidedLabels.review(order);
        new Refunds(ledger).settleWhatNoLongerMatters();
        WaivedUnitsSent.endWaiversAndTellStaff(ledger);
        EditReview.run(ledger, order.isScreening());
        Balance balance = order.balance();
        new Reconciler(providers, rules, order, balance).reconcile(now);
        Shortfalls.note(order, balance);
        share(order, router.split(balance.toRoute()));
        order.questions = Questions.of(order);
        for (Fulfilment fulfilment : order.fulfilments()) {
            if (fulfilment.isUnsent() || fulfilment.isInDoubt()) {
                fulfilment.waitFor(reasonToWait(order, fulfilment, now).orElse(null));
            }
            fulfilment.overdue |=
                    shipBy(fulfilment).filter(due -> !due.isAfter(now)).isPresent();
        }
        order.reviewAt = nextReview(order, now).orElse(null);
    }

    /** Makes the unsent fulfilments carry exactly these lines, one for each provider and shipping method. */
    private static void share(OrderState order, Router.Split split) {
        Ledger ledger = order.ledger();
        Map<Router.Way, Router.Share> shares = new LinkedHashMap<>(split.shares());
        ledger.setUnroutable(split.unroutable());
        order.obstacles = split.obstacles();
        // Those that keep their method choose first, and one whose method has changed takes what is left.
        List<Fulfilment> unsent = ledger.unsent().stream()
                .sorted(Comparator.comparing(fulfilment -> !shares.containsKey(wayOf(fulfilment))))
                .toList();
        for (Fulfilment fulfilment : unsent) {
            Router.Way way = Stream.concat(Stream.of(wayOf(fulfilment)), shares.keySet().stream())
                    .filter(open -> shares.containsKey(open) && open.provider().equals(fulfilment.provider))
                    .findFirst()
                    .orElse(null);
            if (way != null) {
                Router.Share share = requireNonNull(shares.remove(way));
                fulfilment.replace(contentsOf(order, way, share), ledger.allocationsOf(share.portions()));
                fulfilment.routedBy = share.reasons();
            } else {
                retire(order, fulfilment);
            }
        }
        shares.forEach((way, share) -> {
            Fulfilment added = new Fulfilment(
                    Text.newId(),
                    way.provider(),
                    contentsOf(order, way, share),
                    ledger.allocationsOf(share.portions()));
            added.routedBy = share.reasons();
            ledger.fulfilments().add(added);
        });
        noteLeftOut(order, split.leftOut());
    }

    private static Router.Way wayOf(Fulfilment fulfilment) {
        return new Router.Way(fulfilment.provider, fulfilment.contents().shipping());
    }

    private static Order contentsOf(OrderState order, Router.Way way, Router.Share share) {
        return order.details().withShipping(way.method()).part(share.lines());
    }

    private static void noteLeftOut(OrderState order, List<Portion> leftOut) {
        for (OrderLine line : order.ledger().lines()) {
            boolean isLeftOut = line.isExtra() && leftOut.stream().anyMatch(portion -> portion.line() == line.key);
            if (isLeftOut && !line.leftOut) {
                order.remark(
                        EventType.ORDER_UPDATED,
                        line.current().sku() + ", which a hook added, is left out because it would ship alone");
            }
            line.leftOut = isLeftOut;
        }
    }

    /** Whether the catalogue has changed what this fulfilment should hold. It plans the copy to find out. */
    public boolean isStale(Supplier<OrderState> copy, String fulfilmentId, Instant now) {
        return !catalogue.isEmpty() && changes(copy.get(), fulfilmentId, now);
    }

    /** Plans the order, and says whether that changed what this unsent fulfilment holds. */
    public boolean changes(OrderState order, String fulfilmentId, Instant now) {
        Fulfilment fulfilment =
                order.fulfilment(fulfilmentId).filter(Fulfilment::isUnsent).orElse(null);
        if (fulfilment == null) {
            return false;
        }
        Order contents = fulfilment.contents();
        plan(order, now);
        return !fulfilment.contents().equals(contents)
                || !order.ledger().unsent().contains(fulfilment);
    }

    /** One that a mere edit emptied disappears, unless the store has already heard of it. */
    private static void retire(OrderState order, Fulfilment fulfilment) {
        if (order.cancelledBecause() != null
                || order.hasRefunds()
                || fulfilment.state().failure() != null) {
            fulfilment.recall(
                    Recall.Cause.WITHDRAWN,
                    requireNonNullElse(order.cancelledBecause(), "Its lines are no longer wanted"));
        } else {
            order.fulfilments().remove(fulfilment);
        }
    }

    private Optional<String> reasonToWait(OrderState order, Fulfilment fulfilment, Instant now) {
        if (!order.stated().paid()) {
            return Optional.of("Waiting for payment");
        } else if (order.isScreening()) {
            return Optional.of("Waiting for hooks to pass the order");
        }
        return order.holds()
                .reason(order.stated(), now)
                .or(() -> awaitsRelease(fulfilment) ? Optional.of("Waiting for release") : Optional.empty())
                .or(() -> fulfilment.isUnsent() ? reasonNotToStart(order, fulfilment) : Optional.empty());
    }

    private boolean awaitsRelease(Fulfilment fulfilment) {
        return !fulfilment.released && providers.has(fulfilment.provider, ProviderTerms.Terms::awaitsRelease);
    }

    /** Waiting for a recall's answer lets an edited order leave in one parcel. */
    private static Optional<String> reasonNotToStart(OrderState order, Fulfilment fulfilment) {
        return order.fulfilments().stream()
                        .anyMatch(other ->
                                other.provider.equals(fulfilment.provider) && other.recallIs(Recall.State.REQUESTED))
                ? Optional.of("Waiting for " + fulfilment.provider + " to cancel the earlier fulfilment")
                : Questions.keepingBack(order, fulfilment);
    }

    /** When it becomes stuck; empty once that is settled either way. */
    private Optional<Instant> shipBy(Fulfilment fulfilment) {
        return !fulfilment.overdue && fulfilment.holdsUnits()
                ? providers
                        .of(fulfilment.provider)
                        .map(ProviderTerms.Terms::shipWithin)
                        .flatMap(limit -> fulfilment.shippableSince().map(since -> since.plus(limit)))
                : Optional.empty();
    }

    private Optional<Instant> nextReview(OrderState order, Instant now) {
        Optional<Instant> holdEnds = order.holds()
                .endAfter(order.stated(), now)
                .filter(end -> order.fulfilments().stream()
                        .anyMatch(fulfilment -> fulfilment.isUnsent()
                                || fulfilment.isInDoubt()
                                || fulfilment.discrepancy != null
                                || fulfilment.changes().hold().isWanted()));
        return Stream.concat(
                        holdEnds.stream(),
                        order.fulfilments().stream().flatMap(fulfilment -> shipBy(fulfilment).stream()))
                .min(Comparator.naturalOrder());
    }
}
