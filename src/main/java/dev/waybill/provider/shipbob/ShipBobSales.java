package dev.waybill.provider.shipbob;

import dev.waybill.catalog.product.Products;
import dev.waybill.catalog.product.Variant;
import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.Submission;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what ShipBob is told of a sale beyond the order itself. */
final class ShipBobSales {
    /**
     * @param storeType the store's {@code type}
     * @param barcodes by the SKU that is sent
     */
    record Sale(String storeType, @Nullable Instant paidAt, List<String> tags, Map<String, String> barcodes) {
        static final Sale UNKNOWN = new Sale("", null, List.of(), Map.of());
    }

    private final String provider;
    private final Stores stores;
    private final Catalogue catalogue;
    private final Products products;

    ShipBobSales(String provider, Stores stores, Catalogue catalogue, Products products) {
        this.provider = provider;
        this.stores = stores;
        this.catalogue = catalogue;
        this.products = products;
    }

    Sale of(Submission submission) {
        Submission.Sale sale = submission.sale();
        Map<String, String> barcodes = new HashMap<>();
        if (!catalogue.isEmpty()) {
            for (Line line : submission.order().lines()) {
                barcodeOf(sale.store(), line).ifPresent(barcode -> barcodes.put(line.sku(), barcode));
            }
        }
        Store store = stores.byName().get(sale.store());
        return new Sale(store == null ? "" : store.type(), sale.paidAt(), sale.tags(), barcodes);
    }

    /** Empty if a hook has put another product in the line's place. */
    private Optional<String> barcodeOf(String store, Line line) {
        String component = line.source().part().component();
        Catalogue.Article article = component != null
                ? catalogue.of(component)
                : catalogue.ofStoreSku(store, line.source().sku());
        return article.skuAt(provider).equals(line.sku())
                ? products.variant(article.sku()).map(Variant::barcode)
                : Optional.empty();
    }
}
