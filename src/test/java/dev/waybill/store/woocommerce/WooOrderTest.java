package dev.waybill.store.woocommerce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.order.Address;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Intake;
import dev.waybill.order.Line;
import dev.waybill.order.LineView;
import dev.waybill.order.Order;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Shipping;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.order.Units;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Snapshot;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class WooOrderTest {
    private final ObjectNode order = (ObjectNode) json("""
            {'id': 1, 'number': '1', 'status': 'processing', 'billing': {}, 'refunds': [],
             'shipping': {'first_name': 'Cy', 'address_1': '3 Quay St', 'city': 'Hof', 'country': 'DE'},
             'line_items': [{'id': 5, 'product_id': 30, 'variation_id': 0, 'quantity': 3, 'sku': 'MUG'}]}""");
    private final ObjectNode line = (ObjectNode) order.at("/line_items/0");
    private String product = "{'id': 30, 'type': 'simple', 'sku': 'MUG', 'virtual': false}";
    private String refunds = "[]";
    private String fulfillments = "[]";
    private boolean shipsAuthorised;
    private KnownOrder known;

    static JsonNode json(String text) {
        return Json.MAPPER.readTree(text.replace('\'', '"'));
    }

    static Reply reply(int status, String text) {
        return new Reply(status, json(text).toString(), Instant.EPOCH);
    }

    private Snapshot snapshot() {
        WooOrder read = new WooOrder(
                order,
                new WooOrder.Settings(
                        true,
                        false,
                        shipsAuthorised,
                        new WooFacts("kg", null, new GiftMessageKeys(List.of("Gift & note")))),
                known);
        for (Call call : read.extras()) {
            String answer = call.path().contains("/refunds")
                    ? refunds
                    : call.path().contains("/fulfillments") ? fulfillments : product;
            read.add(call, reply(answer.contains("'code'") ? 404 : 200, answer));
        }
        return read.snapshot();
    }

    private Snapshot.Live live() {
        return (Snapshot.Live) snapshot();
    }

    private void edit(JsonNode part, String fields) {
        ((ObjectNode) part).setAll((ObjectNode) json(fields));
    }

    private void know(Order placed, Status status, Units units) {
        List<Item> items = List.of(new Item("5", "MUG", units.shipped()));
        FulfilmentView.Parcel parcel =
                new FulfilmentView.Parcel("p", null, null, null, ShipmentStatus.IN_TRANSIT, null, null, false, items);
        List<FulfilmentView> parts = List.of(
                new FulfilmentView("f", "bob", status, null, null, null, null, false, items, null, List.of(parcel)));
        List<LineView> lines = List.of(new LineView("5", "MUG", null, units.total(), null, Map.of(), units));
        known = new KnownOrder(
                new Standing(placed, null, status, false, false, parts, List.of()),
                () -> new OrderQueries.OrderView(
                        "1", "woo", "1", status, true, parts, List.of(), List.of(), List.of(), null, null, lines));
    }

    private void writeEntities() {
        edit(order, """
                {'customer_note': 'Tom &amp; Jo', 'shipping_lines': [{'method_title': 'P&amp;P'}],
                 'meta_data': [{'key': 'Gift &amp; note', 'value': 'I &lt;3 you'}]}""");
        edit(order.path("shipping"), "{'company': 'Pots &amp; Pans', 'state': 'DE-BY'}");
        edit(
                line,
                "{'name': 'Cup &amp; saucer', 'sku': 'A&amp;B', 'meta_data': [{'key': 'Q&amp;A', 'value': 'x &gt; y'}]}");
    }

    /** As a version that decoded nothing stored it. */
    private static Order undecoded() {
        return new Order(
                "1",
                true,
                null,
                null,
                null,
                new Address("Cy", "Pots &amp; Pans", "3 Quay St", null, "Hof", "DE-BY", null, "DE", null),
                new Shipping("P&amp;P", null),
                List.of(new Line("5", "A&amp;B", "Cup &amp; saucer", 3, null, false, Map.of("Q&amp;A", "x &gt; y"))),
                "Tom &amp; Jo",
                null,
                null,
                Map.of(),
                "I &lt;3 you");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            O&#039;Neil &apos;&#8217;&#x2019; | O'Neil '’’
            &amp;lt; &amp;amp;                | &lt; &amp;
            &#127873; &eacute;&#36;1          | 🎁 é$1
            R&D; a&b &copy &#0; &#55357;      | R&D; a&b &copy &#0; &#55357;
            """)
    void entitiesAreDecodedOnce(String stored, String plain) {
        assertThat(WooValues.decode(stored)).isEqualTo(plain);
    }

    @Test
    void everyTextOfAnOrderIsDecoded() {
        writeEntities();
        Order read = live().order();
        assertThat(Arrays.asList(read.shipTo().company(), read.shipping().category(), read.notes(), read.giftMessage()))
                .containsExactly("Pots & Pans", "P&P", "Tom & Jo", "I <3 you");
        assertThat(read.lines())
                .containsExactly(new Line("5", "A&B", "Cup & saucer", 3, null, false, Map.of("Q&A", "x > y")));
    }

    @Test
    void anOrderThatWasSentWithEntitiesIsNotEditedByDecodingThem() {
        writeEntities();
        know(undecoded(), Status.SUBMITTED, new Units(0, 0, 3, 0, 0, 0, 0));
        assertThat(Intake.check(live().order())).isEqualTo(undecoded());

        edit(order.path("shipping"), "{'address_1': '9 Hill St'}");
        assertThat(live().order().shipTo().company()).isEqualTo("Pots & Pans");
    }

    @Test
    void oneThatHasNotBeenSentIsDecoded() {
        writeEntities();
        know(undecoded(), Status.WAITING, new Units(3, 0, 0, 0, 0, 0, 0));
        assertThat(live().order().shipTo().company()).isEqualTo("Pots & Pans");
    }

    @ParameterizedTest
    @CsvSource({"DE,DE-BY,BY", "JP,JP13,13", "US,DE,DE", "CA,CA,CA", "CN,CN2,CN2", "IT,ITALIA,ITALIA"})
    void aRegionsCodeLosesItsCountry(String country, String state, String code) {
        assertThat(WooAddress.region(country, state)).isEqualTo(code);
    }

    @Test
    void flagsAndNumbersMayBeText() {
        edit(line, "{'quantity': '3.0', 'product_id': '30', 'price': '8.50'}");
        edit(order, "{'refunds': [{'id': 9, 'total': '-8.50'}]}");
        product = "{'id': 30, 'virtual': 'yes'}";
        refunds = "[{'line_items': [{'quantity': '-1', 'meta_data': [{'key': '_refunded_item_id', 'value': '5'}]}]}]";
        fulfillments = Stream.of("'1'", "1", "true", "'0'", "false")
                .map(
                        "{'id': 1, 'is_fulfilled': %s, 'meta_data': [{'key': '_items', 'value': [{'item_id': '5', 'qty': '1'}]}]}"
                                ::formatted)
                .toList()
                .toString();
        assertThat(live().order().lines())
                .containsExactly(new Line("5", "MUG", "", 3, new BigDecimal("8.50"), true, Map.of()));
        assertThat(live().refunded()).isEqualTo(Map.of("5", 1));
        assertThat(live().fulfilled()).isEqualTo(Map.of("5", 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.5", "'2.5'", "null", "'some'"})
    void aQuantityThatIsNoWholeNumberIsRefused(String quantity) {
        edit(line, "{'quantity': %s}".formatted(quantity));
        assertThat(snapshot()).isInstanceOf(Snapshot.Refused.class);
    }

    @Test
    void aDeletedVariationHasNeitherItsParentsSkuNorItsWeight() {
        product = "{'id': 30, 'type': 'variable', 'sku': 'MUG', 'weight': '2'}";
        assertThat(live().order().lines().get(0).sku()).isEmpty();
        assertThat(live().facts().productOf("5").weightKg()).isNull();
    }

    @Test
    void goodsThatAreMadeVirtualAfterTheSaleStillShip() {
        know(live().order(), Status.SUBMITTED, new Units(0, 0, 3, 0, 0, 0, 0));
        product = "{'id': 30, 'virtual': true}";
        assertThat(live().order().physicalLines()).hasSize(1);
    }

    @Test
    void aVirtualProductThatIsDeletedStaysVirtual() {
        product = "{'id': 30, 'virtual': true}";
        know(live().order(), Status.SUBMITTED, new Units(0, 0, 0, 0, 3, 0, 0));
        edit(line, "{'product_id': 0, 'sku': null}");
        assertThat(live().order().physicalLines()).isEmpty();
    }

    @Test
    void switchedOffFulfillmentsNameThePathAndTheSetting() {
        fulfillments = "{'code': 'rest_no_route'}";
        assertThatThrownBy(this::snapshot)
                .hasMessageContainingAll("/wc/v3/orders/1/fulfillments", "tracking: fulfillments");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            on-hold, stripe, _stripe_charge_captured=no, AUTHORISED
            on-hold, woocommerce_payments, _intention_status=requires_capture _wcpay_fraud_outcome_status=allow, AUTHORISED
            on-hold, ppcp-gateway, _ppcp_paypal_intent=AUTHORIZE _ppcp_paypal_captured=false, AUTHORISED
            on-hold, square_credit_card, _wc_square_credit_card_charge_captured=no, AUTHORISED
            on-hold, stripe, _stripe_charge_captured=no _stripe_status_before_hold=on-hold, UNDER_REVIEW
            on-hold, woocommerce_payments, _intention_status=requires_capture _wcpay_fraud_outcome_status=review, UNDER_REVIEW
            on-hold, bacs, _stripe_charge_captured=no, UNPAID
            on-hold, stripe_sepa_debit, _stripe_charge_captured=no, UNPAID
            on-hold, stripe, _stripe_charge_captured=yes, UNPAID
            on-hold, stripe, _other=no, UNPAID
            on-hold, woocommerce_payments, _intention_status=processing, UNPAID
            failed, stripe, _stripe_charge_captured=no, UNPAID
            fraud-check, stripe, _stripe_charge_captured=no, UNPAID
            partially-paid, stripe, _stripe_charge_captured=yes, PARTLY_PAID
            """)
    void onlyAGatewaysOwnWordIsAnAuthorisation(String status, String method, String meta, WooPayment payment) {
        order.put("status", status).put("payment_method", method);
        Stream.of(meta.split(" "))
                .map(entry -> entry.split("="))
                .forEach(entry -> order.withArray("meta_data")
                        .addObject()
                        .put("key", entry[0])
                        .put("value", entry[1]));
        assertThat(WooPayment.of(order)).isEqualTo(payment);
        assertThat(live().order().paid()).isFalse();
        assertThat(live().partPayment()).isEqualTo(payment.part());

        shipsAuthorised = true;
        assertThat(live().order().paid()).isEqualTo(payment.part() == Snapshot.PartPayment.AUTHORISED);
        assertThat(live().hold() != null).isEqualTo(payment == WooPayment.UNDER_REVIEW);
    }

    @Test
    void waybillIsBehindIfALineHasGrownOrARefundOrSomeoneElsesParcelIsUndone() {
        Order twoOfThree =
                live().order().withLines(List.of(live().order().lines().get(0).withQuantity(2)));
        know(twoOfThree, Status.SHIPPED, new Units(0, 0, 0, 2, 0, 1, 0));
        assertThat(known.isUpToDateWith(live())).as("with no refund").isFalse();

        edit(order, "{'refunds': [{'id': 9}]}");
        refunds = "[{'line_items': [{'quantity': -1, 'meta_data': [{'key': '_refunded_item_id', 'value': '5'}]}]}]";
        assertThat(known.isUpToDateWith(live())).isTrue();

        know(twoOfThree, Status.SHIPPED, new Units(0, 0, 0, 2, 0, 0, 0));
        assertThat(known.isUpToDateWith(live()))
                .as("with a return and its replacement")
                .isFalse();

        edit(order, "{'refunds': []}");
        know(twoOfThree, Status.SHIPPED, new Units(0, 0, 0, 2, 1, 0, 0));
        assertThat(known.isUpToDateWith(live())).as("with staff's parcel gone").isFalse();
        fulfillments = "[{'is_fulfilled': '1', 'meta_data': [{'key': '_items', 'value': [{'item_id': 5, 'qty': 3}]}]}]";
        assertThat(known.isUpToDateWith(live())).isTrue();
    }
}
