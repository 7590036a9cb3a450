package dev.waybill.store.woocommerce;

import static dev.waybill.store.woocommerce.WooOrderTest.json;
import static dev.waybill.store.woocommerce.WooOrderTest.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class WooCallsTest {
    private static final Call GET = Call.get("/orders/1");
    private static final Call POST = Call.post("/orders/1/notes", Map.of(), Map.of());

    private static Reply read(Call call, String body) {
        return new WooReplies().read(new Reply(200, "\uFEFF" + body.replace('\'', '"'), Instant.EPOCH), call);
    }

    private static StockUpdate update(String sku) {
        return new StockUpdate("woo", sku, sku, 5, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"400,REFUSED", "401,CREDENTIALS", "'''404''',TRANSIENT", "500,UNKNOWN_OUTCOME", "null,UNKNOWN_OUTCOME"})
    void anErrorUnderA200IsStillAnError(String status, Failure.Kind kind) {
        assertThatThrownBy(
                        () -> read(POST, "{'code': 'x', 'message': 'No.', 'data': {'status': %s}}".formatted(status)))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.kind()).isEqualTo(kind))
                .hasMessageContaining("No.");
    }

    @Test
    void anExpectedOneIsGivenItsStatusAndAPageIsNoSuccess() {
        assertThat(read(GET.expecting(404), "{'code': 'x', 'message': 'No.', 'data': {'status': 404}}")
                        .status())
                .isEqualTo(404);
        assertThatThrownBy(() -> read(Call.put("/orders/1", Map.of()), "<html>Back soon</html>"))
                .hasMessageContaining("not JSON");
    }

    @ParameterizedTest
    @CsvSource({"99,true,1", "100,true,2", "250,true,3", "100,false,2", "150,false,1"})
    void aListIsReadWholeWhetherOrNotItHasPages(int size, boolean hasPages, int calls) {
        WooPages pages = WooPages.of(WooPages.list("/refunds"));
        int made = 0;
        for (; pages.hasMore(); made++) {
            assertThat(pages.next().path())
                    .isEqualTo("/refunds?per_page=100" + (made == 0 ? "" : "&page=" + (made + 1)));
            IntStream ids =
                    hasPages ? IntStream.range(0, size).skip(made * 100L).limit(100) : IntStream.range(0, size);
            pages.add(reply(200, ids.mapToObj("{'id': %d}"::formatted).toList().toString()));
        }
        assertThat(pages.reply().list("")).hasSize(size);
        assertThat(made).isEqualTo(calls);
    }

    @Test
    void onlyTheProductWithThatVerySkuIsTaken() {
        Reply found = reply(
                200,
                "[{'id': 1, 'sku': 'A'}, {'id': 2, 'sku': 'a,b'}, {'id': 3, 'sku': 'A,B'}, {'id': 4, 'sku': 'A&amp;B'}]");
        assertThat(WooStock.products(found, update("A,B")))
                .containsExactly(found.json().get(2));
        assertThat(WooStock.products(found, update("A&B")))
                .containsExactly(found.json().get(3));
        assertThat(WooStock.products(found, update("a"))).isEmpty();
        assertThat(WooStock.search("A&B").path()).endsWith("sku=A%26B%2CA%26amp%3BB");
    }

    @Test
    void ordersPromiseWhatIsNeitherRestockedNorFulfilled() {
        JsonNode orders = json("""
                [{'id': 1, 'line_items': [{'sku': 'S', 'quantity': 2}, {'sku': 'S', 'quantity': '0.5'}, {'sku': 'L', 'quantity': 9}]},
                 {'id': 2, 'line_items': [{'sku': 'S', 'quantity': 3, 'meta_data': [{'key': '_restock_refunded_items', 'value': '1'}]}]},
                 {'id': 3, 'line_items': [{'sku': 'S', 'quantity': 4}], 'meta_data': [{'key': '_fulfillment_status', 'value': 'fulfilled'}]}]""");
        assertThat(WooStock.promised(orders, json("{'sku': 'S'}"))).isEqualTo(Map.of("1", 3, "2", 2));
    }

    @Test
    void aProductThatStaysOnSaleWithNoStockIsReported() {
        Call none = WooStock.set(json("{'id': 1}"), 0);
        WooStock.confirm(reply(200, "{'manage_stock': false, 'stock_status': 'outofstock'}"), none, update("S"));
        assertThatThrownBy(() -> WooStock.confirm(
                        reply(200, "{'manage_stock': false, 'stock_status': 'instock'}"), none, update("S")))
                .hasMessageContainingAll("S as instock", "stock management");
    }
}
