package dev.waybill.catalog.product;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.ImportLimits;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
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
        Run run = new Run(dryRun, progress, file.length);
        try {
            if (JsonItems.isJson(file)) {
                JsonItems.forEach(
                        file,
                        "items",
                        (item, line) -> run.add(
                                line,
                                () -> run.save(Product.read(item.path("id").asString(""), Bodies.fields(item)))));
                run.flush();
            } else {
                importTable(Table.read(file, ProductRows.COLUMNS, options), run);
            }
        } catch (UnreadableFile e) {
            throw new ApiException(HttpStatus.BAD_REQUEST, "The file cannot be read. " + e.getMessage());
        }
        return run.count.report(dryRun);
    }

    private static void importTable(Table table, Run run) {
        ImportLimits.require(table.size(), ImportLimits.ROWS, "rows");
        ProductRows reader = new ProductRows(table);
        ProductLayout layout = ProductLayout.of(reader);
        RepeatedSkus repeats = new RepeatedSkus(reader);
        layout.rows()
                .forEach(row -> run.add(row.line(), () -> {
                    Product product = run.merged(layout, row);
                    repeats.check(row);
                    run.save(product);
                    repeats.imported(row);
                }));
        run.flush();
        run.count.describe(
                reader.columns(),
                Stream.concat(reader.warnings().stream(), repeats.warnings().stream())
                        .toList());
    }

    private final class Run {
        private final boolean dryRun;
        private final IntConsumer progress;
        private final ImportReport.Count count = new ImportReport.Count();
        private final List<Runnable> batch = new ArrayList<>();
        /** What a dry run would have stored. */
        private final Map<String, String> drafts = new HashMap<>();

        private final Map<String, String> draftOwners = new HashMap<>();
        private long bytesHeld;

        Run(boolean dryRun, IntConsumer progress, int fileSize) {
            bytesHeld = fileSize;
            this.dryRun = dryRun;
            this.progress = progress;
        }

        void add(int line, Runnable importing) {
            progress.accept(count.process());
            batch.add(() -> {
                try {
                    importing.run();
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

        Product merged(ProductLayout layout, Row row) {
            String id = layout.productId(row, this::ownerOf);
            ObjectNode json = (ObjectNode) Json.MAPPER.readTree(stored(id).orElse("{}"));
            layout.merge(row, json);
            return Product.read(id, Bodies.fields(json));
        }

        /** Checked here first, because a refusal inside {@link Products#put} would undo the whole batch. */
        void save(Product product) {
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
            count.change(product.id());
            if (dryRun) {
                keep(drafts, product.id(), json);
                product.variants().forEach(variant -> keep(draftOwners, variant.sku(), product.id()));
                ImportLimits.requireRoomForDryRun(bytesHeld);
            } else {
                products.put(product);
            }
        }

        private void keep(Map<String, String> draft, String key, String value) {
            bytesHeld += ImportLimits.put(draft, key, value);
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
