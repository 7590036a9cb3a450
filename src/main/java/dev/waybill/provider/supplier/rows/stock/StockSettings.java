package dev.waybill.provider.supplier.rows.stock;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.provider.supplier.rows.Vocabulary;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What settles the rows of one supplier's stock files. Where a part is null, the file must show it.
 *
 * @param complete the file lists everything, so a SKU that is left out has none
 * @param lessReserved whether what is reserved is still to be taken from the quantity
 * @param inStockQuantity the figure for a SKU that is only said to be in stock
 * @param words the supplier's own words for figures, in their plain form
 */
public record StockSettings(
        boolean complete,
        @Nullable Boolean lessReserved,
        @Nullable RepeatedSkus repeatedSkus,
        @Nullable Locations locations,
        int inStockQuantity,
        Map<String, Integer> words) {

    public static final StockSettings NONE = new StockSettings(false, null, null, null, 1, Map.of());

    /** What several rows of one SKU mean, when no bin or lot tells them apart. */
    public enum RepeatedSkus {
        ADD,
        LAST
    }

    /** Which of a SKU's locations a file lists. */
    public enum Locations {
        ALL,
        SOME
    }

    public static StockSettings read(Section settings) {
        Format<Integer> units = Format.number(0, 1_000_000);
        Map<String, Integer> words = new HashMap<>();
        settings.texts("words")
                .forEach((word, figure) ->
                        words.put(Vocabulary.plain(word), settings.parse("words." + word, figure, units)));
        return new StockSettings(
                settings.optional("complete", Format.FLAG, false),
                settings.optional("less-reserved", Format.FLAG),
                settings.optional("repeated-skus", Format.oneOf(RepeatedSkus.class)),
                settings.optional("locations", Format.oneOf(Locations.class)),
                settings.optional("in-stock-quantity", Format.number(1, 1_000_000), 1),
                words);
    }
}
