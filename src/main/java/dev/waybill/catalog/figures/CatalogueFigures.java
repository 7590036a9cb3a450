package dev.waybill.catalog.figures;

import dev.waybill.catalog.mapping.Link;
import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.product.Carton;
import dev.waybill.catalog.product.Products;
import dev.waybill.catalog.product.Variant;
import dev.waybill.order.ProductFigures;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

@Component
class CatalogueFigures implements ProductFigures {
    /** With no currency sign or grouping: 1,250 is two different numbers. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d{1,15}(\\.\\d{1,15})?|\\.\\d{1,15}");

    private final MappingTable mappings;
    private final Products products;
    private final Database database;

    CatalogueFigures(MappingTable mappings, Products products, Database database) {
        this.mappings = mappings;
        this.products = products;
        this.database = database;
    }

    @Override
    public Optional<Cost> cost(String provider, String canonicalSku) {
        return costIn(
                mappings.find(canonicalSku)
                        .map(mapping -> mapping.providers().get(provider))
                        .map(Link::additional)
                        .orElse(Map.of()),
                () -> products.variant(canonicalSku).map(Variant::cost));
    }

    /** A cost that cannot be read still says that the variant's is not this provider's. */
    static Optional<Cost> costIn(Map<String, String> additional, Supplier<Optional<BigDecimal>> variantCost) {
        String cost = valueOf("cost", additional);
        if (cost.isEmpty()) {
            return variantCost.get().map(amount -> new Cost(amount, null));
        }
        String currency = valueOf("currency", additional).toUpperCase(Locale.ROOT);
        return Optional.of(cost)
                .filter(PLAIN_NUMBER.asMatchPredicate())
                .map(amount -> new Cost(new BigDecimal(amount), currency.isEmpty() ? null : currency));
    }

    /** In any case, since a spreadsheet's heading is as likely to be Cost. */
    private static String valueOf(String name, Map<String, String> additional) {
        return Text.trim(Optional.ofNullable(additional.get(name))
                .or(() -> additional.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .orElse(""));
    }

    @Override
    public Optional<BigDecimal> weightKg(String canonicalSku) {
        List<Carton> cartons =
                products.variant(canonicalSku).map(Variant::cartons).orElse(List.of());
        // Shop systems export 0 for what nobody has weighed.
        return cartons.stream().anyMatch(carton -> carton.weightKg().signum() == 0)
                ? Optional.empty()
                : cartons.stream().map(Carton::weightKg).reduce(BigDecimal::add);
    }

    @Override
    public boolean isCounted(String provider, String providerSku) {
        return database.sql("SELECT 1 FROM stock WHERE provider = ? AND sku = ? LIMIT 1", provider, providerSku)
                .hasRows();
    }
}
