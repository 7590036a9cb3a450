package dev.waybill.provider.supplier.inbox;

import dev.waybill.json.Json;
import dev.waybill.order.Advices;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import dev.waybill.provider.supplier.rows.advice.Entry;
import java.util.List;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** After a crash or a lost reply, a supplier can answer an order before Waybill knows that it arrived. */
@Component("earlyRows")
public class EarlyRows {
    /** One order's rows, which are the subject of the work. */
    record Kept(FileKind kind, String file, List<Entry> entries) {}

    private final Advices advices;
    private final Outbox outbox;

    EarlyRows(Advices advices, Outbox outbox) {
        this.advices = advices;
        this.outbox = outbox;
    }

    /** Puts one order's rows aside if they are early, and says whether they were. */
    boolean putAside(ReturnFile file, List<Entry> entries) {
        ReturnFile.Arrival arrival = file.arrival;
        if (!advices.isInDoubt(arrival.provider(), entries.get(0).order())) {
            return false;
        }

        if (!arrival.dryRun()) {
            outbox.add(Work.once(
                    Provider.inboxOf(arrival.provider()),
                    "early-rows",
                    Json.write(new Kept(arrival.kind(), arrival.name(), entries))));
        }
        return true;
    }

    public ReturnFile takeUp(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Kept kept = Json.read(attempt.work().subject(), Kept.class);
        Entry first = kept.entries.get(0);
        if (advices.isInDoubt(attempt.partner(), first.order())) {
            throw Failure.of(
                    Failure.Kind.TRANSIENT,
                    "%s line %d: order '%s' is not yet known to have arrived"
                            .formatted(kept.file, first.line(), first.order()));
        }
        return new ReturnFile(
                new ReturnFile.Arrival(attempt.partner(), kept.kind, kept.file, new byte[0], false), kept.entries);
    }
}
