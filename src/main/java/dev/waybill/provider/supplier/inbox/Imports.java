package dev.waybill.provider.supplier.inbox;

import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.PartnerLog;
import dev.waybill.provider.Provider;
import dev.waybill.provider.supplier.rows.advice.Entry;
import dev.waybill.tabular.UnreadableFile;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps of importing a supplier's file. Each can be repeated, so a crash halfway loses and doubles nothing. */
@Component("imports")
public class Imports {
    static final String UNSTORED = "It cannot be stored: ";

    private final AdviceImports advice;
    private final StockImports stock;
    private final RunningImports running;
    private final Objections objections;
    private final Sightings sightings;
    private final Outbox outbox;
    private final PartnerLog log;

    Imports(
            AdviceImports advice,
            StockImports stock,
            RunningImports running,
            Objections objections,
            Sightings sightings,
            Outbox outbox,
            PartnerLog log) {
        this.advice = advice;
        this.stock = stock;
        this.running = running;
        this.objections = objections;
        this.sightings = sightings;
        this.outbox = outbox;
        this.log = log;
    }

    /** @throws UnreadableFile if no row of it can be trusted */
    public ReturnFile read(ReturnFile.Arrival arrival) {
        Findings findings = new Findings();
        try (RunningImports.Run unused = running.start(arrival, null)) {
            return new ReturnFile(
                    arrival,
                    arrival.kind() == FileKind.STOCK ? stock.read(arrival, findings) : advice.read(arrival, findings),
                    findings);
        }
    }

    public void recordStock(ReturnFile file) {
        try (RunningImports.Run run = running.start(file.arrival, file.size())) {
            stock.record(file, run::reach);
        }
    }

    public void recordAdvice(ReturnFile file) {
        try (RunningImports.Run run = running.start(file.arrival, file.size())) {
            advice.record(file, run::reach);
        }
    }

    public Findings.Report report(ReturnFile file) {
        Findings.Report report = file.findings.report(file);
        if (!file.arrival.dryRun()) {
            objections.raise(file);
            log.add(PartnerLog.Kind.SYNC, Provider.laneOf(file.arrival.provider()), report.summary());
        }
        return report;
    }

    /** A file that is still unreadable becomes a new dead letter when it is next collected. */
    public void tryAgain(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Objections.Objection objection = Json.read(attempt.work().subject(), Objections.Objection.class);
        Entry entry = objection.entry();
        if (objection.file() != null) {
            sightings.forget(objection.file());
            outbox.hurry(Provider.collection(attempt.partner()));
            return;
        } else if (entry == null) {
            throw Failure.refused(objection.where() + ": " + objection.reason()
                    + ". A replay cannot mend that: ask for a corrected file, and resolve this");
        }
        advice.tryAgain(attempt.partner(), objection.where().replaceFirst(" line \\d+( of .*)?$", ""), entry)
                .ifPresent(reason -> {
                    throw Failure.refused(objection.where() + ": " + reason);
                });
    }
}
