package dev.waybill.order;

import dev.waybill.event.Timeline;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.CallLog;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerLog;
import java.time.Clock;
import java.util.List;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Forgets what need not be kept. */
@Component("cleanUp")
public class CleanUp {
    private static final Work WORK = Work.chore(Need.ORDERS, "clean-up", "");
    private static final int BATCH_SIZE = 200;

    private final RetentionSettings retention;
    private final PartnerLog log;
    private final OrderTable table;
    private final Dockets dockets;
    private final Timeline timeline;
    private final DeadLetters deadLetters;
    private final CallLog calls;
    private final Outbox outbox;
    private final Clock clock;

    CleanUp(
            RetentionSettings retention,
            PartnerLog log,
            OrderTable table,
            Dockets dockets,
            Timeline timeline,
            DeadLetters deadLetters,
            CallLog calls,
            Outbox outbox,
            Clock clock) {
        this.retention = retention;
        this.log = log;
        this.table = table;
        this.dockets = dockets;
        this.timeline = timeline;
        this.deadLetters = deadLetters;
        this.calls = calls;
        this.outbox = outbox;
        this.clock = clock;
    }

    public void request() {
        outbox.hurry(WORK);
    }

    public void forgetOldLogs() {
        log.forget(PartnerLog.Kind.SYNC, retention.syncLogs());
        log.forget(PartnerLog.Kind.WEBHOOK, retention.webhookLogs());
        timeline.forgetOthers(clock.instant().minus(retention.syncLogs()));
    }

    /** A batch at a time, so that a long backlog does not keep the lane to itself. */
    public void erasePersonalData(@Variable(Attempt.VARIABLE) Attempt attempt) {
        List<OrderRef> due = table.finishedBefore(clock.instant().minus(retention.personalData()), BATCH_SIZE);
        due.forEach(order -> dockets.change(order, docket -> {
            if (docket.status().isFinished() && !docket.isErased()) {
                timeline.eraseTexts(order);
                deadLetters.eraseTexts(order);
                calls.erase(order);
                docket.erasePersonalData();
            }
        }));
        outbox.finish(attempt, () -> {
            if (due.size() == BATCH_SIZE) {
                outbox.add(WORK);
            }
        });
    }
}
