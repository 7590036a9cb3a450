package dev.waybill.rate;

import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.Secret;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.FedExSandbox;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.StandIn;
import dev.waybill.sandbox.UpsSandbox;
import dev.waybill.storefront.Signatures;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatesTest {
    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final UpsSandbox ups = new UpsSandbox(rig.clock);

    static final FedExSandbox fedEx = rig.sandbox.fedEx();

    @BeforeAll
    static void start() {
        rig.start("""
                waybill:
                  stores:
                    shopify: {type: shopify, base-url: '%3$s', access-token: t, webhook-secret: s, since: 2026-01-01, rates: true}
                  providers: {shipbob: {shipping-methods: {standard: Economy, 'dyn:ups:03': UPS Ground}}}
                  routing:
                    - {country: US, region: Hawaii, postcode: "041", provider: acme}
                    - {sku: "ACME-*", provider: acme}
                    - {provider: shipbob}
                  carriers:
                    fedex: {type: fedex, base-url: '%2$s', %1$s}
                    ups: {type: ups, base-url: '%3$s', %1$s}
                  rates:
                    exchange-rates: {GBP: '1.25', JPY: '0.0064'}
                    origins: {shipbob: {country: US, region: IL, postal-code: '60804', city: Cicero, address: 1 Dock Road}}
                    flat:
                      standard: {name: Standard, prices: [{country: US, region: AK, price: 20}, {country: US, up-to-kg: 2, price: 5.99}, {country: US, price: 11}]}
                      rescue: {fallback-only: true, prices: [{price: 25}]}
                    carriers:
                      fedex: {account-number: '740561073', exclude-services: 'FIRST_*', markup-percent: 10}
                      ups: {account-number: A1B2C3}
                """.formatted(
                "client-id: %s, client-secret: '%s'".formatted(AccessTokens.CLIENT_ID, AccessTokens.CLIENT_SECRET),
                fedEx.baseUrl(),
                ups.baseUrl()));
        Map.of(
                        "SOFA",
                        "'packages': [{'weightKg': 20.04, 'lengthCm': 100.2, 'widthCm': 50, 'heightCm': 40}, {'weightKg': 5}], 'variants': [{'sku': 'SOFA'}]",
                        "PILLOW",
                        "'originCountry': 'PT', 'variants': [{'sku': 'PILLOW', 'lengthCm': 70, 'widthCm': 50, 'heightCm': 40}]",
                        "GLASS",
                        "'externalCarriers': false, 'variants': [{'sku': 'GLASS'}]",
                        "ACID",
                        "'variants': [{'sku': 'ACID', 'allowedShipping': ['dyn:*'], 'excludedShipping': ['dyn:fedex:*']}]")
                .forEach((id, rest) ->
                        rig.api.put("/products/" + id, ("{'name': 'Thing', " + rest + "}").replace('\'', '"')));
    }

    @BeforeEach
    void emptyTheCache() {
        rig.clock.advance(Duration.ofMinutes(6));
    }

    static ApiClient.Response ask(String country, String region, String currency, String... skus) {
        return rig.api.post(
                "/rates",
                Json.write(Map.of(
                        "store",
                        "shop",
                        "currency",
                        currency,
                        "destination",
                        Map.of("countryCode", country, "regionCode", region, "postalCode", "04101"),
                        "lines",
                        Arrays.stream(skus)
                                .map(sku -> Map.of("sku", sku, "quantity", 2))
                                .toList())));
    }

    static List<String> options(ApiClient.Response response, int group) {
        assertThat(response.status()).as(response.text()).isEqualTo(200);
        return response.json()
                .path("groups")
                .path(group)
                .path("options")
                .valueStream()
                .map(option -> option.path("selectionKey").asString() + " "
                        + option.path("price").asString())
                .toList();
    }

    @Test
    void routingSeesTheDestinationsRegionAndPostcode() {
        assertThat(ask("US", "HI", "USD", "MUG").json().at("/groups/0/provider").asString())
                .isEqualTo("acme");
    }

    @Test
    void aBasketIsSplitAsItsOrderWouldBeAndEachGroupPriced() {
        ApiClient.Response quote = ask("US", "ME", "USD", "MUG", "ACME-PAN");
        assertThat(options(quote, 0))
                .containsExactly(
                        "so:standard 5.99",
                        "dyn:ups:03 9.05",
                        "dyn:fedex:FEDEX_GROUND 11.11",
                        "dyn:fedex:FEDEX_2_DAY 27.5");
        assertThat(texts(quote.json().at("/groups/0/options"), "transitDays")).containsExactly("", "4", "3", "");
        assertThat(options(quote, 1)).containsExactly("so:standard 5.99");
        assertThat(quote.text()).contains("\"selected\":\"so:standard\"", "\"townCity\":\"Cicero\"", "\"total\":11.98");
        int calls = fedEx.calls("/rate").size();
        assertThat(ask("US", "ME", "USD", "MUG", "ACME-PAN").text()).isEqualTo(quote.text());
        assertThat(fedEx.calls("/rate")).hasSize(calls);
    }

    @Test
    void flatRatesGoByRegionAndWeightAndConvert() {
        assertThat(options(ask("US", "ak", "USD", "GLASS"), 0)).containsExactly("so:standard 20.0");
        assertThat(options(ask("US", "ME", "JPY", "GLASS", "SOFA"), 0)).containsExactly("so:standard 1719");
        assertThat(ask("US", "ME", "EUR", "MUG").status()).isEqualTo(400);
    }

    @Test
    void aProductsListsDecideWhatIsOffered() {
        assertThat(options(ask("US", "ME", "USD", "MUG", "ACID"), 0)).containsExactly("dyn:ups:03 9.05");
        ApiClient.Response abroad = ask("FR", "", "USD", "GLASS");
        assertThat(abroad.status()).isEqualTo(422);
        assertThat(abroad.text()).contains("2 x GLASS cannot be shipped to FR");
    }

    @Test
    void flatRatesStandInForCarriersThatFailOrHang() {
        fedEx.plan("/rate", StandIn.Mishap.HANG);
        ups.plan("/rating", StandIn.Mishap.UNAVAILABLE);
        ApiClient.Response quote = ask("US", "ME", "USD", "MUG");
        fedEx.release();
        assertThat(options(quote, 0)).containsExactly("so:standard 5.99", "so:rescue 25.0");
        assertThat(quote.json().at("/groups/0/options/0/fallbackReason").asString())
                .contains("fedex: no answer in time", "ups answered 503");
    }

    static ApiClient.Response ask(String destination, String lines) {
        return rig.api.post(
                "/rates",
                "{'store': 'shop', 'destination': {%s}, 'lines': [%s]}"
                        .formatted(destination, lines)
                        .replace('\'', '"'));
    }

    @Test
    void aBadAddressIsTheBasketsFaultAndNoOutage() {
        String nowhere = "'countryCode': 'US', 'regionCode': 'TX', 'postalCode': '00000'";
        ApiClient.Response refused = ask(nowhere, "{'sku': 'ACID', 'quantity': 1}");
        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.text()).contains("fedex: Destination postal code", "ups: The postal code 00000 is invalid");
        int calls = ups.calls("/rating").size();
        assertThat(ask(nowhere, "{'sku': 'ACID', 'quantity': 1}").text()).isEqualTo(refused.text());
        assertThat(ups.calls("/rating")).hasSize(calls);

        ApiClient.Response flat = ask(nowhere, "{'sku': 'MUG', 'quantity': 1}");
        assertThat(options(flat, 0)).containsExactly("so:standard 5.99");
        assertThat(flat.json().at("/groups/0/declined")).hasSize(2);
        assertThat(flat.text()).contains("\"fallback\":false");
        assertThat(options(ask("US", "ME", "USD", "MUG"), 0)).hasSize(4);
    }

    @Test
    void aCarrierThatIsDownMightHaveTakenWhatAnotherDeclines() {
        ups.plan("/rating", StandIn.Mishap.UNAVAILABLE);
        assertThat(ask(
                                "'countryCode': 'US', 'regionCode': 'TX', 'postalCode': '00000'",
                                "{'sku': 'ACID', 'quantity': 1}")
                        .status())
                .isEqualTo(503);
    }

    @Test
    void linesThatAreAlikeAreBothPackedAndDeclared() {
        String line = "{'sku': 'PILLOW', 'quantity': 1, 'weightKg': 1.23, 'unitPrice': 20}";
        ApiClient.Response quote = ask("'countryCode': 'US', 'postalCode': '00901-1234'", line + ", " + line);
        assertThat(texts(quote.json().at("/groups/0/lines"), "quantity")).containsExactly("1", "1");
        assertThat(ups.calls("00901").get(0).body())
                .contains(
                        "\"CountryCode\":\"PR\"",
                        "\"MonetaryValue\":\"40.00\"",
                        "\"Weight\":\"5.6\"",
                        "\"Length\":\"28\"");
        assertThat(fedEx.calls("00901").get(0).body()).contains("\"countryOfManufacture\":\"PT\"");
    }

    @Test
    void requestsCarryTheCataloguesPackagesAndPassTheSpecs() {
        assertThat(options(ask("CA", "ON", "USD", "SOFA"), 0))
                .contains("dyn:ups:03 9.05", "dyn:fedex:FEDEX_GROUND 11.11");
        assertThat(fedEx.calls("\"length\":101").get(0).body()).contains("\"value\":20.04");
        assertThat(ups.calls("\"Weight\":\"44.2\"").get(0).body()).contains("\"Length\":\"40\"", "InvoiceLineTotal");
        Map.of("fedex-rate.openapi.json", fedEx.calls("/rate"), "ups-rating.openapi.yaml", ups.calls("/rating"))
                .forEach((file, calls) -> {
                    OpenApi spec = OpenApi.loadOrSkip(file);
                    assertThat(calls)
                            .allSatisfy(
                                    call -> assertThat(spec.requestFaults(call)).isEmpty());
                });
    }

    @Test
    void shopifysCallbackGetsOnePriceForTheBasketInHundredths() {
        byte[] body = """
                {"rate": {"currency": "JPY", "destination": {"country": "US", "province": "ME", "postal_code": "04101", "city": null}, "items": [
                  {"sku": "MUG", "quantity": 1, "grams": 2500, "price": 850}, {"sku": "ACME-PAN", "quantity": 1, "grams": 100},
                  {"sku": "GIFT", "quantity": 9, "requires_shipping": false}]}}""".getBytes(UTF_8);
        String path = "/webhooks/stores/shopify/rates?token=";
        assertThat(rig.api.send("POST", path + "guess", body, Map.of()).status())
                .isEqualTo(401);
        assertThat(rig.api
                        .send("POST", path + Call.encode(Signatures.sign(new Secret("s"), "rates")), body, Map.of())
                        .text())
                .isEqualTo(
                        "{\"rates\":[{\"service_name\":\"Standard\",\"service_code\":\"so:standard\",\"description\":\"\",\"currency\":\"JPY\",\"total_price\":\"265500\"}]}");
    }

    @ParameterizedTest
    @CsvSource({"so:standard, Economy", "dyn:ups:03, UPS Ground", "dyn:fedex:FEDEX_2_DAY, FEDEX_2_DAY"})
    void anOrdersSelectionKeyPicksTheProvidersMethod(String key, String method) {
        assertThat(rig.submit(TestOrder.mugs().with("/shipping/selectionKey", key))
                        .request()
                        .path("shipping_method")
                        .asString())
                .isEqualTo(method);
    }
}
