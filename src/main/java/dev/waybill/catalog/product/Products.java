package dev.waybill.catalog.product;

import dev.waybill.api.ApiException;
import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Keeps products. A SKU belongs to one of them. */
@Component
public class Products {
    private final Database database;

    Products(Database database) {
        this.database = database;
    }

    public Optional<Product> find(String id) {
        return read("SELECT product FROM products WHERE id = ?", id).stream().findFirst();
    }

    /** With what it takes from its product filled in. */
    public Optional<Variant> variant(String sku) {
        return read("SELECT product FROM products WHERE id = (SELECT product_id FROM variants WHERE sku = ?)", sku)
                .stream()
                .flatMap(product -> product.variants().stream()
                        .filter(variant -> variant.sku().equals(sku))
                        .map(variant -> variant.within(product)))
                .findFirst();
    }

    public List<String> skusAfter(String sku, int most) {
        return database.sql("SELECT sku FROM variants WHERE sku > ? ORDER BY sku LIMIT ?", sku, most)
                .query((row, n) -> row.getString(1))
                .list();
    }

    List<Product> after(String id, int most) {
        return read("SELECT product FROM products WHERE id > ? ORDER BY id LIMIT ?", id, most);
    }

    Optional<String> ownerOf(String sku) {
        return database.sql("SELECT product_id FROM variants WHERE sku = ?", sku)
                .query(String.class)
                .optional();
    }

    static ApiException taken(String sku, String owner) {
        return ApiException.conflict("SKU '" + sku + "' already belongs to product '" + owner + "'.");
    }

    /** Returns whether it is new. */
    boolean put(Product product) {
        return database.writeAndGet(() -> {
            database.lock("catalogue");
            product.variants()
                    .forEach(variant -> ownerOf(variant.sku())
                            .filter(owner -> !owner.equals(product.id()))
                            .ifPresent(owner -> {
                                throw taken(variant.sku(), owner);
                            }));
            boolean isNew = !remove(product.id());
            database.sql("INSERT INTO products (id, product) VALUES (?, ?)", product.id(), Json.write(product))
                    .run();
            product.variants()
                    .forEach(variant -> database.sql(
                                    "INSERT INTO variants (sku, product_id) VALUES (?, ?)", variant.sku(), product.id())
                            .run());
            return isNew;
        });
    }

    boolean remove(String id) {
        return database.writeAndGet(() -> {
            database.lock("catalogue");
            database.sql("DELETE FROM variants WHERE product_id = ?", id).run();
            return database.sql("DELETE FROM products WHERE id = ?", id).update() == 1;
        });
    }

    private List<Product> read(String sql, Object... values) {
        return database.sql(sql, values)
                .query((row, n) -> Json.read(row.getString(1), Product.class))
                .list();
    }
}
