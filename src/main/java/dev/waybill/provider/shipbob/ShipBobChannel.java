package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The channel that orders are written to. Only its scopes tell it from the others that a token can read. */
public final class ShipBobChannel {
    private volatile @Nullable Integer id;

    ShipBobChannel(@Nullable Integer configured) {
        id = configured;
    }

    public boolean isUnknown() {
        return id == null;
    }

    public void choose(Reply channels) {
        JsonNode items = channels.json().path("items");
        if (!items.isArray()) {
            throw Failure.of(Failure.Kind.TRANSIENT, "ShipBob's list of channels is unreadable: " + channels.message());
        }
        List<Integer> writable = items.valueStream()
                .filter(ShipBobChannel::takesOrders)
                .map(channel -> channel.path("id").asInt(0))
                .toList();
        Integer known = id;
        if (known == null && writable.size() == 1) {
            id = writable.get(0);
        } else if (writable.isEmpty()) {
            throw Failure.of(Failure.Kind.CREDENTIALS, "The token has no ShipBob channel with the orders_write scope");
        } else if (known == null || !writable.contains(known)) {
            throw Failure.of(
                    Failure.Kind.CREDENTIALS, "Set channel-id to one of the token's writable channels: " + writable);
        }
    }

    int id() {
        return requireNonNull(id, "The channel has not been looked up");
    }

    /** Some replies pack every scope into one string. */
    private static boolean takesOrders(JsonNode channel) {
        return channel.path("scopes")
                .valueStream()
                .flatMap(scopes -> Arrays.stream(scopes.asString("").split("\\s+")))
                .anyMatch("orders_write"::equals);
    }
}
