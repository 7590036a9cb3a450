package dev.waybill.order;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the customer chose at checkout.
 *
 * @param selectionKey {@code so:<option id>} or {@code dyn:<carrier>:<service code>}
 */
public record Shipping(@Nullable String category, @Nullable String selectionKey) {
    static final Shipping UNSTATED = new Shipping(null, null);

    /** The carrier's own code for the service, when a live rate was chosen. */
    public Optional<String> serviceCode() {
        return Optional.ofNullable(selectionKey)
                .map(key -> key.split(":", 3))
                .filter(parts -> parts.length == 3 && parts[0].equals("dyn") && !parts[2].isBlank())
                .map(parts -> parts[2]);
    }
}
