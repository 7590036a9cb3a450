package dev.waybill.rate;

import static dev.waybill.rate.RateRequestsTest.CICERO;
import static dev.waybill.rate.RateRequestsTest.FEDEX;
import static dev.waybill.rate.RateRequestsTest.PORTLAND;
import static dev.waybill.rate.RateRequestsTest.UPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.carrier.Declined;
import dev.waybill.carrier.RatingApi;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateRepliesTest {
    static List<String> read(RatingApi carrier, int status, String body) {
        return carrier
                .read(
                        new Reply(status, body.replace('\'', '"'), Instant.EPOCH),
                        RateRequestsTest.request(CICERO, PORTLAND))
                .stream()
                .map(price -> price.serviceCode() + " " + price.amount() + " " + price.currency())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "fedex, DESTINATION.POSTALCODE.MISSING.ORINVALID, Destination postal code missing or invalid., true",
        "fedex, RATE.LOCATION.NOSERVICE, No service for this origin / destination combination., true",
        "fedex, CRSVZIP.CODE.INVALID, No service to this ZIP., true",
        "fedex, PACKAGE.WEIGHT.EXCEEDED, Too heavy., true",
        "fedex, ORIGINZIPCODE.SERVICE.ERROR, No service., false",
        "fedex, COUNTRY.POSTALCODE.INVALID, The origin postal code is missing., false",
        "fedex, ACCOUNT.NUMBER.MISMATCH, No match., false",
        "fedex, SERVICE.UNAVAILABLE.ERROR, Try later., false",
        "ups, 111285, The postal code 04101 is invalid for TX United States., true",
        "ups, 111286, ME is not a valid state for the specified shipment., true",
        "ups, 111210, No service., true",
        "ups, 111035, Too heavy., true",
        "ups, 999999, Missing/Invalid ShipTo PostalCode, true",
        "ups, 111285, The postal code 60804 is invalid for IL United States., false",
        "ups, 999999, The postal code is not served., true",
        "ups, 110046, Missing Ship From Postal Code, false",
        "ups, 112111, Bad shipper number., false",
        "ups, 999999, Something new., false"
    })
    void anErrorIsTheBasketsOnlyIfItSaysSoWhateverTheStatus(
            String carrier, String code, String message, boolean baskets) {
        String errors = "{'errors': [{'code': '%s', 'message': '%s'}]}".formatted(code, message);
        for (int status : List.of(200, 400)) {
            assertThatThrownBy(() -> read(
                            carrier.equals("ups") ? UPS : FEDEX,
                            status,
                            carrier.equals("ups") ? "{'response': " + errors + "}" : errors))
                    .isInstanceOf(baskets ? Declined.class : Failure.class)
                    .hasMessageContaining(message);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html>",
                "{'output': {}, 'RateResponse': {}}",
                "{'output': {'rateReplyDetails': [{'serviceType': 'A'}]}, 'RateResponse': {'RatedShipment': [{'Service': {'Code': '03'}}]}}",
                "{'output': {'rateReplyDetails': [], 'alerts': [{'code': 'X', 'message': 'Rating is unavailable'}]},"
                        + " 'RateResponse': {'Response': {'ResponseStatus': {'Code': '0'}}, 'RatedShipment': []}}"
            })
    void aSuccessWithNoPricesIsAnOutageAndNotAPlaceThatIsNotServed(String body) {
        assertThatThrownBy(() -> read(FEDEX, 200, body)).isInstanceOf(Failure.class);
        assertThatThrownBy(() -> read(UPS, 200, body)).isInstanceOf(Failure.class);
    }

    @Test
    void fedExsOwnPriceComesBeforeTheListsAndZeroIsNoPrice() {
        assertThat(read(FEDEX, 200, """
                {'output': {'alerts': [{'code': 'DESTINATION.STATE.CHANGED'}], 'rateReplyDetails': [
                  {'serviceType': 'A', 'ratedShipmentDetails': [
                    {'rateType': 'LIST', 'totalNetCharge': 9, 'currency': 'USD'},
                    {'rateType': 'ACCOUNT', 'totalNetCharge': 2, 'currency': 'KUD'}]},
                  {'serviceType': 'B', 'ratedShipmentDetails': [
                    {'rateType': 'PREFERRED', 'totalNetCharge': '5.50', 'currency': null, 'shipmentRateDetail': {'currency': 'USD'}},
                    {'rateType': 'ACCOUNT', 'totalNetCharge': 4, 'currency': 'UKL'}]},
                  {'serviceType': 'C', 'ratedShipmentDetails': {'rateType': 'LIST', 'totalNetCharge': 7, 'currency': 'USD'}},
                  {'serviceType': 'D', 'ratedShipmentDetails': [{'rateType': 'ACCOUNT', 'totalNetCharge': 0, 'currency': 'USD'}]}]}}""")).containsExactly("A 2 KWD", "B 5.50 USD", "C 7 USD");
    }

    @Test
    void upssPublishedPriceCountsWhereNoneIsNegotiated() {
        assertThat(read(UPS, 200, """
                {'RateResponse': {'Response': {'ResponseStatus': {'Code': '1'}, 'Alert': {'Code': '110971'}}, 'RatedShipment': [
                  {'Service': {'Code': '11'}, 'TotalCharges': {'CurrencyCode': 'CAD', 'MonetaryValue': '12.00'},
                   'NegotiatedRateCharges': {'TotalCharge': {'CurrencyCode': 'CAD', 'MonetaryValue': '0.00'}}},
                  {'Service': {'Code': '65'}, 'TotalCharges': {'CurrencyCode': 'CAD', 'MonetaryValue': ''}}]}}""")).containsExactly("11 12.00 CAD");
    }
}
