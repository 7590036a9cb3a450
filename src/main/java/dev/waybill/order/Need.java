package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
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
record Need(
        Work work,
        @Nullable Instant dueAt,
        boolean urgent,
        @Nullable String forStaff) {
    static final Lane ORDERS = new Lane("orders");

    static final String SUBMIT = "submit";
    static final String CANCEL = "cancel";
    static final String SCREEN = "screen";
    static final String ROUTE = "route";
    static final String REVIEW = "review";
    static final String DISCREPANCY = "discrepancy";

    /** By the work's key. */
    static Map<String, Need> of(Docket docket) {
        List<Need> needs = new ArrayList<>();
        if (docket.isScreening() && docket.cancelledBecause == null) {
            needs.add(new Need(own(docket, SCREEN, Integer.toString(docket.revision())), null, false, null));
        }
        if (docket.isReadyToRoute() && !docket.unroutable.isEmpty()) {
            String reason = docket.obstacles;
            needs.add(new Need(own(docket, ROUTE, Text.digest(reason)), null, false, reason));
        }
        if (docket.reviewAt != null) {
            needs.add(new Need(
                    own(docket, REVIEW, docket.reviewAt.toString()), docket.reviewAt.plusMillis(1), false, null));
        }
        docket.fulfilments.forEach(fulfilment -> addNeedsOf(docket, fulfilment, needs));
        Map<String, Need> byKey = new LinkedHashMap<>();
        needs.forEach(need -> byKey.put(need.work.key(), need));
        return byKey;
    }

    private static void addNeedsOf(Docket docket, Fulfilment fulfilment, List<Need> needs) {
        // Finding out keeps the submission's key, so that it waits for a call in flight instead of racing it.
        if (fulfilment.isWanted() || fulfilment.needsFindingOut()) {
            needs.add(new Need(
                    atProvider(docket, fulfilment, SUBMIT, fulfilment.revision()),
                    null,
                    fulfilment.needsFindingOut(),
                    null));
        }
        if (fulfilment.isAccepted() && fulfilment.cancellationIs(Cancellation.State.REQUESTED)) {
            needs.add(new Need(atProvider(docket, fulfilment, CANCEL, 0), null, false, null));
        }
        Discrepancy discrepancy = fulfilment.discrepancy;
        if (discrepancy != null) {
            needs.add(new Need(
                    atProvider(docket, fulfilment, DISCREPANCY, discrepancy.key()),
                    null,
                    false,
                    discrepancy.explanation()));
        }
    }

    private static Work own(Docket docket, String task, String version) {
        return new Work(task + "/" + docket.ref + "/" + version, ORDERS, task, docket.ref, version, Sequencing.FREE);
    }

    private static Work atProvider(Docket docket, Fulfilment fulfilment, String task, Object version) {
        return new Work(
                task + "/" + fulfilment.id + "/" + version,
                Provider.laneOf(fulfilment.provider),
                task,
                docket.ref,
                fulfilment.id,
                Sequencing.IN_ORDER);
    }

    /** Makes the outbox follow a change from one set of needs to another. */
    static void apply(Map<String, Need> before, Map<String, Need> after, Outbox outbox, Instant now) {
        before.keySet().stream().filter(key -> !after.containsKey(key)).forEach(outbox::withdraw);
        after.forEach((key, need) -> {
            Need earlier = before.get(key);
            if (earlier == null && need.forStaff != null) {
                outbox.addDeadLetter(need.work, need.forStaff);
            } else if (earlier == null) {
                outbox.add(need.work, requireNonNullElse(need.dueAt, now));
            } else if (need.urgent && !earlier.urgent) {
                outbox.hurry(need.work);
            }
        });
    }
}
