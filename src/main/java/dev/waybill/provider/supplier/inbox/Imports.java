package dev.waybill.provider.supplier.inbox;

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
import dev.waybill.storage.BadItems;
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

    private static final String UNSTORED = "It cannot be stored: ";

    /** What became of some rows. It goes into the findings only once it can no longer be undone. */
    private record Recorded(
            List<ReturnFile.Entry> early, List<ReturnFile.Entry> entries, List<Advice.Outcome> outcomes) {}

    private final Providers providers;
    private final Advices advices;
    private final Objections objections;
    private final EarlyRows earlyRows;
    private final Sightings sightings;
    private final Outbox outbox;
    private final PartnerLog log;
    private final Database database;
    private final ApplicationEventPublisher events;
    private final BadItems badItems;

    Imports(
            Providers providers,
            Advices advices,
            Objections objections,
            EarlyRows earlyRows,
            Sightings sightings,
            Outbox outbox,
            PartnerLog log,
            Database database,
            ApplicationEventPublisher events,
            BadItems badItems) {
        this.earlyRows = earlyRows;
        this.sightings = sightings;
        this.outbox = outbox;
        this.providers = providers;
        this.advices = advices;
        this.objections = objections;
        this.log = log;
        this.database = database;
        this.events = events;
        this.badItems = badItems;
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
                    tray(file.arrival).complete() && file.findings.leftNothingOut(),
                    (index, reason) -> {
                        file.findings.unstoredLevels++;
                        file.findings.refuse(
                                file.levelLines.get(index),
                                UNSTORED + reason,
                                file.levels.get(index).toString(),
                                null);
                    }));
        }
    }

    public void recordAdvice(ReturnFile file) {
        List<List<ReturnFile.Entry>> orders = List.copyOf(file.byOrder.values());
        for (int from = 0; from < orders.size(); from += ORDERS_PER_COMMIT) {
            List<List<ReturnFile.Entry>> some = orders.subList(from, Math.min(orders.size(), from + ORDERS_PER_COMMIT));
            database.write(() -> {
                OrderRef.lockForMany(database);
                BadItems.Results<List<ReturnFile.Entry>, Recorded> results =
                        badItems.map(some, entries -> record(file, entries));
                results.done().forEach(recorded -> note(file.findings, recorded));
                results.faults().forEach(fault -> recordRowByRow(file, fault.item()));
            });
        }
    }

    private void recordRowByRow(ReturnFile file, List<ReturnFile.Entry> entries) {
        BadItems.Results<ReturnFile.Entry, Recorded> results =
                badItems.map(entries, entry -> record(file, List.of(entry)));
        results.done().forEach(recorded -> note(file.findings, recorded));
        results.faults()
                .forEach(fault -> file.findings.refuse(
                        fault.item().line(),
                        UNSTORED + fault.reason(),
                        fault.item().identity(),
                        fault.item()));
    }

    private Recorded record(ReturnFile file, List<ReturnFile.Entry> all) {
        String provider = file.arrival.provider();
        // An answer that is repeated in a later file must not undo what has happened since.
        List<ReturnFile.Entry> entries = all.stream()
                .filter(entry ->
                        entry.response() == null || !objections.isRemembered(provider, name -> answerKey(name, entry)))
                .toList();
        if (entries.isEmpty() || earlyRows.putAside(file, entries)) {
            return new Recorded(entries, List.of(), List.of());
        }
        List<Advice.Outcome> outcomes = advices.record(
                provider,
                entries.get(0).order(),
                entries.stream().map(ReturnFile.Entry::advice).toList(),
                file.arrival.dryRun());
        for (int index = 0; index < entries.size(); index++) {
            ReturnFile.Entry entry = entries.get(index);
            if (entry.response() != null
                    && !file.arrival.dryRun()
                    && outcomes.get(index).effect() != Advice.Effect.REFUSED) {
                objections.remember(answerKey(provider, entry));
            }
        }
        return new Recorded(List.of(), entries, outcomes);
    }

    private static void note(Findings findings, Recorded recorded) {
        recorded.early.forEach(
                entry -> findings.skip(entry.line(), "It waits until its order is known to have arrived"));
        for (int index = 0; index < recorded.entries.size(); index++) {
            findings.add(recorded.entries.get(index), recorded.outcomes.get(index));
        }
    }

    public Findings.Report report(ReturnFile file) {
        Findings.Report report = file.findings.report(
                file.arrival,
                file.isStock()
                        ? file.levels.size() - file.findings.unstoredLevels
                        : file.findings.imported.cardinality());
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
