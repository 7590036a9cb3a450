package dev.waybill.carrier.dhl;

import dev.waybill.carrier.AddressRules;
import dev.waybill.shipment.Tracking;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares a destination as DHL writes it with the same one as an order does. */
final class Destinations {
    /** An address in one of these territories may carry its code or its country's. */
    private static final Map<String, Set<String>> TERRITORIES = Map.of(
            "US", AddressRules.US_TERRITORIES,
            "GB", Set.of("JE", "GG", "IM"),
            "FR", Set.of("GP", "MQ", "GF", "RE", "YT", "PM", "BL", "MF", "NC", "PF", "WF", "MC"),
            "ES", Set.of("IC", "EA"),
            "FI", Set.of("AX"),
            "NO", Set.of("SJ"));

    private Destinations() {}

    static boolean sameCountry(String one, String other) {
        String first = one.toUpperCase(Locale.ROOT);
        String second = other.toUpperCase(Locale.ROOT);
        return first.equals(second) || isPartOf(first, second) || isPartOf(second, first);
    }

    /** One may be the start of the other, as a ZIP code is of a ZIP+4. */
    static boolean samePostcode(String country, String one, String other) {
        String first = withoutCountry(country, one);
        String second = withoutCountry(country, other);
        return first.startsWith(second) || second.startsWith(first);
    }

    private static boolean isPartOf(String territory, String country) {
        return TERRITORIES.getOrDefault(country, Set.of()).contains(territory);
    }

    /** LV-1050 is 1050. */
    private static String withoutCountry(String country, String postcode) {
        return Tracking.bare(postcode).replaceFirst("^" + Pattern.quote(country) + "(?=\\d{4,}$)", "");
    }
}
