package dev.waybill.shipment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers are made up. Their check digits were worked out apart from the code under test. */
class CarrierDirectoryTest {
    static final String FEDEX = "773141592653";
    static final String USPS = "9400111899314159265356";

    static String carrierOf(String stated, String number) {
        return CarrierDirectory.recognise(new Tracking(stated, number, null)).orElse(null);
    }

    static String link(String stated, String number, String country) {
        return CarrierDirectory.link(new Tracking(stated, number, null), country)
                .orElse(null);
    }

    /** With any other last digit, the number is no longer that carrier's. */
    @ParameterizedTest
    @CsvSource({
        "fedex, 773141592653",
        "fedex, 273141592653589",
        "fedex, 61290314159265358979",
        "fedex, 9622001900001234567000773141592653",
        "fedex, 1001900000000001000300773141592653",
        "ups, K3141592657",
        "usps, 420041019400111899314159265356",
        "usps, 4200410112349400111899314159265356",
        "usps, 03314159265358979327",
        "canada-post, 7314159265358971",
        "dhl, 3141592650",
        "dhl, 00340434314159265358",
        "ontrac, C13141592653584",
        "ontrac, D13141592653583",
        "dpd, 01314159265358K",
        "purolator, 333141592654",
        "australia-post, RR314159268AU",
        "china-post, RR314159268CN"
    })
    void aNumberIsKnownByItsShapeAndCheckDigit(String carrier, String number) {
        assertThat(carrierOf(null, number)).isEqualTo(carrier);
        int at = number.length() - (number.matches(".*[A-Z]{2}") ? 3 : 1);
        String mistyped =
                number.substring(0, at) + (Character.digit(number.charAt(at), 36) + 1) % 10 + number.substring(at + 1);
        assertThat(carrierOf(null, mistyped)).isNotEqualTo(carrier);
    }

    @ParameterizedTest
    @CsvSource({
        "amazon, TBA314159265358",
        "lasership, 1LS723141592653",
        "lasership, LX23141592",
        "dhl, JJD014600003141592653",
        "dhl, GM6031415926535897",
        "evri, H01HYA0031415926",
        "yodel, JD0002314159265358",
        "inpost, 631415926535897932384626",
        ", PO-3141592",
        ", ORD314159265",
        ", 31415926535897"
    })
    void aFormatWithNoCheckDigitNeedsAShapeOfItsOwn(String carrier, String number) {
        assertThat(carrierOf(null, number)).isEqualTo(carrier);
    }

    @Test
    void aNumberThatFitsTwoIsGivenToNeither() {
        String both = "333141592670";
        assertThat(carrierOf(null, both)).isNull();
        assertThat(carrierOf("Purolator", both)).isEqualTo("purolator");
        assertThat(carrierOf("FDEG", both)).isEqualTo("fedex");
    }

    /** It is then followed, and raises an alert when the carrier never scans it. */
    @ParameterizedTest
    @CsvSource({
        "ups, 1ZA1B2C30331415927",
        "usps, 9200190314159265358971",
        "usps, 92612903141592653589793230",
        "usps, 9400111899314159265356",
        "fedex, 9611020314159265358972",
        "royal-mail, RR314159268GB"
    })
    void aMistypedNumberOfAnUnmistakableShapeIsOnlyWeakEvidence(String carrier, String number) {
        String mistyped = number.replace("314", "315");
        assertThat(carrierOf("Bob's Vans", number)).isEqualTo(carrier);
        assertThat(carrierOf(null, mistyped)).isEqualTo(carrier);
        assertThat(carrierOf("Bob's Vans", mistyped)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "UPSMI, ups",
        "UPSMailInnovations, ups",
        "upsnextdayairsaver, ups",
        "UPS2ndDayAir, ups",
        "UPSN, ups",
        "UPS® SurePost, ups",
        "Pick up by UPS, ups",
        "UPS Worldwide Express Freight, ups",
        "TForce Freight (UPS Freight), tforce",
        "FDX, fedex",
        "FDXG, fedex",
        "fxsp, fedex",
        "FEDEX_GROUND, fedex",
        "FedExSmartPost, fedex",
        "USPSPriority, usps",
        "U.S. Postal Service, usps",
        "stamps_com, usps",
        "DhlEcs, dhl",
        "DHLeCommerce, dhl",
        "Deutsche Post DHL, dhl",
        "OnTracGround, ontrac",
        "Laser Ship, lasership",
        "CanadaPost, canada-post",
        "Amazon Shipping, amazon",
        "APC NJ, apc",
        "APC Overnight, apc-overnight",
        "APG eCommerce, apg",
        "DPDUK, dpd",
        "Hermes, evri",
        "Hermes Germany, hermes-germany",
        "GLS-US, gls",
        "AusPost, australia-post",
        "OSMWorldwide, osm",
        "Pitney Bowes, pitney-bowes",
        "Österreichische Post, austrian-post",
        "Japan Post, japan-post"
    })
    void aStatedCarrierWinsHoweverItIsWritten(String stated, String carrier) {
        assertThat(carrierOf(stated, USPS)).isEqualTo(carrier);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Upstate Couriers",
                "OnTrack Logistics",
                "Osmond Freight",
                "Pick ups",
                "Store pick-ups",
                "Yamato",
                "ヤマト運輸"
            })
    void anUnknownCarrierKeepsANumberThatFitsAnotherOnlyWeakly(String stated) {
        assertThat(carrierOf(stated, FEDEX)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "Other", "STANDARD", "Ground", "N/A", "2nd Day Air", "FreeShipping"})
    void plainWordsStateNoCarrier(String stated) {
        assertThat(carrierOf(stated, FEDEX)).isEqualTo("fedex");
    }

    @ParameterizedTest
    @CsvSource({
        ", 773141592653, inpost",
        "Other, 12345, inpost",
        ", 9400111899314159265356, usps",
        "GLS, 773141592653, gls",
        "Yamato, 773141592653, "
    })
    void theNumbersSettingOutranksOnlyAWeakFormat(String stated, String number, String carrier) {
        assertThat(CarrierDirectory.recognise(new Tracking(stated, number, null), Optional.of("inpost")))
                .isEqualTo(Optional.ofNullable(carrier));
    }

    @Test
    void aLinkLeavesOutTheBarcodesRouting() {
        assertThat(link(null, "420 04101 " + USPS, "US")).contains("usps.com").endsWith("=" + USPS);
        assertThat(link("UPSMI", "420041011234" + USPS, "US"))
                .contains("ups.com")
                .endsWith("=" + USPS);
        assertThat(link(null, "9622001900001234567000" + FEDEX, "US")).endsWith("trknbr=" + FEDEX);
    }

    @ParameterizedTest
    @CsvSource({
        "420 04101 9400111899314159265356, 9400111899314159265356",
        "4200410112349400111899314159265357, 9400111899314159265357",
        "4200410192612903141592653589793230, 92612903141592653589793230",
        "4200410103314159265358979327, 03314159265358979327",
        "9622001900001234567000773141592653, 773141592653",
        "'#1z999aa10123456784', 1Z999AA10123456784",
        "420041011234, 420041011234"
    })
    void aCarriersOwnNumberIsFoundInWhatWasWritten(String written, String own) {
        assertThat(CarrierDirectory.ownNumber(written)).isEqualTo(own);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N/A",
                "pending",
                "0",
                "see order 1234",
                "9.4001E+21",
                "9.4001E21",
                "1Z999AA10123456784, 1Z999AA10123456795",
                "773141592653 773141592664",
                "773141592653 and 773141592664",
                "773141592653/773141592664"
            })
    void textThatIsNotOneNumberGetsNoLink(String text) {
        assertThat(link("USPS", text, "US")).isNull();
    }

    @Test
    void aNumberGetsItsLinkHoweverItIsPrinted() {
        assertThat(link(null, "#" + USPS, "US")).endsWith("=" + USPS);
        assertThat(link("USPS", "420041011234 " + USPS, "US")).endsWith("=" + USPS);
        assertThat(link("Swiss Post", "99.00.123456.12345678", "CH")).endsWith("/99.00.123456.12345678");
    }

    @ParameterizedTest
    @CsvSource({
        "DPD UK, US, dpd.co.uk",
        "DPDLocal, DE, dpd.co.uk",
        "DPD (Ireland), GB, dpd.ie",
        "DPD Germany, GB, dpd.de",
        "DPD Delivery, GB, dpd.co.uk",
        "GLS-US, CA, gls-us.com"
    })
    void aCountryInTheNameOutranksTheDestination(String stated, String destination, String site) {
        assertThat(link(stated, "15501111111111", destination)).contains(site);
    }

    @Test
    void aLinkSuitsTheCarrierAndTheCountry() {
        assertThat(link("DPD", "1", "GB")).contains("dpd.co.uk");
        assertThat(link("DPD", "1", "DE")).contains("dpd.de");
        assertThat(link("OSM", USPS, "US")).contains("osmworldwide.com");
        assertThat(link("Pitney Bowes", USPS, "US")).contains("usps.com");
        assertThat(link("Pitney Bowes", FEDEX, "US")).isNull();
    }
}
