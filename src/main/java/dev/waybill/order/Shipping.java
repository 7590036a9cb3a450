package dev.waybill.order;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the customer chose at checkout.
 *
 * @param selectionKey {@code so:<option id>} or {@code dyn:<carrier>:<service code>}
 */
public record Shipping(@Nullable String category, @Nullable String selectionKey) {
    public static final Shipping UNSTATED = new Shipping(null, null);

    /** What a provider's shipping methods can be listed under, the most exact first. */
    public Stream<String> names() {
        return Stream.of(
                        selectionKey,
                        selectionKey != null && selectionKey.startsWith("so:") ? selectionKey.substring(3) : null,
                        category)
                .filter(Objects::nonNull);
    }

    /** The carrier's own code for the service, when a live rate was chosen. */
    public Optional<String> serviceCode() {
        return Optional.ofNullable(selectionKey)
                .map(key -> key.split(":", 3))
                .filter(parts -> parts.length == 3 && parts[0].equals("dyn") && !parts[2].isBlank())
                .map(parts -> parts[2]);
    }
}
