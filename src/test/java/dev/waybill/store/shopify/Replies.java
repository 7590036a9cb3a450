package dev.waybill.store.shopify;

import dev.waybill.json.Json;
import dev.waybill.order.Order;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreShipments;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Does what the routes do, with no service around them. */
public final class Replies {
    private Replies() {}

    /** JSON written with single quotes. */
    static Reply of(String json) {
        return new Reply(200, json.replace('\'', '"'), Instant.EPOCH);
    }

    public static Reply from(ShopifySandbox shop, Call call) {
        return new Reply(200, Json.write(shop.execute(requestOf(call))), Instant.EPOCH);
    }

    public static StoreShipments shipmentsOf(ShopifySandbox shop, String id) {
        return read(shop, id).shipments();
    }

    public static Order orderOf(ShopifySandbox shop, String id) {
        return ((Snapshot.Live) read(shop, id).snapshot()).order();
    }

    private static ShopifyOrder read(ShopifySandbox shop, String id) {
        ShopifyOrders settings = new ShopifyOrders(
                List.of(),
                false,
                true,
                ShopifyOrders.RiskLimit.HIGH,
                false,
                GiftMessageKeys.NONE,
                false,
                false,
                any -> Optional.empty());
        return readAll(new ShopifyOrder(id, settings, Map.of()), call -> from(shop, call));
    }

    static JsonNode requestOf(Call call) {
        return Json.MAPPER.valueToTree(call.payload());
    }

    static <T extends PagedRead> T readAll(T read, Function<Call, Reply> api) {
        while (read.hasMore()) {
            read.add(new GraphQl().check(api.apply(read.next())));
        }
        return read;
    }
}
