package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The channel that orders are written to. Only its scopes tell it from the others that a token can read. A new consent
 * can make a new channel, so it is looked up again whenever the connection's tokens have changed.
 */
public final class ShipBobChannel {
    private record Choice(int id, long generation) {}

    private final @Nullable Integer configured;
    private volatile LongSupplier generation = () -> 0;
    private volatile long askedUnder;
    private volatile @Nullable Choice choice;

    ShipBobChannel(@Nullable Integer configured) {
        this.configured = configured;
    }

    void follow(LongSupplier tokenGeneration) {
        generation = tokenGeneration;
    }

    public boolean isUnknown() {
        if (configured != null) {
            return false;
        }
        long current = generation.getAsLong();
        askedUnder = current;
        Choice known = choice;
        return known == null || known.generation != current;
    }

    public void choose(Reply channels) {
        JsonNode items = channels.json().path("items");
        if (!items.isArray()) {
            throw Failure.of(Failure.Kind.TRANSIENT, "ShipBob's list of channels is unreadable: " + channels.message());
        }
        List<Integer> writable = items.valueStream()
                .filter(channel -> scopesOf(channel).contains("orders_write"))
                .map(channel -> channel.path("id").asInt(0))
                .distinct()
                .toList();
        if (writable.isEmpty()) {
            throw Failure.of(Failure.Kind.CREDENTIALS, "The token has no ShipBob channel with the orders_write scope");
        }
        Integer chosen = configured == null && writable.size() == 1 ? writable.get(0) : known();
        if (chosen == null || !writable.contains(chosen)) {
            throw Failure.of(
                    Failure.Kind.CREDENTIALS, "Set channel-id to one of the token's writable channels: " + writable);
        }
        choice = new Choice(chosen, askedUnder);
    }

    int id() {
        return requireNonNull(known(), "The channel has not been looked up");
    }

    /** Every write names the channel. */
    Map<String, String> header() {
        return Map.of("shipbob_channel_id", Integer.toString(id()));
    }

    private @Nullable Integer known() {
        Choice known = choice;
        return known == null ? configured : Integer.valueOf(known.id);
    }

    /** The scopes of the chosen channel. */
    Set<String> scopesIn(Reply channels) {
        return channels.list("/items")
                .valueStream()
                .filter(channel -> channel.path("id").asInt(0) == id())
                .flatMap(channel -> scopesOf(channel).stream())
                .collect(Collectors.toSet());
    }

    /** Some replies pack every scope into one string. */
    private static List<String> scopesOf(JsonNode channel) {
        return channel.path("scopes")
                .valueStream()
                .flatMap(scopes -> Arrays.stream(scopes.asString("").split("\\s+")))
                .toList();
    }
}
