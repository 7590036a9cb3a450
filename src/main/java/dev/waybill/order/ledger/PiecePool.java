package dev.waybill.order.ledger;

import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The pieces of one fulfilment that have not been counted yet, by allocation. Providers name them by SKU. */
final class PiecePool {
    private final List<Item> entries;
    private final int[] left;
    private final Map<String, List<Integer>> bySku = new HashMap<>();

    PiecePool(List<Item> entries) {
        this.entries = entries;
        left = entries.stream().mapToInt(Item::quantity).toArray();
        for (int index = 0; index < entries.size(); index++) {
            bySku.computeIfAbsent(key(entries.get(index).sku()), sku -> new ArrayList<>())
                    .add(index);
        }
    }

    /** Takes as much of each item as is left, from the line that it names first. Returns what came off each entry. */
    int[] take(List<Item> items) {
        return take(items, false);
    }

    /** From the last entry of each SKU, so that what is taken from the first later on does not displace it. */
    int[] takeFromTheEnd(List<Item> items) {
        return take(items, true);
    }

    private int[] take(List<Item> items, boolean fromTheEnd) {
        int[] taken = new int[left.length];
        int[] owed = items.stream().mapToInt(Item::quantity).toArray();
        for (boolean namedLineOnly : List.of(true, false)) {
            for (int at = 0; at < owed.length; at++) {
                Item item = items.get(at);
                List<Integer> ofSku = bySku.getOrDefault(key(item.sku()), List.of());
                for (int turn = 0; turn < ofSku.size(); turn++) {
                    int index = ofSku.get(fromTheEnd ? ofSku.size() - 1 - turn : turn);
                    if (!namedLineOnly || Objects.equals(entries.get(index).id(), item.id())) {
                        int pieces = Math.max(0, Math.min(owed[at], left[index]));
                        left[index] -= pieces;
                        owed[at] -= pieces;
                        taken[index] += pieces;
                    }
                }
            }
        }
        return taken;
    }

    List<Item> takeItems(List<Item> items) {
        int[] taken = take(items);
        return IntStream.range(0, taken.length)
                .filter(index -> taken[index] > 0)
                .mapToObj(index ->
                        new Item(entries.get(index).id(), entries.get(index).sku(), taken[index]))
                .toList();
    }

    int[] takeAll() {
        int[] taken = left.clone();
        Arrays.fill(left, 0);
        return taken;
    }

    /** Providers give SKUs back in their own case. */
    static String key(String sku) {
        return sku.toUpperCase(Locale.ROOT);
    }
}
