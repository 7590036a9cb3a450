package dev.waybill.order.ledger;

import dev.waybill.shipment.Item;
import dev.waybill.shipment.Kit;
import dev.waybill.shipment.Piece;
import dev.waybill.shipment.Shipment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns parcels' pieces into whole units of the provider's SKUs. A kit is in the parcel that completes it. */
final class KitCounter {
    /** By SKU, then by part: how many make one unit. */
    private final Map<String, Map<String, Integer>> recipes = new HashMap<>();

    private final Map<String, Map<String, Long>> piecesSoFar = new HashMap<>();

    KitCounter(List<Shipment> parcels, List<Kit> kits) {
        parcels.stream()
                .flatMap(KitCounter::piecesIn)
                .forEach(piece -> recipes.computeIfAbsent(PiecePool.key(piece.sku()), sku -> new HashMap<>())
                        .put(piece.part(), 1));
        // The fullest recipe ever reported counts, so that a piece taken off the order is missed.
        for (Kit kit : kits) {
            Map<String, Integer> recipe = recipes.get(PiecePool.key(kit.sku()));
            if (recipe != null
                    && !Collections.disjoint(recipe.keySet(), kit.parts().keySet())) {
                kit.parts().forEach((part, each) -> recipe.merge(part, each, Math::max));
            }
        }
    }

    /** The units that this parcel adds to those before it. */
    List<Item> add(Shipment parcel) {
        if (parcel.pieces() == null) {
            return parcel.contents();
        }
        List<Item> completed = new ArrayList<>();
        piecesIn(parcel).forEach(piece -> {
            String sku = PiecePool.key(piece.sku());
            long before = wholeUnits(sku);
            piecesSoFar
                    .computeIfAbsent(sku, any -> new HashMap<>())
                    .merge(piece.part(), (long) piece.quantity(), Long::sum);
            int units = (int) (wholeUnits(sku) - before);
            if (units > 0) {
                completed.add(new Item(null, sku, units));
            }
        });
        return completed;
    }

    /** The units that this parcel holds any piece of. */
    List<Item> touchedBy(Shipment parcel) {
        if (parcel.pieces() == null) {
            return parcel.contents();
        }
        Map<Piece, Integer> byPart = new LinkedHashMap<>();
        piecesIn(parcel)
                .forEach(piece -> byPart.merge(
                        new Piece(PiecePool.key(piece.sku()), piece.part(), 0), piece.quantity(), Integer::sum));
        Map<String, Integer> units = new LinkedHashMap<>();
        byPart.forEach((part, pieces) -> {
            int each = recipeOf(part.sku()).getOrDefault(part.part(), 1);
            units.merge(part.sku(), (pieces + each - 1) / each, Math::max);
        });
        return units.entrySet().stream()
                .map(sku -> new Item(null, sku.getKey(), sku.getValue()))
                .toList();
    }

    /** Whether the parcels so far hold pieces of a unit that they do not complete. */
    boolean hasLoosePieces() {
        return piecesSoFar.entrySet().stream()
                .anyMatch(sku -> sku.getValue().entrySet().stream()
                        .anyMatch(part -> part.getValue()
                                > wholeUnits(sku.getKey())
                                        * recipeOf(sku.getKey()).getOrDefault(part.getKey(), 1)));
    }

    private long wholeUnits(String sku) {
        Map<String, Long> pieces = piecesSoFar.getOrDefault(sku, Map.of());
        return recipeOf(sku).entrySet().stream()
                .mapToLong(part -> pieces.getOrDefault(part.getKey(), 0L) / part.getValue())
                .min()
                .orElse(0);
    }

    private Map<String, Integer> recipeOf(String sku) {
        return recipes.getOrDefault(sku, Map.of());
    }

    private static Stream<Piece> piecesIn(Shipment parcel) {
        return Stream.ofNullable(parcel.pieces()).flatMap(seen -> seen.value().stream());
    }
}
