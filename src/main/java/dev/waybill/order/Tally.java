package dev.waybill.order;

import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Counts units off a list of lines. Units are known by SKU, because stores renumber lines when orders are edited. */
final class Tally {
    private final List<Line> lines;
    private final int[] left;
    private final Map<String, List<Integer>> bySku = new HashMap<>();

    Tally(List<Line> lines) {
        this.lines = lines;
        left = lines.stream().mapToInt(Line::quantity).toArray();
        for (int index = 0; index < lines.size(); index++) {
            bySku.computeIfAbsent(key(lines.get(index).sku()), sku -> new ArrayList<>())
                    .add(index);
        }
    }

    /** @param taken by the line they came off */
    record Count(List<Item> taken, List<Item> missing) {}

    /** Takes as much of each item as is left, from its own line first. */
    Count take(List<Item> items) {
        Map<Integer, Integer> taken = new TreeMap<>();
        int[] owed = items.stream().mapToInt(Item::quantity).toArray();
        for (boolean ownLineOnly : List.of(true, false)) {
            for (int at = 0; at < owed.length; at++) {
                Item item = items.get(at);
                for (int index : bySku.getOrDefault(key(item.sku()), List.of())) {
                    int units = Math.min(owed[at], left[index]);
                    if (units > 0 && (!ownLineOnly || lines.get(index).id().equals(item.id()))) {
                        left[index] -= units;
                        owed[at] -= units;
                        taken.merge(index, units, Integer::sum);
                    }
                }
            }
        }
        return new Count(
                Line.items(taken.entrySet().stream()
                        .map(entry -> lines.get(entry.getKey()).withQuantity(entry.getValue()))
                        .toList()),
                IntStream.range(0, owed.length)
                        .filter(at -> owed[at] > 0)
                        .mapToObj(
                                at -> new Item(items.get(at).id(), items.get(at).sku(), owed[at]))
                        .toList());
    }

    List<Line> remaining() {
        return IntStream.range(0, left.length)
                .filter(index -> left[index] > 0)
                .mapToObj(index -> lines.get(index).withQuantity(left[index]))
                .toList();
    }

    /** Providers give SKUs back in their own case. */
    static String key(String sku) {
        return sku.toUpperCase(Locale.ROOT);
    }
}
