package dev.waybill.provider.shipbob;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.order.Shipping;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.WebhookSecret;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * @param webhookSecret without one every webhook is refused, and polling does all the work
 * @param shippingMethods by the order's selection key or category, whatever its case
 * @param listLag how long a new order can be missing from ShipBob's list
 * @param exceptionGrace how long an exception with no lasting cause is taken for stock allocation
 */
record ShipBobSettings(
        PartnerUrl baseUrl,
        String apiVersion,
        Connection connection,
        @Nullable WebhookSecret webhookSecret,
        @Nullable Integer channelId,
        @Nullable Integer locationId,
        @Nullable Integer packagingRequirementId,
        @Nullable Integer packagingMaterialTypeId,
        Map<String, String> shippingMethods,
        @Nullable String defaultShippingMethod,
        int requestsPerMinute,
        int workers,
        Duration timeout,
        Duration listLag,
        Duration exceptionGrace,
        OrderOptions orders,
        boolean changeAddressInPlace,
        boolean holdInPlace) {
    private static final Format<Integer> ID = Format.number(1, Integer.MAX_VALUE);

    static ShipBobSettings read(Section settings, Connections connections) {
        Map<String, String> methods = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        methods.putAll(settings.texts("shipping-methods"));
        return new ShipBobSettings(
                PartnerUrl.read(settings, "base-url", "https://api.shipbob.com"),
                settings.optional(
                        "api-version", Format.matching("\\d{4}-\\d{2}", "a version such as 2026-01"), "2026-01"),
                connections
                        .namedIn(settings)
                        .orElseGet(() -> StaticKey.bearer(settings.required("token", Format.TOKEN))),
                settings.optional("webhook-secret", WebhookSecret.FORMAT),
                settings.optional("channel-id", ID),
                settings.optional("location-id", ID),
                settings.optional("packaging-requirement-id", ID),
                settings.optional("packaging-material-type-id", ID),
                methods,
                settings.optional("default-shipping-method", Format.TEXT),
                settings.optional("requests-per-minute", Format.number(0, Integer.MAX_VALUE), 150),
                settings.optional("workers", Format.number(1, 64), 4),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                settings.optional("list-lag", Format.DURATION, Duration.ofSeconds(10)),
                settings.optional("exception-grace", Format.DURATION, Duration.ofMinutes(15)),
                OrderOptions.read(settings),
                settings.optional("change-address-in-place", Format.FLAG, true),
                settings.optional("hold-in-place", Format.FLAG, true));
    }

    /** ShipBob needs some method, and treats one that it does not know as Standard. */
    String shippingMethodFor(Shipping shipping) {
        return shipping.names()
                .map(name -> shippingMethods.getOrDefault(name, ""))
                .filter(method -> !method.isBlank())
                .findFirst()
                .or(() -> Optional.ofNullable(defaultShippingMethod))
                .or(shipping::serviceCode)
                .orElse("Standard");
    }

    /** It holds a secret. */
    String account() {
        return baseUrl + connection.account();
    }

    String path(String resource) {
        return "/" + apiVersion + resource;
    }
}
