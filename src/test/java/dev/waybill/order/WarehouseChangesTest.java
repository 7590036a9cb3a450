package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.LineViews;
import dev.waybill.order.planning.InPlaceAttempt;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.shipment.WarehouseStep;
import dev.waybill.testing.TestOrder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A warehouse voids labels, splits boxes and lifts holds while an order of two mugs changes. */
class WarehouseChangesTest {
    private final PlannedOrder order = new PlannedOrder("provider: b");
    private final TestOrder mugs = TestOrder.mugs();

    @BeforeEach
    void send() {
        order.warehouses = true;
        order.put(mugs);
        order.send();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the label is voided           | aL2     | 2 | aP2     | 0 | cancel
            one of the two is refunded    | aL2     | 1 | aP2     | 0 | cancel
            the box is cancelled          | aL2     | 2 | aX2     | 0 | ''
            the box leaves                | aL2     | 2 | aS2     | 2 | ''
            another box has left          | aS1 bL1 | 2 | aS1 bP1 | 1 | cancel
            it could be for the other box | aS1 bL1 | 1 | aS1 bP1 | 0 | unclear-refund
            """)
    void aRefundUnderALabelIsDecidedAgainWhenTheLabelIsVoided(
            String story, String before, int refunded, String after, int returned, String work) {
        read(before);
        refund(refunded);
        assertThat(units().returned()).isEqualTo(refunded);

        read(after);
        read(after);

        assertThat(units().returned()).as(story).isEqualTo(returned);
        assertThat(work()).as(story).isEqualTo(work);
    }

    @Test
    void aFullRefundUnderALabelEndsInACancelledOrder() {
        read("aL2");
        order.change(state -> state.refund("key", new Refund.Request(true, List.of(), null), "shop"));

        read("aP2");
        assertThat(work()).isEqualTo("cancel");
        read("aX2");

        assertThat(order.state.status()).isEqualTo(Status.CANCELLED);
        assertThat(units().cancelled()).isEqualTo(2);
    }

    @Test
    void aReturnFromBeforeTheLabelStands() {
        read("aS1 bP1");
        order.change(state -> state.refund(
                "key", new Refund.Request(false, List.of(new Refund.Part(null, sku(), 1, true)), null), "shop"));
        read("aS1 bL1");

        read("aS1 bP1");

        assertThat(units().returned()).isEqualTo(1);
        assertThat(work()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aConnectedStoresRefundStopsUnitsWhoseLabelIsVoided(boolean countsWhatItNeeds, boolean refundsFirst) {
        Order placed = order.state.placed();
        storeSays(placed, countsWhatItNeeds ? new StoreCount.Needed(0, 0, 2) : new StoreCount.Fulfilled(0, 0, 0));
        read("aL2");
        if (refundsFirst) {
            storeSays(placed, countsWhatItNeeds ? new StoreCount.Needed(1, 2, 0) : new StoreCount.Fulfilled(1, 2, 2));
        }

        read("aP2");
        storeSays(placed, countsWhatItNeeds ? new StoreCount.Needed(1, 0, 1) : new StoreCount.Fulfilled(1, 0, 0));
        assertThat(work()).isEqualTo("cancel");
        read("aX2");

        assertThat(units()).isEqualTo(new Units(1, 0, 0, 0, 0, 1, 0));
    }

    @ParameterizedTest
    @CsvSource({"aL2, aP2", "aS1 bL1, aS1 bP1"})
    void aReducedOrderIsRecalledOnceItsLabelIsVoided(String before, String after) {
        read(before);
        order.put(mugs.with("/lines/0/quantity", 1));
        assertThat(work()).isEqualTo("discrepancy");

        read(after);

        assertThat(work()).isEqualTo("cancel");
    }

    @Test
    void aCancellationThatALabelPreventedIsAskedForAgain() {
        read("aP2");
        order.change(state -> state.cancel("Cancelled"));
        order.change(state -> fulfilment().refuseRecall("It has its label"));
        read("aL2");
        assertThat(work()).isEqualTo("discrepancy");

        read("aP2");

        assertThat(work()).isEqualTo("cancel");
    }

    @ParameterizedTest
    @CsvSource({"aP2, false, cancel", "aP2, true, ''", "aS2, false, ''"})
    void aStoresCancellationUnderALabelWaitsForItToBeVoided(String after, boolean reopened, String work) {
        read("aL2");
        order.change(state -> state.cancelIfLabelIsVoided("Cancelled by shop"));
        if (reopened) {
            storeSays(order.state.placed(), new StoreCount.Needed(0, 2, 0));
        }

        read(after);

        assertThat(work()).isEqualTo(work);
        assertThat(order.state.cancelledBecause()).isEqualTo(work.isEmpty() ? null : "Cancelled by shop");
    }

    @Test
    void staffAreToldOfABoxThatIsSplitOffAndLabelledAfterAChangeOfAddress() {
        read("aP2");
        order.put(mugs.with("/shippingAddress/addressOne", "1 New Road"));
        changeInPlace();

        read("aP1 bL1");
        assertThat(fulfilment().discrepancy.explanation()).contains("may have the old address (shipment b)");

        read("aP1 bP1");
        assertThat(changeInPlace().parcels()).contains("b");
        read("aS1 bS1");
        assertThat(work()).isEmpty();
    }

    @Test
    void aBoxThatLeftWithTheNewAddressIsNotDoubtedWhenALaterOneGetsIt() {
        read("aP2");
        order.put(mugs.with("/shippingAddress/addressOne", "1 New Road"));
        changeInPlace();

        read("aS1 bP1");
        changeInPlace();
        read("aS1 bS1");

        assertThat(work()).isEmpty();
    }

    @Test
    void aHoldThatTakesThePlaceOfSomeoneElsesIsReleased() {
        read("aH1 bH1");
        order.change(state -> state.hold("Held by staff", state.holds()::holdAllByStaff));
        changeInPlace();
        read("aP1 bH1");
        changeInPlace();
        read("aH1 bH1");

        order.change(state -> state.holds().release(state.placed(), order.now));

        InPlaceChange release = changeInPlace();
        assertThat(release.kind()).isEqualTo(InPlaceChange.Kind.RELEASE);
        assertThat(release.parcels()).containsExactly("a");
    }

    /** The warehouse confirms the change that is due. */
    private InPlaceChange changeInPlace() {
        AtomicReference<InPlaceChange> asked = new AtomicReference<>();
        order.change(state -> asked.set(new InPlaceAttempt(state, fulfilment().id).begin()));
        order.change(state -> new InPlaceAttempt(state, fulfilment().id).confirm(asked.get(), order.now));
        return asked.get();
    }

    private void storeSays(Order placed, StoreCount count) {
        LineReport report = new LineReport.Read(Map.of(placed.lines().get(0).id(), count));
        order.change(state -> state.revise(placed, report, order.catalogue, false));
    }

    private void refund(int quantity) {
        order.change(state -> state.refund(
                "key", new Refund.Request(false, List.of(new Refund.Part(null, sku(), quantity)), null), "shop"));
    }

    /** A box is its id, whether it is in Preparation, on Hold, Labelled, Shipped or cancelled (X), and its units. */
    private void read(String boxes) {
        order.now = order.now.plusSeconds(120);
        List<Shipment> parcels = Stream.of(boxes.split(" ")).map(this::box).toList();
        Facts facts = new Facts(
                "theirs",
                boxes.matches(".X.") ? Facts.Verdict.CANCELLED : Facts.Verdict.OPEN,
                parcels,
                List.of(),
                new Seen<>(parcels.stream().map(Shipment::id).toList(), order.now));
        order.change(state -> fulfilment().learnFromRead(facts, order.now));
    }

    private Shipment box(String code) {
        Instant at = order.now;
        String id = code.substring(0, 1);
        char state = code.charAt(1);
        ShipmentStatus status = switch (state) {
            case 'S' -> ShipmentStatus.PRE_TRANSIT;
            case 'X' -> ShipmentStatus.CANCELLED;
            default -> ShipmentStatus.PREPARING;
        };
        WarehouseStep step = switch (state) {
            case 'L' -> WarehouseStep.LABELLED;
            case 'H' -> WarehouseStep.PAUSED;
            default -> WarehouseStep.UNLABELLED;
        };
        return new Shipment(
                id,
                new Seen<>(status, at),
                state == 'L' || state == 'S' ? new Seen<>(new Tracking("UPS", "1Z" + id, null), at) : null,
                new Seen<>(List.of(new Item(null, sku(), code.charAt(2) - '0')), at),
                new Seen<>(state == 'H' ? "On hold" : "", at),
                null,
                null,
                null,
                state == 'S' ? null : new Seen<>(step, at));
    }

    private String sku() {
        return fulfilment().contents().lines().get(0).sku();
    }

    private Fulfilment fulfilment() {
        return order.state.fulfilments().get(0);
    }

    private Units units() {
        return LineViews.of(order.state).get(0).units();
    }

    /** The tasks that the order calls for, apart from reads. */
    private String work() {
        return String.join(
                " ",
                RequiredWork.of(order.state).values().stream()
                        .map(required -> required.work().task())
                        .filter(task -> !task.equals(RequiredWork.POLL))
                        .toList());
    }
}
