package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a store says of an order that is no part of what ships. It is kept apart from the {@link Order}, so that a new tag or
 * a corrected weight is never taken for an edit.
 *
 * @param products by the store's id for the line
 * @param giftMessageSource where the gift message was looked for; null if it was not
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record StoreFacts(
        List<String> tags,
        Map<String, Product> products,
        @Nullable String giftMessageSource) {
    public static final StoreFacts NONE = new StoreFacts(List.of(), Map.of(), null);

    /**
     * @param weightKg of one unit. Stores write 0 for a product that nobody has weighed, so that is null here.
     * @param madeUpSku the store gave the line a SKU because it had none, so it may not be goods at all
     */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public record Product(
            List<String> vendors,
            List<String> tags,
            @Nullable BigDecimal weightKg,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean madeUpSku) {
        public static final Product MADE_UP = new Product(List.of(), List.of(), null, true);

        public Product(List<String> vendors, List<String> tags, @Nullable BigDecimal weightKg) {
            this(vendors, tags, weightKg, false);
        }

        public Product {
            vendors = tidy(vendors);
            tags = tidy(tags);
            weightKg = weightKg == null || weightKg.signum() <= 0 ? null : weightKg.stripTrailingZeros();
        }

        public static Product unknown() {
            return new Product(List.of(), List.of(), null);
        }
    }

    public StoreFacts {
        tags = tidy(tags);
        Map<String, Product> known = new TreeMap<>(requireNonNullElse(products, Map.of()));
        known.values().removeIf(Product.unknown()::equals);
        products = Collections.unmodifiableMap(known);
    }

    /** Of a text such as {@code fragile, gift}. */
    public static List<String> tagsIn(@Nullable String text) {
        return text == null ? List.of() : tidy(Arrays.asList(text.split(",", -1)));
    }

    public Product productOf(String lineId) {
        return products.getOrDefault(lineId, Product.unknown());
    }

    private static List<String> tidy(@Nullable List<String> words) {
        return words == null
                ? List.of()
                : words.stream()
                        .map(Text::trim)
                        .filter(word -> !word.isEmpty())
                        .distinct()
                        .sorted()
                        .toList();
    }
}
