package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.Advice;
import dev.waybill.order.Advices;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.PartnerLog;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.provider.StockReport;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.util.List;
import org.apache.camel.Variable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The steps of importing a supplier's file. Each can be repeated, so a crash halfway loses and doubles nothing. */
@Component("imports")
public class Imports {
    /** Enough to share the cost of a commit, and few enough not to keep new orders waiting. */
    private static final int ORDERS_PER_COMMIT = 100;

    private final Providers providers;
    private final Advices advices;
    private final Objections objections;
    private final EarlyRows earlyRows;
    private final Sightings sightings;
    private final Outbox outbox;
    private final PartnerLog log;
    private final Database database;
    private final ApplicationEventPublisher events;

    Imports(
            Providers providers,
            Advices advices,
            Objections objections,
            EarlyRows earlyRows,
            Sightings sightings,
            Outbox outbox,
            PartnerLog log,
            Database database,
            ApplicationEventPublisher events) {
        this.earlyRows = earlyRows;
        this.sightings = sightings;
        this.outbox = outbox;
        this.providers = providers;
        this.advices = advices;
        this.objections = objections;
        this.log = log;
        this.database = database;
        this.events = events;
    }

    public ReturnFile read(ReturnFile.Arrival arrival) {
        return new ReturnFile(arrival, tray(arrival).options());
    }

    /** A file with any row left out is not complete, so a bad row never zeroes its SKU. */
    public void recordStock(ReturnFile file) {
        if (!file.arrival.dryRun() && !file.levels.isEmpty()) {
            events.publishEvent(new StockReport(
                    file.arrival.provider(),
                    file.levels,
                    tray(file.arrival).complete() && file.findings.leftNothingOut()));
        }
    }

    public void recordAdvice(ReturnFile file) {
        List<List<ReturnFile.Entry>> orders = List.copyOf(file.byOrder.values());
        for (int from = 0; from < orders.size(); from += ORDERS_PER_COMMIT) {
            List<List<ReturnFile.Entry>> some = orders.subList(from, Math.min(orders.size(), from + ORDERS_PER_COMMIT));
            database.write(() -> {
                OrderRef.lockForMany(database);
                some.forEach(entries -> record(file, entries));
            });
        }
    }

    private void record(ReturnFile file, List<ReturnFile.Entry> all) {
        String provider = file.arrival.provider();
        // An answer that is repeated in a later file must not undo what has happened since.
        List<ReturnFile.Entry> entries = all.stream()
                .filter(entry ->
                        entry.response() == null || !objections.isRemembered(provider, name -> answerKey(name, entry)))
                .toList();
        if (entries.isEmpty() || earlyRows.putAside(file, entries)) {
            return;
        }
        List<Advice.Outcome> outcomes = advices.record(
                provider,
                entries.get(0).order(),
                entries.stream().map(ReturnFile.Entry::advice).toList(),
                file.arrival.dryRun());
        for (int index = 0; index < entries.size(); index++) {
            ReturnFile.Entry entry = entries.get(index);
            String remark = outcomes.get(index).remark();
            Advice.Effect effect = outcomes.get(index).effect();
            if (effect == Advice.Effect.REFUSED) {
                file.findings.refuse(entry.line(), requireNonNull(remark), entry.identity(), entry);
                continue;
            }
            if (remark != null) {
                file.findings.warn(entry.line(), remark);
            }
            if (effect == Advice.Effect.NEW) {
                file.findings.imported.set(entry.line());
            }
            if (entry.response() != null && !file.arrival.dryRun()) {
                objections.remember(answerKey(provider, entry));
            }
        }
    }

    public Findings.Report report(ReturnFile file) {
        Findings.Report report = file.findings.report(
                file.arrival, file.isStock() ? file.levels.size() : file.findings.imported.cardinality());
        if (!file.arrival.dryRun()) {
            objections.raise(file);
            log.add(PartnerLog.Kind.SYNC, Provider.laneOf(file.arrival.provider()), report.summary());
        }
        return report;
    }

    /** A file that is still unreadable becomes a new dead letter when it is next collected. */
    public void tryAgain(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Objections.Objection objection = Json.read(attempt.work().subject(), Objections.Objection.class);
        ReturnFile.Entry entry = objection.entry();
        if (objection.file() != null) {
            sightings.forget(objection.file());
            outbox.hurry(Provider.collection(attempt.partner()));
            return;
        } else if (entry == null) {
            throw Failure.refused(objection.where() + ": " + objection.reason()
                    + ". A replay cannot mend that: ask for a corrected file, and resolve this");
        }
        Advice.Outcome outcome = advices.record(attempt.partner(), entry.order(), List.of(entry.advice()), false)
                .get(0);
        if (outcome.effect() == Advice.Effect.REFUSED) {
            throw Failure.refused(objection.where() + ": " + outcome.remark());
        }
    }

    private static String answerKey(String provider, ReturnFile.Entry entry) {
        return Text.digest("answer " + provider + " " + entry.identity());
    }

    private Inbox.Tray tray(ReturnFile.Arrival arrival) {
        return Inbox.of(arrival.provider(), providers).tray(arrival.kind());
    }
}
