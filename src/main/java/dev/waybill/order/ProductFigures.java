package dev.waybill.order;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the catalogue knows of a product that only some routing rules and order files ask for. */
public interface ProductFigures {
    /** @param currency null where the mapping names none */
    record Cost(BigDecimal amount, @Nullable String currency) {}

    /** Of one unit of the provider's SKU. Empty if none is given, or the one that is given is not a number. */
    Optional<Cost> cost(String provider, String canonicalSku);

    /** Of one unit as it ships. Empty if nobody has weighed it. */
    Optional<BigDecimal> weightKg(String canonicalSku);

    /** Whether the provider has reported its stock of this SKU of its own, even as none. */
    boolean isCounted(String provider, String providerSku);
}
