package dev.waybill.store.shopify;

import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.time.Instant;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Does what the routes do, with no service around them. */
final class Replies {
    private Replies() {}

    /** JSON written with single quotes. */
    static Reply of(String json) {
        return new Reply(200, json.replace('\'', '"'), Instant.EPOCH);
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
