package dev.waybill.catalog.product;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.ImportReport;
import dev.waybill.catalog.JsonItems;
import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Imports products from a table or a JSON list. It can be repeated, and good rows stand without the bad. */
@Component
public class ProductImports {
    private static final int ROWS_PER_COMMIT = 200;

    private final Products products;
    private final Database database;
    private final ReadOptions options;

    ProductImports(Products products, Database database, CatalogSettings settings) {
        this.products = products;
        this.database = database;
        options = settings.productFiles();
    }

    public ImportReport run(byte[] file, boolean dryRun, IntConsumer progress) {
        Run run = new Run(dryRun, progress);
        try {
            if (JsonItems.isJson(file)) {
                JsonItems.forEach(
                        file,
                        "items",
                        (item, line) ->
                                run.add(line, () -> Product.read(item.path("id").asString(""), Bodies.fields(item))));
            } else {
                Table.read(file, ProductRows.COLUMNS, options)
                        .rows()
                        .forEach(row -> run.add(row.line(), () -> run.merged(row)));
            }
        } catch (UnreadableFile e) {
            throw new ApiException(HttpStatus.BAD_REQUEST, "The file cannot be read. " + e.getMessage());
        }
        run.flush();
        run.changed.forEach(id -> run.count.change());
        return run.count.report(dryRun);
    }

    private final class Run {
        private final boolean dryRun;
        private final IntConsumer progress;
        private final ImportReport.Count count = new ImportReport.Count();
        private final List<Runnable> batch = new ArrayList<>();
        private final Set<String> changed = new HashSet<>();
        /** What a dry run would have stored. */
        private final Map<String, String> drafts = new HashMap<>();

        private final Map<String, String> draftOwners = new HashMap<>();

        Run(boolean dryRun, IntConsumer progress) {
            this.dryRun = dryRun;
            this.progress = progress;
        }

        void add(int line, Supplier<Product> reader) {
            progress.accept(count.process());
            batch.add(() -> {
                try {
                    save(reader.get());
                } catch (ApiException | BadRow refusal) {
                    count.fail(
                            line,
                            (refusal instanceof ApiException api ? api.status() : HttpStatus.BAD_REQUEST).name(),
                            refusal.getMessage());
                }
            });
            if (batch.size() == ROWS_PER_COMMIT) {
                flush();
            }
        }

        void flush() {
            database.write(() -> {
                database.lock("catalogue");
                batch.forEach(Runnable::run);
            });
            batch.clear();
        }

        Product merged(Row row) {
            String sku = ProductRows.sku(row);
            String id = ProductRows.productId(row).or(() -> ownerOf(sku)).orElse(sku);
            ObjectNode json = (ObjectNode) Json.MAPPER.readTree(stored(id).orElse("{}"));
            ProductRows.merge(row, json);
            return Product.read(id, Bodies.fields(json));
        }

        /** Checked here first, because a refusal inside {@link Products#put} would undo the whole batch. */
        private void save(Product product) {
            product.variants()
                    .forEach(variant -> ownerOf(variant.sku())
                            .filter(owner -> !owner.equals(product.id()))
                            .ifPresent(owner -> {
                                throw Products.taken(variant.sku(), owner);
                            }));
            String json = Json.write(product);
            if (stored(product.id()).filter(json::equals).isPresent()) {
                return;
            }
            changed.add(product.id());
            if (dryRun) {
                drafts.put(product.id(), json);
                product.variants().forEach(variant -> draftOwners.put(variant.sku(), product.id()));
            } else {
                products.put(product);
            }
        }

        private Optional<String> stored(String id) {
            return Optional.ofNullable(drafts.get(id))
                    .or(() -> products.find(id).map(Json::write));
        }

        private Optional<String> ownerOf(String sku) {
            return Optional.ofNullable(draftOwners.get(sku)).or(() -> products.ownerOf(sku));
        }
    }
}
