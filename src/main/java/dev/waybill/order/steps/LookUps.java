package dev.waybill.order.steps;

import dev.waybill.audit.AuditSettings;
import dev.waybill.audit.Finding;
import dev.waybill.audit.Findings;
import dev.waybill.order.LookUp;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentUnits;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.shipment.Item;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Asks a provider directly about an order that its list has left out, and again when the grace time is over. */
@Component("lookUps")
public class LookUps {

    static final String TASK = "look-up";

    private final OrderRepository orders;
    private final Providers providers;
    private final Findings findings;
    private final AuditSettings settings;
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;

    LookUps(
            OrderRepository orders,
            Providers providers,
            Findings findings,
            AuditSettings settings,
            Database database,
            Outbox outbox,
            Clock clock) {
        this.orders = orders;
        this.providers = providers;
        this.findings = findings;
        this.settings = settings;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** Returns false if there is no need, because staff already know that it is missing. */
    boolean request(OrderRef order, Fulfilment fulfilment) {
        if (findings.isRaised(missing(order, fulfilment))) {
            return false;
        }
        outbox.add(work(order, fulfilment));
        return true;
    }

    void withdraw(OrderRef order, Fulfilment fulfilment) {
        String key = work(order, fulfilment).key();
        if (outbox.has(key)) {
            database.write(() -> {
                order.lock(database);
                outbox.withdraw(key);
            });
        }
    }

    public LookUp open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Fulfilment fulfilment =
                orders.get(attempt.order()).fulfilment(attempt.work().subject()).orElseThrow();
        return new LookUp(fulfilment.id, fulfilment.providerReference(), clock.instant());
    }

    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(LookUp.VARIABLE) LookUp lookUp) {
        Duration grace = settings.graceFor(
                providers.find(attempt.partner()).orElseThrow().pollInterval());
        orders.finish(attempt, order -> {
            Fulfilment fulfilment = order.fulfilment(lookUp.reference()).orElseThrow();
            Finding finding = missing(order.ref, fulfilment);
            if (!fulfilment.isUnaccountedFor(lookUp.askedAt())) {
                findings.clear(finding);
                return;
            }
            Findings.Sighting sighting = findings.note(finding, explain(order, fulfilment, lookUp), grace);
            if (sighting.isConfirmed()) {
                fulfilment.reports().noteMissing();
            } else {
                outbox.add(work(order.ref, fulfilment), sighting.graceEnds().plusMillis(1));
            }
        });
    }

    private static String explain(OrderState order, Fulfilment fulfilment, LookUp lookUp) {
        String name = "order %s (their %s)".formatted(order.details().number(), fulfilment.providerReference());
        return "%s %s, and has not shipped %s. Ask them what became of it. If they will not ship it and it is still wanted, reroute it to send it again."
                .formatted(
                        fulfilment.provider,
                        fulfilment.reports().wasReadSince(lookUp.askedAt())
                                ? "no longer lists the shipment that it was preparing for " + name
                                : "says that it has no " + name,
                        Item.describe(fulfilment.units().items(FulfilmentUnits.Count::held)));
    }

    private static Finding missing(OrderRef order, Fulfilment fulfilment) {
        return new Finding(
                Finding.Kind.MISSING_AT_PROVIDER, Provider.laneOf(fulfilment.provider), order, fulfilment.id);
    }

    private static Work work(OrderRef order, Fulfilment fulfilment) {
        return new Work(
                TASK + "/" + fulfilment.id,
                Provider.laneOf(fulfilment.provider),
                TASK,
                order,
                fulfilment.id,
                Work.Sequencing.FREE);
    }
}
