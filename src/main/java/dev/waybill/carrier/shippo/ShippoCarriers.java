package dev.waybill.carrier.shippo;

import static java.util.Map.entry;

import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.dhl.DhlDivision;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shippo must be told a parcel's carrier, by one of the tokens in its OpenAPI file. A wrong one could find a stranger's. */
public final class ShippoCarriers {
    private static final Map<String, String> BY_KEY = Map.ofEntries(
            entry("usps", "usps"),
            entry("ups", "ups"),
            entry("fedex", "fedex"),
            entry("ontrac", "ontrac"),
            entry("lasership", "lasership"),
            entry("canada-post", "canada_post"),
            entry("royal-mail", "royal_mail"),
            entry("australia-post", "australia_post"),
            entry("purolator", "purolator"),
            entry("apc", "apc_postal"),
            entry("apg", "apg"),
            entry("better-trucks", "better_trucks"),
            entry("deutsche-post", "deutsche_post"),
            entry("hermes-germany", "hermes_germany_b2c"),
            entry("hongkong-post", "hongkong_post"),
            entry("new-zealand-post", "new_zealand_post"),
            entry("parcelforce", "parcelforce"),
            entry("passport", "passport"),
            entry("poste-italiane", "poste_italiane"),
            entry("veho", "veho"),
            entry("yodel", "yodel"));

    /** Carriers that the directory has no key of their own for, by the words in their names. */
    private static final Map<String, String> BY_NAME = Map.ofEntries(
            entry("airterra", "airterra"),
            entry("asendia usa?", "asendia_us"),
            entry("axle ?hire|jitsu", "axlehire"),
            entry("cdl", "cdl"),
            entry("chronopost", "chronopost"),
            entry("colissimo", "colissimo"),
            entry("couriers ?please", "couriersplease"),
            entry("e ?post ?global", "rr_donnelley"),
            entry("estafeta", "estafeta"),
            entry("globegistics", "globegistics"),
            entry("gso", "gso"),
            entry("lso|lone ?star overnight", "lso"),
            entry("maergo", "x_delivery"),
            entry("mondial ?relay", "mondial_relay"),
            entry("posti", "posti"),
            entry("sendle", "sendle"),
            entry("swyft", "swyft"),
            entry("uds|united delivery service", "uds"));

    private static final Map<DhlDivision, String> DHL = Map.of(
            DhlDivision.EXPRESS, "dhl_express",
            DhlDivision.ECOMMERCE, "dhl_ecommerce",
            DhlDivision.PARCEL_DE, "dhl_germany",
            DhlDivision.PARCEL_NL, "dhl_benelux");

    private ShippoCarriers() {}

    /** Empty if Shippo lacks the carrier, or if it is not clear which of the carrier's companies has the parcel. */
    public static Optional<String> tokenFor(ParcelDetails parcel) {
        List<String> named = BY_NAME.entrySet().stream()
                .filter(carrier -> parcel.nameHas(carrier.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (named.size() == 1) {
            return Optional.of(named.get(0));
        }
        return switch (parcel.carrier()) {
            case "dhl" -> dhl(parcel);
            case "dpd" -> byCountry(parcel, Map.of("GB", "dpd_uk", "DE", "dpd_de"));
            case "gls" -> byCountry(parcel, Map.of("US", "gls_us"));
            case "evri" ->
                parcel.nameHas("hermes") && !parcel.nameHas("evri")
                        ? byCountry(parcel, Map.of("GB", "hermes_uk", "DE", "hermes_germany_b2c"))
                        : Optional.of("hermes_uk");
            default -> Optional.ofNullable(BY_KEY.get(parcel.carrier()));
        };
    }

    /** Every token that it can give. */
    public static Set<String> tokens() {
        return Stream.of(
                        BY_KEY.values(),
                        BY_NAME.values(),
                        DHL.values(),
                        List.of("dpd_uk", "dpd_de", "gls_us", "hermes_uk", "hermes_germany_b2c"))
                .flatMap(Collection::stream)
                .collect(Collectors.toSet());
    }

    /** By the name, or else by a form of number that only one division has. */
    private static Optional<String> dhl(ParcelDetails parcel) {
        return DhlDivision.namedBy(parcel)
                .or(() -> DhlDivision.numbering(parcel.ownNumber()))
                .map(DHL::get);
    }

    /** The company of the country in the carrier's name, or else the one that delivers where the parcel is going. */
    private static Optional<String> byCountry(ParcelDetails parcel, Map<String, String> tokens) {
        String country = parcel.countryCode();
        if (parcel.nameHas("uk|gb|united kingdom|dpd ?local")) {
            country = "GB";
        } else if (parcel.nameHas("de|germany|deutschland")) {
            country = "DE";
        } else if (parcel.nameHas("usa?")) {
            country = "US";
        }
        return Optional.ofNullable(tokens.get(country));
    }
}
