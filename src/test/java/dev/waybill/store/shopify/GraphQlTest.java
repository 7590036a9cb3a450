package dev.waybill.store.shopify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.outbox.Failure;
import dev.waybill.sandbox.ShopifySchema;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests to Shopify, and the failures that it answers with a 200. */
class GraphQlTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'errors': [{'message': 'a'}, {'extensions': {'code': 'THROTTLED'}}]} | THROTTLED",
                "{'data': {'order': null}, 'errors': [{'path': ['order'], 'extensions': {'code': 'ACCESS_DENIED'}}]} | CREDENTIALS",
                "{'errors': [{'extensions': {'code': 'SHOP_INACTIVE'}}]} | CREDENTIALS",
                "{'errors': [{'extensions': {'code': 'MAX_COST_EXCEEDED'}}]} | REFUSED",
                "{'data': {'order': null}, 'errors': [{'extensions': {'code': 'NOVEL'}}]} | UNKNOWN_OUTCOME",
                "{'data': {}, 'errors': [{'path': ['optional'], 'extensions': {'code': 'INTERNAL_SERVER_ERROR'}}]} | UNKNOWN_OUTCOME",
                "{'data': {}, 'errors': 'Not Found'} | UNKNOWN_OUTCOME",
                "<html> | UNKNOWN_OUTCOME",
                "{'data': {'a': {'userErrors': [{'message': 'No'}]}}} | REFUSED",
                "{'data': {'a': {'userErrors': [{'code': 'IDEMPOTENCY_CONCURRENT_REQUEST'}]}}} | TRANSIENT",
                "{'data': {'a': {'userErrors': [{'code': 'CHANGE_FROM_QUANTITY_STALE'}]}}} | NOT_YET"
            })
    void aFailureUnderA200HasItsKind(String body, Failure.Kind kind) {
        assertThatThrownBy(() -> new GraphQl().check(Replies.of(body)))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.kind()).isEqualTo(kind));
    }

    @Test
    void aConnectionThatNeverEndsIsAFailure() {
        String page =
                "{'data': {'inventoryItems': {'nodes': [], 'pageInfo': {'hasNextPage': true, 'endCursor': 'c'}}}}";

        assertThatThrownBy(
                        () -> Replies.readAll(new ShopifyStock("MUG", List.of(), any -> 0), call -> Replies.of(page)))
                .hasMessageContaining("same page twice");
    }

    @Test
    void everyOperationIsValidAloneAndWithinTheLimitOnCost() throws IOException {
        ShopifySchema schema = new ShopifySchema();
        List<String> queries = Pattern.compile("(?m)^(?:query|mutation) (\\w+)")
                .matcher(Text.resource("shopify.graphql"))
                .results()
                .map(found -> Replies.requestOf(GraphQl.call(found.group(1), Map.of()))
                        .path("query")
                        .asString())
                .toList();

        assertThat(queries).hasSizeGreaterThan(15).allSatisfy(query -> {
            assertThat(schema.faults(query)).isEmpty();
            assertThat(ShopifySchema.cost(query, 25)).as(query).isBetween(1, 1000);
        });
        assertThat(ShopifySchema.cost("{ a(first: 100) { nodes { b(first: 10) { nodes { id } } } } }", 0))
                .isGreaterThan(1000);
    }

    @Test
    void aCompanyIsNamedOnlyIfItCarriesEveryNumberAndLinksKeepTheirPlaces() {
        Label ups = label("ups ground", "1Z1", "https://ups.example/1Z1");

        assertThat(Json.write(Label.input(List.of(ups, label("UPS", "1Z2", null)))))
                .isEqualTo(
                        "{\"company\":\"UPS\",\"numbers\":[\"1Z1\",\"1Z2\"],\"urls\":[\"https://ups.example/1Z1\"]}");
        assertThat(Json.write(Label.input(List.of(label("Van Co", "V1", "see our site"), ups))))
                .isEqualTo("{\"numbers\":[\"1Z1\",\"V1\"],\"urls\":[\"https://ups.example/1Z1\"]}");
    }

    private static Label label(String carrier, String number, String url) {
        return Label.of(new Parcel("1", carrier, number, url, ShipmentStatus.PRE_TRANSIT, null, null, false, List.of()))
                .orElseThrow();
    }
}
