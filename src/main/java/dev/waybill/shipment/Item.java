package dev.waybill.shipment;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * So many units of one SKU.
 *
 * @param id the order's line, where it is known
 */
public record Item(@Nullable String id, String sku, int quantity) {
    public static String describe(List<Item> items) {
        return items.stream().map(item -> item.quantity + " x " + item.sku).collect(joining(", "));
    }

    public static long units(List<Item> items) {
        return items.stream().mapToLong(Item::quantity).sum();
    }

    public static long units(List<Item> items, String sku) {
        return units(
                items.stream().filter(item -> item.sku.equalsIgnoreCase(sku)).toList());
    }
}
