package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Reply;
import java.time.Instant;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** No store has an idempotency key for shipments, so every attempt first works out which of its shipments is this parcel. */
@Component("storeBulletins")
public class Bulletins {
    private record Envelope(String type, Instant timestamp, OrderEvent data) {}

    private final StoreOrders memories;
    private final OrderQueries orders;
    private final ParcelCheckTable checks;
    private final DoubleShipments doubles;
    private final Outbox outbox;

    Bulletins(
            StoreOrders memories,
            OrderQueries orders,
            ParcelCheckTable checks,
            DoubleShipments doubles,
            Outbox outbox) {
        this.doubles = doubles;
        this.checks = checks;
        this.memories = memories;
        this.orders = orders;
        this.outbox = outbox;
    }

    public Bulletin open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return of(attempt.work(), orders.standing(attempt.order()).orElseThrow());
    }

    static Bulletin of(Work work, Standing order) {
        Envelope event = Json.read(work.subject(), Envelope.class);
        return new Bulletin(event.type, event.timestamp, event.data, order);
    }

    public void match(
            @Body StoreShipments listed,
            @Variable(Bulletin.VARIABLE) Bulletin bulletin,
            @Variable(Attempt.VARIABLE) Attempt attempt) {
        outbox.advance(
                attempt,
                () -> memories.change(attempt.order(), memory -> {
                    new ParcelMatcher(listed, bulletin, memory).match();
                    if (bulletin.isDeparture()) {
                        checks.keep(attempt.order());
                        doubles.note(attempt.order(), bulletin, listed.duplicatesOf(bulletin));
                    }
                    memory.watched |= listed.obstacleTo(bulletin).isPresent();
                }));
    }

    public void claim(
            @Body Reply reply,
            @Variable(Bulletin.VARIABLE) Bulletin bulletin,
            @Variable(Attempt.VARIABLE) Attempt attempt) {
        bulletin.shipments().created(reply, bulletin).ifPresent(made -> {
            if (made.id().isEmpty()) {
                throw Failure.of(
                        Failure.Kind.UNKNOWN_OUTCOME, attempt.partner() + " answered a new shipment with no id");
            }
            outbox.advance(
                    attempt,
                    () -> memories.change(
                            attempt.order(),
                            memory -> requireNonNull(memory.records.get(bulletin.parcelKey()))
                                    .add(made.id())));
            bulletin.created(made);
        });
    }
}
