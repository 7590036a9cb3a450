package dev.waybill.provider.shipbob;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.TestOrder;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class OrderFieldsTest {
    private static final String B2B =
            "order-type: B2B, carrier-type: Freight, payment-term: Prepaid, retailer-program: Acme, tags: {insert: spring}";

    /** Texts as long as the API takes, with any characters in them. */
    @Test
    void anyOrderGivesAValidRequest() {
        OpenApi spec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
        Random random = new Random(20261224);
        List<ShipBobSettings> settings = List.of(Accounts.settings(""), Accounts.settings(B2B));
        for (int run = 0; run < 300; run++) {
            Supplier<String> text = () -> "x"
                    + random.ints(new int[] {0, 12, 49, 50, 299, 300, 500, 999}[random.nextInt(8)], 0, 7)
                            .mapToObj(List.of("a", "7", "@", ".", " ", "é", "\uD83C\uDF81")::get)
                            .collect(joining());
            Supplier<String> maybe = () -> random.nextBoolean() ? null : text.get();
            Order order = new Order(
                    text.get(),
                    true,
                    null,
                    random.nextBoolean() ? "USD" : "EUR",
                    maybe.get(),
                    new Address(
                            text.get(),
                            maybe.get(),
                            text.get(),
                            maybe.get(),
                            text.get(),
                            maybe.get(),
                            maybe.get(),
                            "US",
                            maybe.get()),
                    new Shipping(maybe.get(), maybe.get()),
                    List.of(new Line(
                            Long.toString(random.nextLong() >>> random.nextInt(64)),
                            "MUG",
                            maybe.get(),
                            1 + random.nextInt(9),
                            random.nextBoolean() ? null : BigDecimal.TEN,
                            false,
                            Map.of())),
                    null,
                    LocalDate.of(random.nextInt(12_000), 3, 4),
                    null,
                    Map.of(),
                    maybe.get());
            ShipBobSales.Sale sale = new ShipBobSales.Sale(
                    List.of("shopify", "woocommerce", "merchello").get(run % 3),
                    Instant.EPOCH,
                    List.of(text.get()),
                    Map.of("MUG", text.get()));

            NewOrder sent = new OrderFields(settings.get(run % 2), remark -> {}).of("r", order, sale);

            assertThat(spec.requestFaults(new ShipBobSandbox.Call(
                            Instant.EPOCH,
                            "POST",
                            "/2026-01/order",
                            "",
                            Map.of("authorization", "Bearer t", "shipbob_channel_id", "1"),
                            Json.write(sent),
                            201,
                            "")))
                    .isEmpty();
        }
    }

    @Test
    void theSaleAndTheSettingsAreSentAndWhatDoesNotFitIsRemarkedOn() {
        Order order = Json.read(
                TestOrder.mugs()
                        .with("/shipping", Map.of())
                        .with("/number", "PO-7")
                        .with("/giftMessage", "x".repeat(501))
                        .with("/shippingAddress/phone", "5".repeat(51))
                        .json()
                        .replace("\"id\":\"MUG\"", "\"id\":\"12\""),
                Order.class);
        List<String> remarks = new ArrayList<>();

        NewOrder sent = new OrderFields(Accounts.settings(B2B), remarks::add)
                .of(
                        "r",
                        order,
                        new ShipBobSales.Sale(
                                "shopify", null, List.of("vip", "t".repeat(51)), Map.of("MUG", "036000291452")));

        assertThat(Json.write(sent).replace('"', '\''))
                .contains(
                        "'type':'B2B'",
                        "'gtin':'036000291452','upc':'036000291452','external_line_id':12",
                        "'sales_channel':'shopify'",
                        "'tags':[{'name':'insert','value':'spring'},{'name':'vip','value':'true'}]",
                        "'shipping_terms':{'carrier_type':'Freight','payment_term':'Prepaid'}",
                        "'retailer_program_data':{'purchase_order_number':'PO-7','retailer_program_type':'Acme'}")
                .doesNotContain("gift_message", "phone_number");
        assertThat(remarks).hasSize(3).allMatch(remark -> remark.startsWith("ShipBob is not sent"));
    }
}
