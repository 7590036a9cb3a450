package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.StockReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Reads ShipBob's stock, a page at a time. */
public final class ShipBobStock {
    private static final String LEVELS = "/inventory-level/locations?";

    private final ShipBobSettings settings;

    ShipBobStock(ShipBobSettings settings) {
        this.settings = settings;
    }

    /** @param cursor the query of ShipBob's link to the next page, which holds the page size too */
    public Call byLocation(String cursor) {
        return Call.get(settings.path(LEVELS + (cursor.isEmpty() ? "PageSize=150" : cursor)));
    }

    public boolean hasItems(Reply locations) {
        return !items(locations).isEmpty();
    }

    public Call totals(Reply locations) {
        String ids = items(locations)
                .valueStream()
                .map(item -> ShipBobFacts.id(item.path("inventory_id")))
                .filter(Objects::nonNull)
                .collect(joining(","));
        return Call.get(settings.path("/inventory-level?PageSize=250&InventoryIds=" + ids));
    }

    public StockReport.Page page(@Body Reply totals, @Variable("locations") Reply locations) {
        Map<String, Integer> awaited = new HashMap<>();
        items(totals)
                .forEach(item -> awaited.put(
                        item.path("inventory_id").asString(""),
                        item.path("total_exception_quantity").asInt(0)));
        List<StockReport.Level> levels = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        for (JsonNode item : items(locations)) {
            String sku = ShipBobFacts.text(item.path("sku"));
            if (sku == null) {
                continue;
            }
            if (!item.path("locations").isArray()
                    || !item.path("locations")
                            .valueStream()
                            .allMatch(
                                    place -> place.path("fulfillable_quantity").canConvertToInt())) {
                errors.add(sku + " has no fulfillable quantity");
            } else {
                levels.addAll(levels(
                        sku,
                        item.path("locations"),
                        awaited.getOrDefault(item.path("inventory_id").asString(""), 0)));
            }
        }
        // Only the query is taken from the link: it lacks the version prefix, and must not choose the host.
        String next = locations.json().path("next").asString("").replaceFirst("^[^?]*\\??", "");
        return new StockReport.Page(levels, errors, next.isEmpty() ? null : next);
    }

    private static List<StockReport.Level> levels(String sku, JsonNode places, int awaited) {
        List<StockReport.Level> levels = new ArrayList<>();
        int owed = Math.max(0, awaited);
        for (JsonNode place : places) {
            int fulfillable = Math.max(0, place.path("fulfillable_quantity").intValue());
            int spokenFor = Math.min(owed, fulfillable);
            owed -= spokenFor;
            String name = requireNonNullElse(
                    ShipBobFacts.text(place.path("name")),
                    place.path("location_id").asString(""));
            levels.add(new StockReport.Level(
                    sku,
                    name,
                    fulfillable - spokenFor,
                    (int) Math.min(
                            Integer.MAX_VALUE,
                            (long) place.path("committed_quantity").asInt(0) + spokenFor),
                    place.path("awaiting_quantity").asInt(0)));
        }
        return levels.isEmpty() ? List.of(new StockReport.Level(sku, null, 0, 0, 0)) : levels;
    }

    static JsonNode items(Reply reply) {
        return reply.list("/items");
    }
}
