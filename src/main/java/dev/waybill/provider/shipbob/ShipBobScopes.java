package dev.waybill.provider.shipbob;

import dev.waybill.partner.Call;
import dev.waybill.partner.Scopes;
import java.util.List;
import java.util.Map;

/** ShipBob has a scope to read and a scope to write for each kind of resource. */
final class ShipBobScopes implements Scopes {
    private static final Map<String, String> BY_RESOURCE = Map.of(
            "channel",
            "channels",
            "order",
            "orders",
            "shipment",
            "orders",
            "webhook",
            "webhooks",
            "product",
            "products",
            "inventory",
            "inventory",
            "inventory-level",
            "inventory");

    @Override
    public List<String> neededBy(Call call) {
        // The path starts with the API's version.
        String resource = call.path().replaceFirst("^/[^/]+/([a-z-]+).*", "$1");
        String kind = BY_RESOURCE.get(resource);
        return kind == null ? List.of() : List.of(kind + (call.method() == Call.Method.GET ? "_read" : "_write"));
    }
}
