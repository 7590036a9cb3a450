package dev.waybill.order;

import org.jspecify.annotations.Nullable;

/**
 * One of the things that a store's SKU is shipped as.
 *
 * @param component a canonical SKU; null when it is shipped whole
 * @param each how many go into one of the store's units
 */
public record Part(@Nullable String component, int each) {
    public static final Part WHOLE = new Part(null, 1);

    public String of(String storeSku) {
        return component == null ? storeSku : component + " (in " + storeSku + ")";
    }

    public int unitsIn(int quantity) {
        return (int) Math.min(Integer.MAX_VALUE, (long) quantity * each);
    }

    /** How many of the store's units so many pieces are in, wholly or in part. */
    public long unitsTouchedBy(long pieces) {
        return (pieces + each - 1) / each;
    }
}
