package dev.waybill.order.planning;

import dev.waybill.order.InPlaceChange;
import dev.waybill.order.ledger.Discrepancy;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Question;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Shortfall;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Work;
import dev.waybill.outbox.Work.Sequencing;
import dev.waybill.provider.Provider;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Work that an order's state calls for. Like a status it is derived, never set: what a change adds to the list goes
 * into the outbox, and what it removes is withdrawn.
 *
 * @param dueAt null for at once
 * @param urgent worth cutting short a wait for a retry
 * @param forStaff when set, the work starts as a dead letter with this reason
 */
public record RequiredWork(
        Work work,
        @Nullable Instant dueAt,
        boolean urgent,
        @Nullable String forStaff) {
    public static final Lane ORDERS = new Lane("orders");

    public static final String SUBMIT = "submit";
    public static final String CANCEL = "cancel";
    public static final String CHANGE_IN_PLACE = "change-in-place";
    public static final String POLL = "poll";
    public static final String SCREEN = "screen";
    public static final String ROUTE = "route";
    public static final String REVIEW = "review";
    public static final String DISCREPANCY = "discrepancy";
    public static final String MISSING = "missing-at-provider";
    public static final String SWAP = "swap";
    public static final String UNCLEAR_REFUND = "unclear-refund";
    public static final String WAIVED_BUT_SENT = "waived-but-sent";

    /** By the work's key. */
    public static Map<String, RequiredWork> of(OrderState order) {
        List<RequiredWork> all = new ArrayList<>();
        if (order.isScreening() && order.cancelledBecause() == null) {
            all.add(atOnce(own(order, SCREEN, Integer.toString(order.revision()))));
        }
        if (order.isReadyToRoute() && !order.ledger().unroutable().isEmpty()) {
            all.add(forStaff(own(order, ROUTE, Text.digest(order.obstacles)), order.obstacles));
        }
        for (Question question : order.questions) {
            String task = switch (question.topic()) {
                case SWAP -> SWAP;
                case UNCLEAR_REFUND -> UNCLEAR_REFUND;
                case WAIVED_BUT_SENT -> WAIVED_BUT_SENT;
            };
            all.add(forStaff(own(order, task, Text.digest(question.text())), question.text()));
        }
        Instant reviewAt = order.reviewAt;
        if (reviewAt != null) {
            all.add(new RequiredWork(own(order, REVIEW, reviewAt.toString()), reviewAt.plusMillis(1), false, null));
        }
        order.fulfilments().forEach(fulfilment -> addThoseOf(order, fulfilment, all));
        Map<String, RequiredWork> byKey = new LinkedHashMap<>();
        all.forEach(required -> byKey.put(required.work.key(), required));
        return byKey;
    }

    private static void addThoseOf(OrderState order, Fulfilment fulfilment, List<RequiredWork> all) {
        // Finding out keeps the submission's key, so that it waits for a call in flight instead of racing it.
        if (fulfilment.isWanted() || fulfilment.needsFindingOut()) {
            all.add(new RequiredWork(
                    atProvider(order, fulfilment, SUBMIT, fulfilment.revision()),
                    null,
                    fulfilment.needsFindingOut(),
                    null));
        }
        Shortfall shortfall = fulfilment.shortfall;
        if (shortfall != null) {
            all.add(forStaff(atProvider(order, fulfilment, DISCREPANCY, shortfall.key()), shortfall.explanation()));
        }
        if (fulfilment.isMissing()) {
            // Staff have the audit's dead letter, and the provider has nothing to cancel or compare until it turns up.
            return;
        }
        if (fulfilment.isAccepted() && fulfilment.recallIs(Recall.State.REQUESTED)) {
            all.add(atOnce(atProvider(order, fulfilment, CANCEL, 0)));
        }
        if (fulfilment.isAccepted() && fulfilment.changes().next != null) {
            // A hold or an address must not wait behind a release that keeps failing.
            all.add(new RequiredWork(
                    atProvider(
                            order,
                            fulfilment,
                            CHANGE_IN_PLACE,
                            fulfilment.changes().round()),
                    null,
                    fulfilment.changes().next != InPlaceChange.Kind.RELEASE,
                    null));
        }
        Instant readWantedSince = fulfilment.reports().readWantedSince();
        if (fulfilment.isAccepted() && readWantedSince != null) {
            all.add(atOnce(atProvider(order, fulfilment, POLL, readWantedSince)));
        }
        Discrepancy discrepancy = fulfilment.discrepancy;
        if (discrepancy != null) {
            all.add(forStaff(atProvider(order, fulfilment, DISCREPANCY, discrepancy.key()), discrepancy.explanation()));
        }
    }

    /** The key of the work that tells staff of a discrepancy or a shortfall. */
    public static String discrepancyKey(String fulfilmentId, String key) {
        return DISCREPANCY + "/" + fulfilmentId + "/" + key;
    }

    private static RequiredWork atOnce(Work work) {
        return new RequiredWork(work, null, false, null);
    }

    private static RequiredWork forStaff(Work work, String reason) {
        return new RequiredWork(work, null, false, reason);
    }

    private static Work own(OrderState order, String task, String version) {
        return new Work(task + "/" + order.ref + "/" + version, ORDERS, task, order.ref, version, Sequencing.FREE);
    }

    private static Work atProvider(OrderState order, Fulfilment fulfilment, String task, Object version) {
        return new Work(
                task + "/" + fulfilment.id + "/" + version,
                Provider.laneOf(fulfilment.provider),
                task,
                order.ref,
                fulfilment.id,
                task.equals(POLL) ? Sequencing.FREE : Sequencing.IN_ORDER);
    }
}
