package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Cancellation.Cause;
import dev.waybill.order.Cancellation.State;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Decides what should be where. It runs after every change and calls no partner.
 *
 * <p>One rule keeps an order from shipping twice: units that a provider has, or may have, are counted off the order
 * first, and only the rest is routed. They come back into play when the provider confirms a cancellation, not before.
 */
@Component
final class Planner {
    private final RoutingRules rules;
    private final Providers providers;
    private final Catalogue catalogue;
    private final Reconciler reconciler;

    Planner(RoutingRules rules, Providers providers, Catalogue catalogue) {
        this.catalogue = catalogue;
        this.rules = rules;
        this.providers = providers;
        reconciler = new Reconciler(providers);
    }

    void plan(Docket docket, Instant now) {
        if (docket.isErased()) {
            return;
        }
        Router router = new Router(rules, providers, catalogue, docket);
        router.chooseRecipes();
        docket.recipes.noteDepartures(docket.fulfilments);
        Tally wanted = docket.wanted();
        reconciler.countOffWhatIsOut(docket, wanted);
        wanted.take(docket.waived);
        share(docket, router.split(wanted.remaining()));
        for (Fulfilment fulfilment : docket.fulfilments) {
            if (fulfilment.isEditable() || fulfilment.isInDoubt()) {
                fulfilment.waitingFor = reasonToWait(docket, fulfilment, now).orElse(null);
                if (fulfilment.waitingFor != null && fulfilment.isEditable()) {
                    fulfilment.fail(null);
                }
            }
            fulfilment.overdue |=
                    shipBy(fulfilment).filter(due -> !due.isAfter(now)).isPresent();
        }
        docket.reviewAt = nextReview(docket, now).orElse(null);
    }

    /** Makes the editable fulfilments carry exactly these lines, one fulfilment for each provider. */
    private static void share(Docket docket, Router.Split split) {
        Map<String, List<Line>> parts = new LinkedHashMap<>(split.parts());
        docket.unroutable = Line.items(split.unroutable());
        docket.obstacles = split.obstacles();
        for (Fulfilment fulfilment : docket.editable()) {
            List<Line> part = parts.remove(fulfilment.provider);
            if (part != null) {
                fulfilment.replace(docket.order().part(part));
            } else {
                retire(docket, fulfilment);
            }
        }
        parts.forEach((provider, part) -> docket.fulfilments.add(
                new Fulfilment(Text.newId(), provider, docket.order().part(part))));
    }

    /** Whether the catalogue has changed what this fulfilment should hold. It plans the copy to find out. */
    boolean isStale(Supplier<Docket> copy, String fulfilmentId, Instant now) {
        if (catalogue.isEmpty()) {
            return false;
        }
        Docket docket = copy.get();
        Fulfilment fulfilment =
                docket.fulfilment(fulfilmentId).filter(Fulfilment::isEditable).orElse(null);
        if (fulfilment == null) {
            return false;
        }
        int revision = fulfilment.revision();
        plan(docket, now);
        return fulfilment.revision() != revision || !docket.editable().contains(fulfilment);
    }

    /** One that a mere edit emptied disappears, unless the store has already heard of it. */
    private static void retire(Docket docket, Fulfilment fulfilment) {
        if (docket.cancelledBecause != null || !docket.refunds.isEmpty() || fulfilment.failure() != null) {
            fulfilment.cancel(
                    Cause.WITHDRAWN, requireNonNullElse(docket.cancelledBecause, "Its lines are no longer wanted"));
        } else {
            docket.fulfilments.remove(fulfilment);
        }
    }

    private Optional<String> reasonToWait(Docket docket, Fulfilment fulfilment, Instant now) {
        if (!docket.placed().paid()) {
            return Optional.of("Waiting for payment");
        } else if (docket.isScreening()) {
            return Optional.of("Waiting for hooks to pass the order");
        }
        return docket.holds
                .reason(docket.placed(), now)
                .or(() -> awaitsRelease(fulfilment) ? Optional.of("Waiting for release") : Optional.empty())
                .or(() -> fulfilment.isEditable() && cancellationPending(docket, fulfilment.provider)
                        ? Optional.of("Waiting for " + fulfilment.provider + " to cancel the earlier fulfilment")
                        : Optional.empty());
    }

    private boolean awaitsRelease(Fulfilment fulfilment) {
        return !fulfilment.released
                && providers
                        .find(fulfilment.provider)
                        .filter(provider -> provider.trigger() == Provider.Trigger.EXPLICIT_RELEASE)
                        .isPresent();
    }

    /** Waiting for the answer lets an edited order leave in one parcel. */
    private static boolean cancellationPending(Docket docket, String provider) {
        return docket.fulfilments.stream()
                .anyMatch(other -> other.provider.equals(provider) && other.cancellationIs(State.REQUESTED));
    }

    /** When it becomes stuck; empty once that is settled either way. */
    private Optional<Instant> shipBy(Fulfilment fulfilment) {
        Instant acceptedAt = fulfilment.acceptedAt();
        return acceptedAt == null || fulfilment.overdue || fulfilment.status().isFinished()
                ? Optional.empty()
                : providers.find(fulfilment.provider).map(Provider::shipWithin).map(acceptedAt::plus);
    }

    private Optional<Instant> nextReview(Docket docket, Instant now) {
        Optional<Instant> holdEnds = docket.holds
                .endAfter(docket.placed(), now)
                .filter(end -> docket.fulfilments.stream()
                        .anyMatch(fulfilment -> fulfilment.isEditable() || fulfilment.isInDoubt()));
        return Stream.concat(
                        holdEnds.stream(),
                        docket.fulfilments.stream().flatMap(fulfilment -> shipBy(fulfilment).stream()))
                .min(Comparator.naturalOrder());
    }
}
