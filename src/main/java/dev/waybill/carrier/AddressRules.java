package dev.waybill.carrier;

import dev.waybill.outbox.Failure;
import dev.waybill.shipment.RegionNames;
import dev.waybill.text.Text;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Turns an address as it was typed into one that a carrier takes.
 *
 * @param needPostcodes the countries where this carrier insists on one
 */
public record AddressRules(int longestPostcode, Set<String> needPostcodes) {
    /** FedEx lists these as using postcodes. UPS's specification asks for one wherever they are used. */
    public static final String POSTAL_COUNTRIES = "AT AU BE BR CA CH CN CZ DE DK EE ES FI FR GB GR HU ID IN IT JP KR LT"
            + " LU LV MX MY NL NO PH PL PR PT RO RU SE SG SI SK TH TR US ZA";

    /** Stores write these as states of the US, and carriers as countries. */
    public static final Set<String> US_TERRITORIES = Set.of("PR", "VI", "GU", "AS", "MP", "FM", "MH", "PW");

    private static final Set<String> NEED_REGIONS = Set.of("US", "CA");

    /** @throws Declined if it lacks what the carrier needs */
    public Place destination(Place typed) {
        String country = capitals(typed.countryCode());
        if (!country.matches("[A-Z]{2}")) {
            throw new Declined("the address has no country");
        }
        String postcode = postcode(country, capitals(typed.postalCode()));
        String town = Text.trim(typed.townCity());
        if (postcode.isEmpty() && needPostcodes.contains(country)) {
            throw new Declined("an address in " + country + " needs a valid postcode");
        } else if (postcode.isEmpty() && town.isEmpty()) {
            throw new Declined("an address with no postcode needs a town");
        }
        String region = region(country, typed.regionCode(), postcode);
        if (region.isEmpty() && NEED_REGIONS.contains(country)) {
            throw new Declined("an address in " + country + " needs a state or province");
        }
        String served = country.equals("US") && US_TERRITORIES.contains(region) ? region : country;
        return new Place(
                served,
                served.equals("PR") ? "PR" : US_TERRITORIES.contains(served) ? "" : region,
                postcode,
                town,
                Text.trim(typed.addressOne()),
                typed.residential());
    }

    /** Whether the address is in a state or province, however either is written. A US territory counts as a state. */
    public static boolean isInRegion(Place typed, String wanted) {
        String country = capitals(typed.countryCode());
        String region = US_TERRITORIES.contains(country)
                ? country
                : RegionNames.key(country, typed.regionCode())
                        .orElseGet(() -> region(country, typed.regionCode(), capitals(typed.postalCode())));
        return wanted.equalsIgnoreCase(typed.regionCode())
                || region.equals(RegionNames.key(country, wanted).orElse(capitals(wanted)));
    }

    public static boolean isUsTerritory(Place typed) {
        return US_TERRITORIES.contains(capitals(typed.countryCode()));
    }

    /** @throws Failure if it lacks what the carrier needs, which is no fault of the shopper's */
    public Place origin(Place configured) {
        try {
            return destination(configured);
        } catch (Declined incomplete) {
            throw Failure.refused("correct rates.origins, because " + incomplete.getMessage());
        }
    }

    /** Empty if the text cannot be one. */
    private String postcode(String country, String typed) {
        String plain = typed.replaceFirst("^" + country + "-", "");
        String compact = plain.replaceAll("[^A-Z0-9]", "");
        if (country.equals("US") || US_TERRITORIES.contains(country)) {
            return compact.matches("\\d{5}(\\d{4})?") ? compact.substring(0, 5) : "";
        } else if (compact.isEmpty() || compact.length() > longestPostcode) {
            return "";
        }
        return plain.length() <= longestPostcode && plain.matches("[A-Z0-9 -]+") ? plain : compact;
    }

    /** Two letters, or nothing. Two that we do not know are left for the carrier to judge. */
    private static String region(String country, String typed, String postcode) {
        return RegionNames.key(country, typed)
                .or(() -> Optional.of(capitals(typed)))
                .filter(code -> code.matches("[A-Z]{2}"))
                .or(() -> PostcodeRegions.of(country, postcode))
                .orElse("");
    }

    private static String capitals(String text) {
        return Text.trim(Normalizer.normalize(text, Normalizer.Form.NFKC)).toUpperCase(Locale.ROOT);
    }
}
