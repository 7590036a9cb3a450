package dev.waybill.shipment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one fulfilment at its provider, or one report's share of it.
 *
 * @param providerReference the provider's id for it; null until the provider is known to have it
 * @param shipments one for each id, in order of id
 */
public record Facts(@Nullable String providerReference, Verdict verdict, List<Shipment> shipments) {
    public static final Facts NONE = new Facts(null, Verdict.OPEN, List.of());

    /** The provider's word on the fulfilment as a whole. A later constant outranks an earlier one. */
    public enum Verdict {
        OPEN,
        CANCELLED,
        /** Everything has shipped, even if the parcels' contents do not add up to the order's lines. */
        COMPLETE
    }

    public Facts {
        Map<String, Shipment> byId = new TreeMap<>();
        shipments.forEach(shipment -> byId.merge(shipment.id(), shipment, Shipment::merge));
        shipments = List.copyOf(byId.values());
    }

    public static Facts accepted(String providerReference) {
        return new Facts(providerReference, Verdict.OPEN, List.of());
    }

    public Facts with(Shipment shipment) {
        return merge(new Facts(null, Verdict.OPEN, List.of(shipment)));
    }

    public Facts merge(Facts other) {
        return new Facts(
                Stream.of(providerReference, other.providerReference)
                        .filter(Objects::nonNull)
                        .sorted()
                        .findFirst()
                        .orElse(null),
                Collections.max(List.of(verdict, other.verdict)),
                Stream.concat(shipments.stream(), other.shipments.stream()).toList());
    }
}
