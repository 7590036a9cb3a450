package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tries what the connector needs of a site, and changes nothing there. */
record WooCheck(Function<Call, Reply> api) {
    String run(WooTracking.Way way, List<String> openStatuses) {
        Reply orders = explainRefusal(
                Call.get(WooCommerce.API + "/orders?per_page=1").expecting(404),
                "WooCommerce takes keys only over HTTPS, and a host that drops the Authorization header needs keys-in-query");
        if (orders.status() == 404) {
            throw Failure.refused(
                    "The site has no " + WooCommerce.API
                            + "/orders. Check base-url, that WooCommerce is active, and that its permalinks are not set to Plain");
        }
        String orderId = orders.list("").path(0).path("id").asString("0");
        // An empty batch changes nothing, and is refused to a key that may only read.
        explainRefusal(
                Call.post(WooCommerce.API + "/products/batch", Map.of(), Map.of()),
                "The key can read, and must also write");
        // A status that the store does not have is refused.
        api.apply(Call.get(WooCommerce.API + "/orders?per_page=1").withQuery("status", String.join(",", openStatuses)))
                .list("");
        way.requireSwitchedOn(api.apply(way.list(orderId)), orderId);
        Reply managesStock = api.apply(Call.get(WooCommerce.API + "/settings/products/woocommerce_manage_stock")
                .expecting(403, 404));
        return "the key can read and write"
                + (text(managesStock.json(), "value").equals("no")
                        ? "; stock management is off, so products are only marked in or out of stock"
                        : "");
    }

    /** WooCommerce answers 401 alike to a wrong secret, plain HTTP and a key that may not write. */
    private Reply explainRefusal(Call call, String hint) {
        try {
            return api.apply(call);
        } catch (Failure failure) {
            throw failure.kind() == Failure.Kind.CREDENTIALS
                    ? Failure.forbidden(failure.reason() + ". " + hint)
                    : failure;
        }
    }
}
