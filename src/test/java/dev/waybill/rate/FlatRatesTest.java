package dev.waybill.rate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.carrier.Place;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatRatesTest {
    @ParameterizedTest
    @CsvSource({
        "US, AK, '', true",
        "US, Alaska, '', true",
        "US, US-HI, '', true",
        "US, '', 99501, true",
        "US, '', 00903, true",
        "PR, '', 00903, true",
        "US, ME, 04101, false",
        "US, '', '', false",
        "GU, '', 96910, false"
    })
    void aRegionIsMatchedHoweverItIsGiven(String country, String region, String postcode, boolean fits) {
        FlatRates.Tier far = new FlatRates.Tier(List.of("US"), List.of("AK", "Hawaii", "PR"), null, BigDecimal.TEN);

        assertThat(far.covers(new Place(country, region, postcode, "", "", true)))
                .isEqualTo(fits);
    }
}
