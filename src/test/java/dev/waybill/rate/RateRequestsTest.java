package dev.waybill.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Declined;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.carrier.fedex.FedExRating;
import dev.waybill.carrier.ups.UpsRating;
import dev.waybill.catalog.product.Carton;
import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.sandbox.FedExRates;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.StandIn;
import dev.waybill.sandbox.UpsRates;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RateRequestsTest {
    static final RatingApi FEDEX = new FedExRating();
    static final RatingApi UPS = new UpsRating();
    static final String CICERO = "US|IL|60804|Cicero";
    static final String PORTLAND = "US|ME|04101|Portland";

    private static final List<String> PLACES = List.of(
            CICERO,
            "US|Maine|04101-1234|",
            "US|PR|00901|San Juan",
            "US||96910|",
            "PR||00901|",
            "CA||k1a 0b1|Ottawa",
            "GB|Gwynedd|LL61 5UJ|Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch",
            "PL||00-950|Warszawa",
            "DE|DE-BY|80331|München",
            "FR||75001|",
            "BR|SP|01.310-100|São Paulo",
            "AU|NSW|2000|Sydney",
            "JP|JP-13|１００-０００１|東京",
            "HK|Kowloon||Hong Kong",
            "AE||we do not have one|Dubai");

    static Place place(String written) {
        String[] parts = (written + "|").split("\\|", -1);
        return new Place(parts[0], parts[1], parts[2], parts[3], parts[4], true);
    }

    static RatingApi.Request request(String from, String to, List<Carton> cartons) {
        return request(new Consignment(place(from), place(to), cartons, BigDecimal.TEN, "USD"));
    }

    static RatingApi.Request request(String from, String to) {
        return request(from, to, List.of(BoxesTest.unit(1)));
    }

    static RatingApi.Request request(Consignment consignment) {
        return new RatingApi.Request("A1B2C3", consignment.origin(), consignment, LocalDate.of(2026, 12, 1));
    }

    static JsonNode body(RatingApi carrier, RatingApi.Request request) {
        return Json.MAPPER.readTree(Json.write(carrier.ask(request).payload()));
    }

    /** Between every two places, with boxes and values drawn from a seed. */
    static Stream<RatingApi.Request> everyLane() {
        Random random = new Random(15);
        return PLACES.stream()
                .flatMap(from -> PLACES.stream().map(to -> {
                    List<Carton> cartons = Stream.generate(
                                    () -> random.nextInt(9) == 0 ? BoxesTest.unit(0) : BoxesTest.anyUnit(random))
                            .limit(1 + random.nextInt(3))
                            .toList();
                    BigDecimal value = new BigDecimal(
                            List.of("0", "0.4", "19.999", "123456789012").get(random.nextInt(4)));
                    Consignment.Goods goods = new Consignment.Goods(
                            "Mug ".repeat(1 + random.nextInt(200)), 2, value, BigDecimal.ZERO, null);
                    return request(new Consignment(
                            place(from),
                            place(to + "|" + "Long Road ".repeat(random.nextInt(6))),
                            cartons,
                            value,
                            List.of("USD", "GBP", "JPY", "EUR").get(random.nextInt(4)),
                            Collections.nCopies(List.of(0, 1, 2, 1000).get(random.nextInt(4)), goods)));
                }));
    }

    @Test
    void everyRequestMeetsTheConditionsThatTheSpecsGiveInWords() {
        assertThat(everyLane()).hasSize(225).allSatisfy(request -> {
            assertThat(FedExRates.faults(body(FEDEX, request))).isEmpty();
            assertThat(UpsRates.faults(body(UPS, request))).isEmpty();
        });
    }

    @Test
    void everyRequestPassesItsSpec() {
        Map.of("fedex-rate.openapi.json", FEDEX, "ups-rating.openapi.yaml", UPS).forEach((file, carrier) -> {
            OpenApi spec = OpenApi.loadOrSkip(file);
            Map<String, String> headers = Map.of("authorization", "Bearer t", "content-type", "application/json");
            assertThat(everyLane()).allSatisfy(request -> {
                Call call = carrier.ask(request);
                assertThat(spec.requestFaults(new StandIn.Heard(
                                "POST " + call.path(), "", headers, Json.write(call.payload()), 0, "")))
                        .isEmpty();
            });
        });
    }

    @ParameterizedTest
    @CsvSource({
        "US|us-me|04101 1234|, US ME 04101",
        "US|Calif.|90210|, US CA 90210",
        "US||73301|, US TX 73301",
        "US|ZZ|04101|, US ZZ 04101",
        "US|Puerto Rico|00901|, PR PR 00901",
        "US|VI|00802|, VI  00802",
        "CA|Québec|h2x 1y4|, CA QC H2X 1Y4",
        "CA||X0A 0H0|, CA NU X0A 0H0",
        "LV||LV-1050|, LV  1050"
    })
    void anAddressIsWrittenAsCarriersWriteIt(String typed, String sent) {
        JsonNode address = body(FEDEX, request(CICERO, typed)).at("/requestedShipment/recipient/address");
        assertThat(String.join(
                        " ",
                        Stream.of("countryCode", "stateOrProvinceCode", "postalCode")
                                .map(field -> Json.text(address, field))
                                .toList()))
                .isEqualTo(sent);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"US|ME||Portland", "US|ME|4101|", "DE|||Berlin", "GB||ask at the door|Leeds", "HK|||", "||1|Town"
            })
    void anIncompleteAddressIsTheShoppersFaultUnlessItIsTheOrigin(String address) {
        for (RatingApi carrier : List.of(FEDEX, UPS)) {
            assertThatThrownBy(() -> carrier.ask(request(CICERO, address))).isInstanceOf(Declined.class);
            assertThatThrownBy(() -> carrier.ask(request(address, CICERO)))
                    .isInstanceOf(Failure.class)
                    .hasMessageContaining("rates.origins");
        }
    }

    @Test
    void boxesThatARequestCannotHoldAreDeclined() {
        List<Carton> hundred = Collections.nCopies(100, BoxesTest.unit(1));
        assertThat(UpsRates.faults(body(UPS, request(CICERO, PORTLAND, hundred))))
                .isEmpty();
        assertThatThrownBy(() -> FEDEX.ask(request(CICERO, PORTLAND, hundred))).isInstanceOf(Declined.class);
        assertThatThrownBy(() -> FEDEX.ask(request(CICERO, PORTLAND, List.of(BoxesTest.unit(1, 1000, 1, 1)))))
                .isInstanceOf(Declined.class);
        assertThatThrownBy(() -> UPS.ask(request(CICERO, PORTLAND, List.of(BoxesTest.unit(5000)))))
                .isInstanceOf(Declined.class);
    }

    @Test
    void upsIsToldTheValueInTheOriginsCurrency() {
        RatingApi.Request plain = request("GB||M1 1AE|", PORTLAND);
        RatingApi.Request converted = new RatingApi.Request(
                "A1B2C3", plain.origin(), plain.consignment(), plain.today(), BigDecimal.valueOf(8));
        assertThat(body(UPS, converted).at("/RateRequest/Shipment/InvoiceLineTotal"))
                .hasToString("{\"CurrencyCode\":\"GBP\",\"MonetaryValue\":\"8.00\"}");
    }
}
