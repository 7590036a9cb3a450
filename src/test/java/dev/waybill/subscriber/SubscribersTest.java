package dev.waybill.subscriber;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.testing.Mailbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubscribersTest {
    @AutoClose
    final Rig rig = new Rig();

    @AutoClose
    final Mailbox mailbox = new Mailbox();

    @Test
    void eachWebhookGetsItsOwnEventsAndASickOneHoldsUpNoOther() {
        try (StoreSandbox erp = StoreSandbox.start(rig.clock);
                StoreSandbox sick = StoreSandbox.start(rig.clock)) {
            sick.answer(400);
            rig.start("""
                    waybill:
                      subscribers:
                        erp: {type: webhook, url: '%s', secret: '${STORE_SECRET}', events: [order.received, 'shipment.*', 'dead_letter.*']}
                        sick: {type: webhook, url: '%s', secret: '${STORE_SECRET}'}
                    """.formatted(erp.url(), sick.url()));
            TestOrder order = TestOrder.mugs();

            rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z1");

            soon().until(() -> rig.deadLetters(order).size() == 4
                    && rig.lane("subscribers.erp").path("backlog").asInt() == 0);
            assertThat(erp.events())
                    .map(StoreSandbox.Received::type)
                    .containsExactly("order.received", "shipment.shipped");
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aBurstOfFailuresIsOneMail(Storage storage) throws Exception {
        rig.start(
                storage.overlay(),
                mailbox.overlay(),
                "waybill: {subscribers: {staff: {type: email, to: ops@shop.example}}}");
        rig.shipBob.refusePostcode("04101");
        List<TestOrder> orders = Stream.generate(TestOrder::mugs).limit(20).toList();
        orders.forEach(rig::put);
        orders.forEach(order -> rig.awaitHeard(order, "fulfilment.failed"));

        rig.clock.advance(Duration.ofMinutes(5));

        soon().until(() -> rig.lane("subscribers.staff").path("backlog").asInt() == 0);
        assertThat(mailbox.messages()).hasSize(1);
        MimeMessage mail = mailbox.messages().get(0);
        assertThat(mail.getSubject()).isEqualTo("Waybill: shipbob: 20 events");
        assertThat((String) mail.getContent())
                .contains(orders.stream().map(order -> "shop/" + order.id).toList())
                .contains("not deliverable");
    }

    @Test
    void aRefusedMailLoginPausesTheLaneAndLosesNoAlert() {
        rig.start(
                mailbox.overlay(),
                "waybill: {mail: {password: wrong}, subscribers: {staff: {type: email, to: ops@shop.example, digest: 1ms, events: order.received}}}");
        rig.put(TestOrder.mugs());
        soon().until(() ->
                rig.lane("subscribers.staff").path("fault").asString("").contains("refused the login"));

        rig.start(mailbox.overlay());

        soon().until(() -> mailbox.messages().size() == 1);
    }

    @Test
    void aMistypedEventAndMissingMailSettingsStopStartUp() {
        assertThatThrownBy(
                        () -> rig.start(
                                "waybill: {subscribers: {staff: {type: email, to: ops@shop.example, events: fulfillment.failed}}}"))
                .hasMessageContaining("staff.events: expected an event type")
                .hasMessageContaining("needs waybill.mail");
    }
}
