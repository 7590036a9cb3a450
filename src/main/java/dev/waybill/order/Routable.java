package dev.waybill.order;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line, or a part of a bundle, with all that a routing rule can ask about it and its order. */
public interface Routable {
    /**
     * A sum over the order's lines.
     *
     * @param amount null unless every line has its figure
     * @param lacking the SKU of the first that has none
     */
    record Total(@Nullable BigDecimal amount, String lacking) {}

    String store();

    /** Without its lines. */
    Order order();

    Line line();

    Catalogue.Article article();

    /** No provider knows such a SKU, so only a rule that asks for it can place the line. */
    boolean hasMadeUpSku();

    List<String> vendors();

    /** The order's and the product's. */
    List<String> tags();

    /** In the order's currency. */
    Total orderValue();

    Total orderWeightKg();

    /** Whether the provider could be sent its SKU. */
    boolean isKnownAt(String provider);

    boolean isInStockAt(String provider);

    Optional<ProductFigures.Cost> costAt(String provider);
}
