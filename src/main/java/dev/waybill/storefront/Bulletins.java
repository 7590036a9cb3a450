package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.order.OrderEvent;
import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.StoreShipments.Recorded;
import java.time.Instant;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
    private final Outbox outbox;

    Bulletins(StoreOrders memories, OrderQueries orders, ParcelCheckTable checks, Outbox outbox) {
        this.checks = checks;
        this.memories = memories;
        this.orders = orders;
        this.outbox = outbox;
    }

    public Bulletin open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Envelope event = Json.read(attempt.work().subject(), Envelope.class);
        return new Bulletin(
                event.type,
                event.timestamp,
                event.data,
                orders.standing(attempt.order()).orElseThrow());
    }

    /** By the id that the store gave it; else by its number; else, with no number, by having appeared since the first attempt. */
    public void match(
            @Body StoreShipments listed,
            @Variable(Bulletin.VARIABLE) Bulletin bulletin,
            @Variable(Attempt.VARIABLE) Attempt attempt) {
        String key = bulletin.parcelKey();
        String number = bulletin.parcel().trackingNumber();
        outbox.advance(
                attempt,
                () -> memories.change(attempt.order(), memory -> {
                    Set<String> claimed = memory.records.values().stream()
                            .flatMap(Set::stream)
                            .collect(Collectors.toSet());
                    Set<String> own = memory.records.computeIfAbsent(key, any -> new TreeSet<>());
                    Set<String> before = memory.begun.computeIfAbsent(
                            key,
                            any -> listed.recorded().stream().map(Recorded::id).collect(Collectors.toSet()));
                    listed.recorded().stream()
                            .filter(recorded -> !claimed.contains(recorded.id()))
                            .filter(recorded -> number != null
                                    ? recorded.has(number)
                                    : own.isEmpty() && recorded.numbers().isEmpty() && !before.contains(recorded.id()))
                            .forEachOrdered(recorded -> own.add(recorded.id()));
                    if (bulletin.type().equals("shipment.shipped")) {
                        checks.keep(attempt.order());
                    }
                    bulletin.found(
                            listed,
                            listed.recorded().stream()
                                    .filter(recorded -> own.contains(recorded.id()))
                                    .toList());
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
            bulletin.records().add(made);
        });
    }
}
