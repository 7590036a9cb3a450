package dev.waybill.catalog.stock;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.json.Worded;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class StockApi {
    /** @param available null while no provider has reported it */
    record StockView(String sku, @Nullable Long available, List<StockTable.Held> levels) {}

    private final Availability availability;
    private final StockTable stock;
    private final Syncs syncs;

    StockApi(Availability availability, StockTable stock, Syncs syncs) {
        this.availability = availability;
        this.stock = stock;
        this.syncs = syncs;
    }

    @GetMapping("/stock/{sku}")
    StockView get(@PathVariable String sku) {
        return new StockView(
                sku, availability.of(sku).map(Availability.Total::available).orElse(null), availability.levels(sku));
    }

    @GetMapping("/providers/{name}/stock")
    Page<StockTable.Held> atProvider(
            @PathVariable String name,
            @RequestParam(defaultValue = "") String cursor,
            @RequestParam @Nullable Integer limit) {
        int skus = Page.Request.of(null, limit).limit();
        List<StockTable.Held> levels = stock.after(name, cursor, skus);
        boolean full = levels.stream().map(StockTable.Held::sku).distinct().count() == skus;
        return new Page<>(levels, full ? levels.get(levels.size() - 1).sku() : null);
    }

    @PostMapping("/providers/{name}/sync/{what}")
    ResponseEntity<Void> sync(@PathVariable String name, @PathVariable String what) {
        syncs.request(
                Worded.parse(Syncs.Kind.class, what)
                        .orElseThrow(() ->
                                ApiException.notFound("What can be synced is " + Worded.all(Syncs.Kind.class) + ".")),
                name);
        return ResponseEntity.accepted().build();
    }
}
