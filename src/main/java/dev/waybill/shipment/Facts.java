package dev.waybill.shipment;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Collections;
import java.util.Comparator;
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
 * @param kits what the provider packs a SKU from, where that is more than one piece
 * @param listed the ids of all its shipments, from a read of the whole order
 */
public record Facts(
        @Nullable String providerReference,
        Verdict verdict,
        List<Shipment> shipments,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<Kit> kits,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Seen<List<String>> listed) {
    public static final Facts NONE = new Facts(null, Verdict.OPEN, List.of());

    /** The provider's word on the fulfilment as a whole. A later constant outranks an earlier one. */
    public enum Verdict {
        OPEN,
        CANCELLED,
        /** It will ship no more. Units that are in none of its parcels have not shipped, unless a parcel's contents are unknown. */
        COMPLETE
    }

    public Facts {
        Map<String, Shipment> byId = new TreeMap<>();
        shipments.forEach(shipment -> byId.merge(shipment.id(), shipment, Shipment::merge));
        shipments = List.copyOf(byId.values());
        kits = kits.stream()
                .distinct()
                .sorted(Comparator.comparing(Kit::toString))
                .toList();
    }

    public Facts(@Nullable String providerReference, Verdict verdict, List<Shipment> shipments) {
        this(providerReference, verdict, shipments, List.of(), null);
    }

    public static Facts accepted(String providerReference) {
        return new Facts(providerReference, Verdict.OPEN, List.of());
    }

    public Facts with(Shipment shipment) {
        return merge(new Facts(null, Verdict.OPEN, List.of(shipment)));
    }

    public Facts withShipments(List<Shipment> others) {
        return new Facts(providerReference, verdict, others, kits, listed);
    }

    public Facts merge(Facts other) {
        return new Facts(
                Stream.of(providerReference, other.providerReference)
                        .filter(Objects::nonNull)
                        .sorted()
                        .findFirst()
                        .orElse(null),
                Collections.max(List.of(verdict, other.verdict)),
                Stream.concat(shipments.stream(), other.shipments.stream()).toList(),
                Stream.concat(kits.stream(), other.kits.stream()).toList(),
                Seen.later(listed, other.listed));
    }
}
