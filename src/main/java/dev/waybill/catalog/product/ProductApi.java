package dev.waybill.catalog.product;

import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Page;
import dev.waybill.api.Upload;
import dev.waybill.catalog.ImportReport;
import dev.waybill.tabular.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/products")
class ProductApi {
    private final Products products;
    private final ProductImports imports;

    ProductApi(Products products, ProductImports imports) {
        this.products = products;
        this.imports = imports;
    }

    @GetMapping
    Page<Product> list(@RequestParam(defaultValue = "") String cursor, @RequestParam @Nullable Integer limit) {
        Page.Request request = Page.Request.of(null, limit);
        return request.page(products.after(cursor, request.rowsToRead()), Product::id);
    }

    @GetMapping("/{id}")
    Product get(@PathVariable String id) {
        return products.find(id).orElseThrow(() -> missing(id));
    }

    @PutMapping("/{id}")
    ResponseEntity<Product> put(@PathVariable String id, HttpServletRequest request) throws IOException {
        Product product = Product.read(id, Bodies.fields(request));
        return ResponseEntity.status(products.put(product) ? HttpStatus.CREATED : HttpStatus.OK)
                .body(product);
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Void> delete(@PathVariable String id) {
        if (!products.remove(id)) {
            throw missing(id);
        }
        return ResponseEntity.noContent().build();
    }

    @Needs(Scope.ADMIN)
    @PostMapping("/import")
    ImportReport importFile(HttpServletRequest request) throws IOException {
        return imports.run(Upload.read(request, Table.MOST_BYTES).content(), Upload.isDryRun(request), rows -> {});
    }

    private static ApiException missing(String id) {
        return ApiException.notFound("There is no product '" + id + "'.");
    }
}
