package dev.waybill.order.steps;

import dev.waybill.event.Timeline;
import dev.waybill.order.RetentionSettings;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.CallLog;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerLog;
import dev.waybill.storage.BadItems;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Forgets what need not be kept. */
@Component("cleanUp")
public class CleanUp {
    private static final Work WORK = Work.chore(RequiredWork.ORDERS, "clean-up", "");
    private static final int BATCH_SIZE = 200;

    private final RetentionSettings retention;
    private final PartnerLog log;
    private final OrderTable table;
    private final OrderRepository orders;
    private final Timeline timeline;
    private final DeadLetters deadLetters;
    private final CallLog calls;
    private final Outbox outbox;
    private final Clock clock;
    private final BadItems badItems;

    CleanUp(
            RetentionSettings retention,
            PartnerLog log,
            OrderTable table,
            OrderRepository orders,
            Timeline timeline,
            DeadLetters deadLetters,
            CallLog calls,
            Outbox outbox,
            Clock clock,
            BadItems badItems) {
        this.retention = retention;
        this.log = log;
        this.table = table;
        this.orders = orders;
        this.timeline = timeline;
        this.deadLetters = deadLetters;
        this.calls = calls;
        this.outbox = outbox;
        this.clock = clock;
        this.badItems = badItems;
    }

    public void request() {
        outbox.hurry(WORK);
    }

    public void forgetOldLogs() {
        log.forget(PartnerLog.Kind.SYNC, retention.syncLogs());
        log.forget(PartnerLog.Kind.WEBHOOK, retention.webhookLogs());
        timeline.forgetOthers(clock.instant().minus(retention.syncLogs()));
    }

    /**
     * A batch at a time, so that a long backlog does not keep the lane to itself. An order that fails gets a dead letter,
     * which keeps it out of later batches until it is replayed.
     */
    public void erasePersonalData(@Variable(Attempt.VARIABLE) Attempt attempt) {
        OrderRef replayed = attempt.work().order();
        if (replayed != null) {
            outbox.finish(attempt, () -> erase(replayed));
            return;
        }
        List<OrderRef> due = table.finishedBefore(clock.instant().minus(retention.personalData()), BATCH_SIZE);
        Map<OrderRef, String> failed = new LinkedHashMap<>();
        due.forEach(order -> badItems.tryOne(() -> erase(order)).ifPresent(reason -> failed.put(order, reason)));
        failed.forEach((order, reason) -> outbox.addDeadLetter(
                new Work(WORK.task() + "/" + order + "/", WORK.lane(), WORK.task(), order, "", Work.Sequencing.FREE),
                "Its personal data cannot be erased: " + reason));
        outbox.finish(attempt, () -> {
            if (due.size() == BATCH_SIZE) {
                outbox.add(WORK);
            }
        });
    }

    private void erase(OrderRef order) {
        orders.change(order, state -> {
            if (state.status().isFinished() && !state.isErased()) {
                timeline.eraseTexts(order);
                deadLetters.eraseTexts(order);
                calls.erase(order);
                state.erasePersonalData();
            }
        });
    }
}
