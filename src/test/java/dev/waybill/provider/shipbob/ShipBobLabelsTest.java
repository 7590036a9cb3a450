package dev.waybill.provider.shipbob;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.FulfilmentViews;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.outbox.OrderRef;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What ShipBob says of one shipment, through to what the order shows. */
class ShipBobLabelsTest {
    private static final Order ORDER =
            Json.read(TestOrder.mugs().with("/lines/0/properties", Map.of()).json(), Order.class);

    private final ShipBobFacts facts = new ShipBobFacts(Duration.ofMinutes(15));
    private final OrderState order = OrderState.open(new OrderRef("shop", "1"), ORDER, LineReport.WITH_IDS, false);
    private Fulfilment fulfilment = new Fulfilment(
            "f", "shipbob", ORDER, order.ledger().allocationsOf(order.balance().toRoute()));
    private Instant now = Instant.parse("2026-12-21T12:00:00Z");

    /** Each step is a read, or a webhook if it starts with "!": a status, a number or "-", and perhaps a detail. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LabeledCreated A                                       | shipped pre_transit A
            !LabeledCreated A                                      | shipped pre_transit A
            Processing A Labeled                                   | shipped pre_transit A
            LabeledCreated -                                       | submitted preparing null
            LabeledCreated A, Processing -                         | submitted preparing null
            LabeledCreated A, Processing A                         | submitted preparing null
            LabeledCreated A, OnHold A                             | exception preparing null
            LabeledCreated A, Cancelled A                          | cancelled cancelled null
            !LabeledCreated A, Cancelled -                         | cancelled cancelled null
            LabeledCreated A, Completed -                          | shipped pre_transit null
            LabeledCreated A, LabeledCreated B                     | shipped pre_transit B
            LabeledCreated A, Processing -, !LabeledCreated A      | submitted preparing null
            LabeledCreated A, Processing -, LabeledCreated A       | shipped pre_transit A
            LabeledCreated A, !Processing -                        | shipped pre_transit A
            !LabeledCreated A, Processing -                        | shipped pre_transit A
            !LabeledCreated A, Processing -, wait, Processing -    | submitted preparing null
            Completed A, Processing -                              | shipped pre_transit null
            Completed A, Completed -                               | shipped pre_transit A
            !Completed A, wait, Processing -                       | shipped pre_transit A
            Completed A InTransit, Processing -                    | shipped in_transit A
            Completed A OutForDelivery, Completed A DeliveryAttemptFailed | shipped delivery_failed A
            Completed A InTransit, Completed A SomethingNew        | shipped in_transit A
            Completed A DeliveryException, Completed B             | shipped pre_transit B
            Completed A DeliveryException, LabeledCreated B        | shipped pre_transit B
            Completed A Delivered, !Completed B                    | shipped pre_transit B
            Completed A, Completed B, !Completed A Delivered       | shipped pre_transit B
            Completed A, !Completed B, Completed A                 | shipped pre_transit B
            """)
    void aParcelFollowsItsCurrentLabel(String steps, String shown) {
        for (String step : steps.split(", ")) {
            now = now.plusSeconds(step.equals("wait") ? 120 : 1);
            if (step.startsWith("!")) {
                fulfilment.learnFromNotice(facts.ofAnnouncedOrder(orderWith(2, step.substring(1)), now), now);
            } else if (!step.equals("wait")) {
                read(orderWith(2, step));
            }
            fulfilment = Json.read(Json.write(fulfilment), Fulfilment.class);
        }

        FulfilmentView view = view();
        FulfilmentView.Parcel parcel = view.shipments().get(0);
        assertThat(view.status().word() + " " + parcel.status().word() + " " + parcel.trackingNumber())
                .isEqualTo(shown);
    }

    @Test
    void aLabelledShipmentThatAnotherReplacesHasNotShipped() {
        read(orderWith(2, "LabeledCreated A"));
        now = now.plusSeconds(1);
        read(orderWith(3, "Processing -"));

        FulfilmentView view = view();
        assertThat(view.status().word()).isEqualTo("submitted");
        assertThat(view.shipments()).map(FulfilmentView.Parcel::id).containsExactly("3");
    }

    @Test
    void freightIsTrackedByItsProNumberAndHasItsDate() {
        Shipment freight = shipmentOf("""
                "status": "Completed", "actual_fulfillment_date": "2026-12-20T23:10:00",
                "tracking": {"tracking_number": "", "pro_number": "0712345", "scac": "ODFL"}""");

        assertThat(freight.tracking().value()).isEqualTo(new Tracking("ODFL", "0712345", null));
        assertThat(freight.shippedOn()).hasToString("2026-12-20");
    }

    @Test
    void aReshipmentIsNotDeliveredByTheFirstParcelsDate() {
        String shipment = """
                "status": "Completed", "status_details": [{"id": 201}], "delivery_date": "2026-12-10T10:00:00Z",
                "actual_fulfillment_date": "%s"
                """;

        assertThat(shipmentOf(shipment.formatted("2026-12-20T10:00:00Z")).state())
                .isEqualTo(ShipmentStatus.IN_TRANSIT);
        assertThat(shipmentOf(shipment.formatted("2026-12-08T10:00:00Z")).state())
                .isEqualTo(ShipmentStatus.DELIVERED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ImportReview", "Exception", "CleanSweeped"})
    void aWaitWithNoDateIsTimedFromWhenItWasFirstSeen(String status) {
        String shipment = "\"status\": \"" + status + "\"";
        assertThat(shipmentOf(shipment).openProblem()).isEmpty();

        now = now.plus(Duration.ofMinutes(16));
        assertThat(shipmentOf(shipment).openProblem()).isPresent();
    }

    private void read(JsonNode json) {
        fulfilment.learnFromRead(facts.ofPolledOrder(json, now), now);
    }

    private FulfilmentView view() {
        order.fulfilments().add(fulfilment);
        return FulfilmentViews.of(order.ledger()).get(0);
    }

    private Shipment shipmentOf(String fields) {
        return facts.ofPolledOrder(
                        Json.MAPPER.readTree("{\"id\": 1, \"shipments\": [{\"id\": 2, " + fields + "}]}"), now)
                .shipments()
                .get(0);
    }

    private static JsonNode orderWith(int shipmentId, String step) {
        String[] words = (step + " None").split(" ", 0);
        return Json.MAPPER.readTree("""
                {"id": 1, "status": "Fulfilled", "shipments": [{"id": %d, "status": "%s", "tracking": %s,
                  "status_details": [{"id": %d, "name": "%s"}],
                  "products": [{"sku": "MUG", "inventory_items": [{"id": 9, "quantity": 2}]}]}]}
                """.formatted(
                        shipmentId,
                        words[0],
                        words[1].equals("-") ? "null" : "{\"tracking_number\": \"" + words[1] + "\"}",
                        words[2].equals("Labeled") ? 102 : 0,
                        words[2]));
    }
}
