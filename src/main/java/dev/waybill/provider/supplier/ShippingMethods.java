package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.order.Shipping;
import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A supplier's own codes for the stores' shipping methods.
 *
 * @param otherwise for a method that is not listed, and for an order that has none
 */
record ShippingMethods(Map<String, String> codes, @Nullable String otherwise) {
    static final String KEY = "shipping-methods";
    static final String DEFAULT_KEY = "default-shipping-method";

    static ShippingMethods read(Section supplier) {
        Map<String, String> codes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        supplier.texts(KEY).forEach((method, code) -> {
            if (code.isBlank()) {
                supplier.fault(KEY + "." + method, "needs the supplier's code");
            } else if (codes.put(Text.trim(method), code) != null) {
                supplier.fault(KEY + "." + method, "repeats an earlier name, since case is ignored");
            }
        });
        return new ShippingMethods(codes, supplier.optional(DEFAULT_KEY, Format.TEXT));
    }

    boolean isConfigured() {
        return !codes.isEmpty() || otherwise != null;
    }

    Optional<String> codeFor(Shipping shipping) {
        return shipping.names()
                .map(codes::get)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> shipping.serviceCode().map(codes::get))
                .or(() -> Optional.ofNullable(otherwise));
    }

    /** The supplier's code or, where it has none, the store's own word. */
    @Nullable
    String nameFor(Shipping shipping) {
        return codeFor(shipping).or(shipping::serviceCode).orElse(shipping.category());
    }

    /** @throws Failure refused, since a supplier that is not told would send an express order the slow way */
    void requireCodeFor(Shipping shipping) {
        if (isConfigured() && codeFor(shipping).isEmpty()) {
            throw Failure.refused(
                    shipping.equals(Shipping.UNSTATED)
                            ? "The order has no shipping method. Set " + DEFAULT_KEY + ", restart and replay"
                            : "%s has no code for '%s'. Add one or set %s, restart and replay"
                                    .formatted(
                                            KEY,
                                            String.join(
                                                    "' or '", shipping.names().toList()),
                                            DEFAULT_KEY));
        }
    }
}
