package dev.waybill.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.testing.TestOrder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingConditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GB | B            | b1 1aa       | true
            GB | B            | BT1 1AA      | false
            GB | B*           | BT1 1AA      | false
            GB | BT           | bt11aa       | true
            GB | B1           | B11AA        | true
            GB | B1           | B11 1AA      | false
            GB | B11          | B1 1AA       | false
            GB | W1           | W1A 1AA      | true
            GB | W1           | W10 4AA      | false
            GB | W1A          | w1a1aa       | true
            GB | W1A          | W1B 1AA      | false
            GB | PO30 5       | PO30  5TS    | true
            GB | PO30 5       | PO30 1TS     | false
            GB | sw1a1aa      | SW1A 1AA     | true
            GB | PA20..PA49   | PA34 4LD     | true
            GB | PA20..PA49   | PA3 4LD      | false
            GB | PH4..PH26    | PH19 1AA     | true
            GB | IV           | IV51         | true
            GB | B            | B            | false
            GB | N            | N/A          | false
            US | 90210        | 90210-1234   | true
            US | 90210        | 902101234    | true
            US | 90210-1234   | 90210        | false
            US | 041          | 04101        | true
            US | 41           | 4101         | false
            US | 900..961     | 96162        | true
            US | 900...961    | 96201        | false
            US | 9            |              | false
            CA | k1a          | K1A0B1       | true
            CA | K1A 0B1      | k1a-0b1      | true
            DE | 10           | D-10115      | true
            NL | 1000..1099   | 1012 ab      | true
            PL | 00-950       | PL 00950     | true
            JP | 100          | １００－０００１ | true
            """)
    void postcodesAreReadAsPeopleTypeThem(String country, String pattern, String typed, boolean matches) {
        assertThat(holds(
                        "country: %s, postcode: '%s'".formatted(country, pattern),
                        to(country).postcode(typed)))
                .isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource({
        "US, CA, california, true",
        "US, New York, n.y., true",
        "US, US-TX, tx, true",
        "US, Virginia, West Virginia, false",
        "US, CA, Calif, false",
        "US, CA, , false",
        "CA, QC, Québec, true",
        "CA, Québec, P.Q., true",
        "CA, NL, NF, true",
        "DE, Bavaria, DE-BY, true",
        "JP, 13, JP13, true",
        "GB, Scotland, SCT, true",
        "GB, Tyne & Wear, tyne and wear, true",
        "ES, Málaga, MALAGA, true"
    })
    void aRegionIsItsCodeOrItsName(String country, String wanted, String given, boolean matches) {
        assertThat(holds(
                        "country: %s, region: '%s'".formatted(country, wanted),
                        to(country).with("/shippingAddress/regionCode", given)))
                .isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource({"4101", "4101-1234", "901"})
    void aZipCodeWithoutItsLeadingZeroIsNoted(String typed) {
        PlannedOrder order = new PlannedOrder("country: US, postcode: '041', provider: a", "provider: b");

        assertThat(order.put(to("US").postcode(typed))).isEqualTo("b: MUG");
        assertThat(order.routedBy()).contains("rule 1 was passed over", "may have lost a leading zero");
    }

    @Test
    void aPlaceCountsOnlyInACountryWhereItMakesSense() {
        String rule = "country: [US, AU], region: [Washington, Victoria]";

        assertThat(holds(rule, to("US").with("/shippingAddress/regionCode", "WA")))
                .isTrue();
        assertThat(holds(rule, to("AU").with("/shippingAddress/regionCode", "WA")))
                .isFalse();
    }

    @Test
    void vendorsAndTagsComeFromTheStoreOrTheCatalogue() {
        assertThat(holds("vendor: acme*", TestOrder.mugs().with("/lines/0/vendor", "Acme Ltd")))
                .isTrue();
        assertThat(holds("vendor: '*'", TestOrder.mugs().with("/lines/0/properties/Vendor", "Typed by a shopper")))
                .isFalse();
        assertThat(holds("tag: vip", TestOrder.mugs().with("/tags", "gift, VIP")))
                .isTrue();
        assertThat(holds("tag: vip", TestOrder.mugs().with("/lines/0/tags", List.of("vip"))))
                .isTrue();
        assertThat(holds("tag: vip", TestOrder.mugs().with("/tags", List.of("not-vip"))))
                .isFalse();

        PlannedOrder order = new PlannedOrder("vendor: Acme, provider: a", "tag: fragile, provider: b", "provider: c");
        order.catalogue.bundles.put("SET", Map.of("LID", 1, "POT", 1));
        order.catalogue.properties.put("MUG", Map.of("Vendor", "Acme"));
        order.catalogue.properties.put("LID", Map.of("Vendor", "Brill", "Tags", "glass, fragile"));
        assertThat(order.put(TestOrder.of("SET", 1).and("MUG", 1).with("/lines/0/vendor", "Acme")))
                .isEqualTo("a: MUG POT, b: LID");
    }

    @Test
    void fieldsInAnotherFormAreUnknownAndRefuseNoOrder() {
        TestOrder odd = TestOrder.mugs()
                .with("/tags", List.of(Map.of("name", "vip")))
                .with("/giftMessage", Map.of("to", "Bo"))
                .with("/lines/0/vendor", Map.of("id", 7))
                .with("/lines/0/weightKg", "heavy");

        assertThat(new PlannedOrder("tag: '*', provider: a", "max-weight: 9kg, provider: a", "provider: b").put(odd))
                .isEqualTo("b: MUG");
    }

    @ParameterizedTest
    @CsvSource({"express*, true", "dyn:ups:*, true", "'03', true", "standard, false"})
    void aShippingMethodIsAnyOfItsNames(String pattern, boolean matches) {
        TestOrder order = TestOrder.mugs()
                .with("/shipping/category", "Express (1-2 days)")
                .with("/shipping/selectionKey", "dyn:ups:03");

        assertThat(holds("shipping-method: '" + pattern + "'", order)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min-value: 17 USD                         | USD | 8.50 | rule 1 (min-value: 17 USD)
            min-value: 17.01 USD                      | USD | 8.50 | rule 2 (any line)
            name: Cheap, max-value: [20 USD, 17 GBP]  | GBP | 8.50 | rule 1 (Cheap)
            max-value: 20 USD | JPY | 8.50 | rule 2 (any line) [rule 1 was passed over because it gives no amount in JPY]
            max-value: 20 USD |     | 8.50 | rule 2 (any line) [rule 1 was passed over because the order's currency is not known]
            max-value: 20 USD | USD |      | rule 2 (any line) [rule 1 was passed over because the price of MUG is not known]
            max-value: 20 USD, tag: vip               | USD |      | rule 2 (any line)
            """)
    void aValueNeedsEveryPriceAndTheSameCurrency(String rule, String currency, BigDecimal price, String reason) {
        PlannedOrder order = new PlannedOrder(rule + ", provider: a", "provider: b");

        order.put(TestOrder.mugs().with("/currency", currency).with("/lines/0/unitPrice", price));

        assertThat(order.routedBy()).isEqualTo(reason);
    }

    @Test
    void aWeightIsTheWholeOrdersAndZeroIsNoWeight() {
        PlannedOrder order = new PlannedOrder("min-weight: 11lb, provider: a", "max-weight: 4989g, provider: b");
        order.catalogue.bundles.put("SET", Map.of("POT", 2));
        order.catalogue.weights.put("POT", BigDecimal.ONE);
        TestOrder sent = TestOrder.mugs().and("SET", 2).with("/lines/0/weightKg", 0);

        assertThat(order.put(sent)).isEmpty();
        assertThat(order.state.obstacles).contains("rule 2 was passed over because the weight of MUG is not known");
        assertThat(order.put(sent.with("/lines/0/weightKg", 0.4))).isEqualTo("b: MUG POT");
        assertThat(order.put(sent.with("/lines/0/weightKg", 0.5))).isEqualTo("a: MUG POT");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            region: CA, provider: a                           | region: needs a country
            country: US, region: Califronia, provider: a      | 'Califronia' means nothing in US
            country: GB, postcode: PA20-PA49, provider: a     | 'PA20-PA49' means nothing in GB
            country: FR, postcode: 750-759, provider: a       | '750-759' means nothing in FR
            country: US, postcode: 961..900, provider: a      | '961..900' means nothing
            country: US, postcode: 90..961, provider: a       | '90..961' means nothing
            country: US, postcode: '9?2', provider: a         | '9?2' means nothing
            tag: [], provider: a                              | tag: is empty
            vendor: , provider: a                             | vendor: is empty
            min-value: 100, provider: a                       | expected an amount with its currency
            min-value: 100 USS1, provider: a                  | expected an amount with its currency
            min-value: [1 USD, 2 USD], provider: a            | gives USD twice
            min-value: 9 USD, max-value: 5 USD, provider: a   | is below min-value
            min-value: 1 USD, max-value: 5 GBP, provider: a   | the same currencies
            max-weight: 30, provider: a                       | expected a weight with its unit
            min-weight: 1kg, max-weight: 2lb, provider: a     | is below min-weight
            lowest-cost: [a, z]                               | lowest-cost: expected one of a, b, c, strict
            lowest-cost: [a, b], provider: a                  | only one of provider and lowest-cost
            in-stock: true, provider: a                       | goes with lowest-cost or keep-whole
            tag: vip                                          | provider: is missing
            provider: a}, {keep-whole: [a, b]                 | comes after rule 1, which takes every line
            """)
    void aBadRuleIsRefused(String rule, String fault) {
        assertThatThrownBy(() -> new PlannedOrder(rule)).hasMessageContaining(fault);
    }

    private static TestOrder to(String country) {
        return TestOrder.mugs().with("/shippingAddress/countryCode", country);
    }

    private static boolean holds(String conditions, TestOrder order) {
        return new PlannedOrder(conditions + ", provider: a", "provider: b")
                .put(order)
                .startsWith("a:");
    }
}
