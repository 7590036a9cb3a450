package dev.waybill.order.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.testing.TestOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class StatusFactsTest {
    private static final Order ORDER = Json.read(
            TestOrder.of("MUG", 2)
                    .and("TEA", 1)
                    .with("/lines/0/properties", Map.of())
                    .with("/lines/1/properties", Map.of())
                    .json(),
            Order.class);

    @Property(seed = "20261221", tries = 500)
    void anyOrderOrRepetitionOfReportsEndsInTheSameState(
            @ForAll("reports") List<Facts> reports, @ForAll Random random) {
        List<Facts> muddled = new ArrayList<>(reports);
        reports.stream().filter(report -> random.nextBoolean()).forEach(muddled::add);
        Collections.shuffle(muddled, random);

        assertThat(after(muddled)).isEqualTo(after(reports));
    }

    @Property(seed = "20261221", tries = 500)
    void noReportBringsAParcelBack(@ForAll("reports") List<Facts> earlier, @ForAll("reports") List<Facts> later) {
        List<Facts> all = Stream.concat(earlier.stream(), later.stream()).toList();

        assertThat(parcels(all, ShipmentStatus::hasLeft)).containsAll(parcels(earlier, ShipmentStatus::hasLeft));
        Predicate<ShipmentStatus> arrived = Set.of(ShipmentStatus.DELIVERED, ShipmentStatus.RETURNED)::contains;
        assertThat(parcels(all, arrived)).containsAll(parcels(earlier, arrived));
    }

    @Provide
    Arbitrary<List<Facts>> reports() {
        // Few distinct times, so that ties are common.
        Arbitrary<Shipment> shipment = Combinators.combine(
                        Arbitraries.of("a", "b", "c"),
                        Arbitraries.integers().between(0, 3),
                        Arbitraries.of(ShipmentStatus.class),
                        Arbitraries.of("1Z1", "1Z2").injectNull(0.3),
                        Arbitraries.of(new Item(null, "MUG", 1), new Item(null, "MUG", 2), new Item(null, "TEA", 1))
                                .list()
                                .ofMaxSize(2),
                        Arbitraries.of("", "On hold"))
                .as((id, second, status, number, items, problem) -> {
                    Instant at = Instant.ofEpochSecond(second);
                    Shipment seen = Shipment.seen(
                            id, at, status, number == null ? null : new Tracking("UPS", number, null), items);
                    return new Shipment(
                            id, seen.status(), seen.tracking(), seen.items(), new Seen<>(problem, at), null, null);
                });
        return Combinators.combine(
                        Arbitraries.of(
                                Facts.Verdict.OPEN,
                                Facts.Verdict.OPEN,
                                Facts.Verdict.OPEN,
                                Facts.Verdict.CANCELLED,
                                Facts.Verdict.COMPLETE),
                        shipment.list().ofMaxSize(2))
                .as((verdict, shipments) -> new Facts("881", verdict, shipments))
                .list()
                .ofMinSize(1)
                .ofMaxSize(6);
    }

    /** Goes through the stored form after each report, as the service does. */
    private static FulfilmentView after(List<Facts> reports) {
        OrderState order = OrderState.open(new OrderRef("shop", "1"), ORDER, LineReport.WITH_IDS, false);
        Fulfilment fulfilment = new Fulfilment(
                "f",
                "shipbob",
                ORDER,
                order.ledger().allocationsOf(order.balance().toRoute()));
        for (Facts report : reports) {
            fulfilment.learn(report, Instant.EPOCH);
            fulfilment = Json.read(Json.write(fulfilment), Fulfilment.class);
        }
        order.fulfilments().add(fulfilment);
        return FulfilmentViews.of(order.ledger()).get(0);
    }

    private static List<String> parcels(List<Facts> reports, Predicate<ShipmentStatus> state) {
        return after(reports).shipments().stream()
                .filter(parcel -> state.test(parcel.status()))
                .map(FulfilmentView.Parcel::id)
                .toList();
    }
}
