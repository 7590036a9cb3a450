package dev.waybill.storefront;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a store keeps the gift message. A theme or a plugin chooses the name, so there is no default. */
public record GiftMessageKeys(List<String> keys) {
    public static final GiftMessageKeys NONE = new GiftMessageKeys(List.of());

    public static GiftMessageKeys read(Section store) {
        return new GiftMessageKeys(store.list("gift-message-key", Format.TEXT));
    }

    /** @param values the order's text under a key; empty if it has none */
    public @Nullable String find(Function<String, String> values) {
        return keys.stream()
                .map(values)
                .filter(message -> !message.isBlank())
                .findFirst()
                .orElse(null);
    }

    /** For {@link dev.waybill.order.StoreFacts#giftMessageSource}. */
    public @Nullable String source() {
        return keys.isEmpty() ? null : String.join(", ", keys);
    }
}
