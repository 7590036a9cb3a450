package dev.waybill.provider.threeplguys;

import dev.waybill.partner.Call;
import dev.waybill.partner.Scopes;
import java.util.List;

/** 3PLGuys has one scope for stock, and one for shipments. Creating an order takes both. */
final class ThreePlGuysScopes implements Scopes {
    @Override
    public List<String> neededBy(Call call) {
        String path = call.path();
        if (path.startsWith("/v0/shopify/orders")) {
            return List.of("shipments", "inventory");
        } else if (path.startsWith("/v0/inventory")) {
            return List.of("inventory");
        }
        return path.startsWith("/v0/shipments") ? List.of("shipments") : List.of();
    }
}
