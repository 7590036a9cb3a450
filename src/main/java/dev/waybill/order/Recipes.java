package dev.waybill.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What an order's SKUs are shipped as: whole, as a bundle's parts, or not at all. */
@Stored
final class Recipes {
    private static final List<Part> WHOLE = List.of(Part.WHOLE);

    /** Only those that are not shipped whole. */
    private Map<String, List<Part>> bySku = new TreeMap<>();

    /** Parcels of bundles' parts, in the order that they left. The one that completes a bundle is said to hold it. */
    private List<String> departures = new ArrayList<>();

    void set(String sku, List<Part> parts) {
        if (parts.equals(WHOLE)) {
            bySku.remove(Tally.key(sku));
        } else {
            bySku.put(Tally.key(sku), parts);
        }
    }

    List<Part> of(String sku) {
        return bySku.getOrDefault(Tally.key(sku), WHOLE);
    }

    List<Line> pieces(List<Line> storeLines) {
        return storeLines.stream()
                .flatMap(line -> of(line.sku()).stream().map(line::cut))
                .toList();
    }

    void noteDepartures(List<Fulfilment> fulfilments) {
        if (!bySku.isEmpty()) {
            fulfilments.forEach(fulfilment -> fulfilment.progress().shipments().stream()
                    .filter(parcel -> parcel.state().hasLeft())
                    .map(parcel -> fulfilment.id + "/" + parcel.id())
                    .filter(key -> !departures.contains(key))
                    .forEach(departures::add));
        }
    }

    /** Those that have not left come last. */
    int departureOf(String fulfilmentId, String parcelId) {
        int place = departures.indexOf(fulfilmentId + "/" + parcelId);
        return place < 0 ? Integer.MAX_VALUE : place;
    }
}
