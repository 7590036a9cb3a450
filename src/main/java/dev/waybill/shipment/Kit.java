package dev.waybill.shipment;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A SKU that its provider packs from several pieces, such as a gift set or a six-pack.
 *
 * @param parts how many of each {@link Piece#part part} make one unit
 */
public record Kit(String sku, Map<String, Integer> parts) {
    public Kit {
        parts = Collections.unmodifiableMap(new TreeMap<>(parts));
    }
}
