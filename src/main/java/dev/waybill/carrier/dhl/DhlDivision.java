package dev.waybill.carrier.dhl;

import dev.waybill.carrier.ParcelDetails;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** DHL's divisions have numbers and systems of their own. */
public enum DhlDivision {
    EXPRESS("express", "express"),
    FREIGHT("freight", "freight"),
    PARCEL_DE("parcel-de", "paket|(parcel|e ?commerce) (de|germany|deutschland)"),
    PARCEL_UK("parcel-uk", "(parcel|e ?commerce) (uk|united kingdom)"),
    PARCEL_NL("parcel-nl", "(parcel|e ?commerce) (nl|netherlands|nederland|benelux)"),
    PARCEL_PL("parcel-pl", "(parcel|e ?commerce) (pl|poland|polska)"),
    ECOMMERCE("ecommerce", "e ?commerce|ecom|global ?mail|smart ?mail");

    /** The parcel networks there are also sold as DHL eCommerce. */
    private static final Set<String> OWN_NETWORKS = Set.of("GB", "NL", "BE", "LU", "PL", "DE", "ES", "PT", "CZ", "SK");

    final String service;
    private final String words;

    DhlDivision(String service, String words) {
        this.service = service;
        this.words = "(dhl)?(" + words + ")";
    }

    /** Only where the carrier's name leaves no doubt. */
    public static Optional<DhlDivision> namedBy(ParcelDetails parcel) {
        List<DhlDivision> named = Arrays.stream(values())
                .filter(division -> parcel.nameHas(division.words))
                .toList();
        if (named.equals(List.of(ECOMMERCE)) && OWN_NETWORKS.contains(parcel.countryCode())) {
            return Optional.empty();
        }
        // "DHL eCommerce UK" is one division, though it has the words of two.
        boolean isNationalNetwork = named.size() == 2
                && named.get(1) == ECOMMERCE
                && named.get(0).service.startsWith("parcel");
        return named.size() == 1 || isNationalNetwork ? Optional.of(named.get(0)) : Optional.empty();
    }

    /** For a parcel that is known to be DHL's. Ten digits are an Express waybill only if the last checks the rest. */
    public static Optional<DhlDivision> numbering(String number) {
        if (number.matches("\\d{10}") && Long.parseLong(number) / 10 % 7 == Long.parseLong(number) % 10) {
            return Optional.of(EXPRESS);
        } else if (number.matches("GM\\d{16,}|(420\\d{5}(\\d{4})?)?9[1-5]\\d{20}(\\d{4})?")) {
            return Optional.of(ECOMMERCE);
        }
        return number.matches("00340\\d{15}") ? Optional.of(PARCEL_DE) : Optional.empty();
    }
}
