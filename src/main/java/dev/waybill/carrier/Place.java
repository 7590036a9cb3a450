package dev.waybill.carrier;

import java.util.Currency;
import java.util.Locale;
import java.util.Optional;

/** Where a consignment starts or ends. What is not known is empty. */
public record Place(
        String countryCode,
        String regionCode,
        String postalCode,
        String townCity,
        String addressOne,
        boolean residential) {
    /** The ISO code of its country's currency. */
    public Optional<String> currency() {
        try {
            return Optional.ofNullable(Currency.getInstance(new Locale("", countryCode)))
                    .map(Currency::getCurrencyCode);
        } catch (IllegalArgumentException unknownCountry) {
            return Optional.empty();
        }
    }
}
