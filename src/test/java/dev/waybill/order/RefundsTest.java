package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import dev.waybill.text.Text;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class RefundsTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    private static String refund(String line) {
        return "{\"idempotencyKey\": \"%s\", \"lines\": [{%s, \"quantity\": 1}]}"
                .formatted(Text.newId(), line.replace('\'', '"'));
    }

    /** One mug has shipped, and ShipBob holds a second that was added since. */
    private static TestOrder oneShippedAndOneAdded() {
        TestOrder order = TestOrder.of("MUG", 1);
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z" + order.id);
        rig.put(order.and("MUG", 2));
        rig.awaitIdle(order);
        return order;
    }

    @Test
    void aReturnDoesNotSwallowTheUnitThatIsAddedAfterIt() {
        TestOrder order = TestOrder.of("MUG", 1);
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z1");

        rig.command(order, "/refunds", refund("'sku': 'MUG'"));
        rig.put(order.and("MUG", 2));

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("MUG: 1 atProvider, 1 returned");
        assertThat(rig.shipBob.orders(order.id)).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"true | MUG: 1 atProvider, 1 returned", "false | MUG: 1 shipped, 1 cancelled"})
    void aStoreCanSayWhichUnitItRefunds(boolean shipped, String places) {
        TestOrder order = oneShippedAndOneAdded();

        rig.command(order, "/refunds", refund("'id': 'MUG', 'shipped': " + shipped));

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly(places);
        rig.assertRefused(order, "/refunds", refund("'id': 'MUG', 'shipped': " + shipped), "has 0 such left");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"true | MUG: 1 atProvider, 1 returned", "false | MUG: 1 shipped, 1 cancelled"})
    void aRefundThatCouldBeForEitherIsPutToStaff(boolean shipped, String places) {
        TestOrder order = oneShippedAndOneAdded();

        rig.command(order, "/refunds", refund("'id': 'MUG'"));
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("kind").asString()).isEqualTo("unclear-refund");
        assertThat(rig.places(order)).containsExactly("MUG: 1 atProvider, 1 shipped");
        assertThat((shipped ? rig.replay(letter) : rig.resolve(letter, "")).status())
                .isEqualTo(200);

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly(places);
    }

    @Test
    void aFullRefundOfWhatHasShippedIsAReturnAndItsReplacementStillGoes() {
        TestOrder order = TestOrder.mugs();
        rig.shipBob.ship(rig.submit(order).shipmentIds().get(0), "UPS", "1Z3");

        rig.command(order, "/refunds", "{\"idempotencyKey\": \"r\", \"full\": true}");
        rig.put(order.and("MUG", 3));

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("MUG: 1 atProvider, 2 returned");
    }

    @Test
    void theQuestionEndsOnceBothUnitsHaveShipped() {
        TestOrder order = oneShippedAndOneAdded();
        rig.command(order, "/refunds", refund("'id': 'MUG'"));
        rig.awaitDeadLetter(order);

        rig.shipBob.ship(rig.shipBob.orders(order.id).get(1).shipmentIds().get(0), "UPS", "1Z2");

        rig.awaitIdle(order);
        assertThat(rig.places(order)).containsExactly("MUG: 1 shipped, 1 returned");
    }
}
