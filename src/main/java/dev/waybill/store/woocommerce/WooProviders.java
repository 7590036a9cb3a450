package dev.waybill.store.woocommerce;

import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Tracking;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** WooCommerce's keys for the carriers that both it and Waybill know. */
final class WooProviders {
    private static final Set<String> SAME =
            Set.of(("an-post australia-post bpost canada-post correos deutsche-post dhl dpd"
                            + " fedex gls inpost new-zealand-post parcelforce poczta-polska poste-italiane postnl postnord"
                            + " purolator royal-mail swiss-post ups usps")
                    .split(" "));
    private static final Map<String, String> DIFFERENT = Map.of(
            "amazon", "amazon-logistics",
            "austrian-post", "osterreichische-post",
            "evri", "evri-hermes",
            "la-poste", "la-poste-colissimo",
            "lasership", "lasership-ontrac",
            "ontrac", "lasership-ontrac",
            "spee-dee", "spee-dee-delivery");

    private WooProviders() {}

    static Optional<String> keyOf(Tracking tracking) {
        return CarrierDirectory.recognise(tracking).map(key -> SAME.contains(key) ? key : DIFFERENT.get(key));
    }
}
