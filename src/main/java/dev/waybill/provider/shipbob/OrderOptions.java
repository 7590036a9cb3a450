package dev.waybill.provider.shipbob;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings that go into every order.
 *
 * @param tags by name. A tag's name can trigger the merchant's automation rules at ShipBob
 * @param storeTags whether the store's tags on an order are sent as well
 */
record OrderOptions(
        String type,
        NewOrder.@Nullable ShippingTerms shippingTerms,
        @Nullable String retailerProgram,
        Map<String, String> tags,
        boolean storeTags) {
    static final int LONGEST_TAG_NAME = 50;
    private static final int LONGEST_TAG_VALUE = 500;

    static OrderOptions read(Section settings) {
        String carrierType = settings.optional("carrier-type", Format.oneOf(List.of("Parcel", "Freight")));
        String paymentTerm = settings.optional(
                "payment-term", Format.oneOf(List.of("Collect", "ThirdParty", "Prepaid", "MerchantResponsible")));
        Map<String, String> tags = new TreeMap<>(settings.texts("tags"));
        tags.forEach((name, value) -> {
            if (name.length() > LONGEST_TAG_NAME || value.isBlank() || value.length() > LONGEST_TAG_VALUE) {
                settings.fault(
                        "tags",
                        "a tag needs a name of at most %d characters and a value of 1 to %d"
                                .formatted(LONGEST_TAG_NAME, LONGEST_TAG_VALUE));
            }
        });
        return new OrderOptions(
                settings.optional("order-type", Format.oneOf(List.of("DTC", "DropShip", "B2B")), "DTC"),
                carrierType == null && paymentTerm == null
                        ? null
                        : new NewOrder.ShippingTerms(carrierType, paymentTerm),
                settings.optional("retailer-program", Format.TEXT),
                tags,
                settings.optional("send-store-tags", Format.FLAG, true));
    }
}
