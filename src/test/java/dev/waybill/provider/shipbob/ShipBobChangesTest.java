package dev.waybill.provider.shipbob;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Partners;
import dev.waybill.provider.Providers;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobAccount;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Addresses and holds that are changed at ShipBob, and what happens when they cannot be. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class ShipBobChangesTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              public-url: https://waybill.example
              routing:
                - {country: US, postcode: "99*", provider: acme}
                - {provider: shipbob}
            """);

    private final TestOrder order = TestOrder.mugs().and("TEA", 1);

    @AfterEach
    void reset() {
        rig.shipBob.account.allowEverything();
        rig.shipBob.clearFaults();
    }

    /** Returns ShipBob's two shipments, of which Waybill has not heard. */
    private List<Long> submitInTwoBoxes() {
        long id = rig.submit(order).id();
        rig.clock.advance(Duration.ofSeconds(1));
        return rig.shipBob.split(id, List.of(Map.of("MUG", 2), Map.of("TEA", 1)));
    }

    /** Each shipment that is not cancelled, as {@code OnHold 04101}. */
    private List<String> atShipBob() {
        rig.awaitIdle(order);
        return shipments();
    }

    private List<String> shipments() {
        rig.clock.advance(Duration.ofSeconds(2));
        return rig.shipBob.orders(order.id).stream()
                .flatMap(stored -> stored.shipmentIds().stream())
                .map(rig.shipBob::shipment)
                .map(box -> box.path("status").asString() + " "
                        + box.at("/recipient/address/zip_code").asString())
                .filter(box -> !box.startsWith("Cancelled"))
                .toList();
    }

    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"LOSE_REPLY", "UNAVAILABLE"})
    void everyShipmentGetsTheNewAddress(Fault fault) {
        submitInTwoBoxes();
        rig.shipBob.failChange(Stream.ofNullable(fault).toArray(Fault[]::new));

        rig.put(order.postcode("04102"));

        assertThat(atShipBob()).containsExactly("Processing 04102", "Processing 04102");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
        assertThat(rig.heard(order)).containsExactly("fulfilment.submitted");
    }

    @Test
    void aShipmentThatIsMadeLaterGetsItToo() {
        long id = rig.submit(order).id();
        rig.put(order.postcode("04102"));
        rig.awaitIdle(order);

        rig.shipBob.split(id, List.of(Map.of("MUG", 2), Map.of("TEA", 1)));
        rig.poll();

        assertThat(atShipBob()).containsExactly("Processing 04102", "Processing 04102");
    }

    @Test
    void anAddressThatIsChangedBackWhileAnAttemptIsInDoubtIsPutBack() {
        rig.submit(order);
        int calls = changeCalls().size();
        rig.shipBob.failChange(Fault.HANG_AFTER_STORING);
        rig.put(order.postcode("04102"));
        soon().until(() -> changeCalls().size() > calls);

        rig.put(order.postcode("04101"));
        rig.shipBob.release();

        assertThat(atShipBob()).containsExactly("Processing 04101");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aPickedShipmentThatKeepsTheOldAddressIsADeadLetter() {
        rig.shipBob.pick(submitInTwoBoxes().get(1));

        rig.put(order.postcode("04102"));

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("address has changed", "only part");
        soon().untilAsserted(() -> assertThat(shipments()).containsExactly("Processing 04101", "Processing 04102"));
        assertThat(rig.shipBob.orders(order.id).get(1).units()).isEqualTo(Map.of("MUG", 2));
    }

    @Test
    void theRestOfAnOrderThatHasBegunToShipIsReaddressedAndStaffAreTold() {
        rig.shipBob.ship(submitInTwoBoxes().get(0), "UPS", "1Z" + order.id);

        rig.put(order.postcode("04102"));

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("A parcel has already left");
        soon().untilAsserted(() -> assertThat(shipments()).containsExactly("Completed 04101", "Processing 04102"));
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 200, 500})
    void anAddressThatShipBobDoesNotTakeIsCancelledAndSentAgain(int status) {
        rig.submit(order);
        rig.shipBob.account.refuse(":updateAddress", status);

        rig.put(order.postcode("04102"));

        assertThat(atShipBob()).containsExactly("Processing 04102");
        assertThat(rig.shipBob.orders(order.id)).map(StoredOrder::cancelled).containsExactly(true, false);
        assertThat(rig.lane("providers.shipbob").hasNonNull("fault")).isFalse();
    }

    @Test
    void anAddressThatTheRulesSendElsewhereIsRoutedAgain() {
        rig.submit(order);

        rig.put(order.postcode("99501"));

        assertThat(atShipBob()).isEmpty();
        assertThat(rig.files(order)).hasSize(1);
    }

    @Test
    void aHoldIsNoExceptionAndOutlastsANewAddress() {
        submitInTwoBoxes();
        rig.shipBob.failChange(Fault.LOSE_REPLY);

        rig.command(order, "/hold", "{\"reason\": \"Customer rang\"}");
        assertThat(rig.awaitStatus(order, "waiting").at("/fulfilments/0/reason").asString())
                .contains("Customer rang");
        rig.put(order.postcode("04102"));
        assertThat(atShipBob()).containsExactly("OnHold 04102", "OnHold 04102");
        rig.poll();
        rig.command(order, "/release", "");

        assertThat(atShipBob()).containsExactly("Processing 04102", "Processing 04102");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");
        assertThat(rig.heard(order)).containsExactly("fulfilment.submitted");
    }

    @Test
    void aHoldThatIsLiftedAtShipBobIsPlacedAgainUntilItsTimeIsUp() {
        long box = rig.submit(order).shipmentIds().get(0);
        rig.put(order.with("/holdUntil", rig.clock.instant().plusSeconds(200).toString()));
        rig.awaitStatus(order, "waiting");

        rig.shipBob.resume(box);
        rig.clock.advance(Duration.ofSeconds(90));
        rig.api.post("/providers/shipbob/poll", "");
        soon().until(() -> rig.shipBob.shipment(box).path("status").asString().equals("OnHold"));

        rig.clock.advance(Duration.ofMinutes(2));
        assertThat(atShipBob()).containsExactly("Processing 04101");
    }

    @Test
    void aReleaseLeavesSomeoneElsesHoldAlone() {
        rig.shipBob.holdByHand(submitInTwoBoxes().get(0));
        rig.command(order, "/hold", "");
        assertThat(atShipBob()).containsExactly("OnHold 04101", "OnHold 04101");

        rig.command(order, "/release", "");

        assertThat(atShipBob()).containsExactly("OnHold 04101", "Processing 04101");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("exception");
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 200})
    void aHoldThatShipBobDoesNotTakeIsARecall(int status) {
        rig.submit(order);
        rig.shipBob.account.refuse("Hold", status);

        rig.command(order, "/hold", "");
        assertThat(atShipBob()).isEmpty();
        rig.command(order, "/release", "");

        assertThat(atShipBob()).containsExactly("Processing 04101");
    }

    @Test
    void aPickedShipmentThatCannotBeHeldIsADeadLetter() {
        rig.shipBob.pick(submitInTwoBoxes().get(1));

        rig.command(order, "/hold", "");

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("on hold", "only part");
        assertThat(shipments()).containsExactly("Processing 04101");
        rig.command(order, "/release", "");
        assertThat(atShipBob()).containsExactly("Processing 04101", "Processing 04101");
    }

    @Test
    void aParcelThatLeavesUnderAHoldIsADeadLetter() {
        long box = rig.submit(order).shipmentIds().get(0);
        rig.command(order, "/hold", "");
        rig.awaitIdle(order);

        rig.shipBob.ship(box, "UPS", "1Z" + order.id);

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("on hold", "already left");
    }

    @Test
    void aReleaseThatFailsIsADeadLetterThatCanBeReplayed() {
        rig.submit(order);
        rig.command(order, "/hold", "");
        rig.awaitIdle(order);
        rig.shipBob.account.refuse("bulkReleaseHold", 200);

        rig.command(order, "/release", "");
        JsonNode letter = rig.awaitDeadLetter(order, "change-in-place");
        rig.shipBob.account.allowEverything();
        rig.replay(letter);

        assertThat(atShipBob()).containsExactly("Processing 04101");
    }

    @Test
    void connectingLeavesOneWorkingSubscription() {
        ShipBobAccount account = rig.shipBob.account;
        account.withhold("webhooks_write", "/webhook");
        assertThat(connect().path("detail").asString()).contains("webhooks_read", "by hand");
        account.allowEverything();

        connect();
        assertThat(connect().at("/done/0").asString()).isEqualTo("Kept subscription ep_1");
        account.disableSubscriptions();
        Partners partners = rig.bean(Partners.class);
        assertThat(partners.check(rig.bean(Providers.class).find("shipbob").orElseThrow())
                        .detail())
                .contains("disabled");
        connect();

        assertThat(account.subscriptions()).singleElement().satisfies(only -> {
            assertThat(only.path("enabled").asBoolean()).isTrue();
            assertThat(only.path("url").asString()).isEqualTo("https://waybill.example/webhooks/providers/shipbob");
            assertThat(only.path("secret").asString()).isEqualTo(ShipBobSandbox.WEBHOOK_SECRET);
        });
    }

    /** Last by name, so that it sees every call. Those about holds are not in the spec file. */
    @Test
    void zEveryOtherCallFitsTheSpec() {
        OpenApi spec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
        assertThat(rig.shipBob.calls())
                .filteredOn(call -> !call.path().endsWith("Hold"))
                .allSatisfy(call -> {
                    assertThat(spec.requestFaults(call)).isEmpty();
                    assertThat(call.reply().isEmpty() ? List.of() : spec.replyFaults(call))
                            .isEmpty();
                });
    }

    private static JsonNode connect() {
        return rig.api.post("/providers/shipbob/connect", "").json();
    }

    private static List<ShipBobSandbox.Call> changeCalls() {
        return rig.shipBob.calls().stream()
                .filter(call -> call.path().contains("/shipment"))
                .toList();
    }
}
