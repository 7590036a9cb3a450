package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.StockReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Reads ShipBob's stock, a page at a time. Inactive items are left out, because ShipBob will not ship them. */
public final class ShipBobStock {
    private static final String LEVELS = "/inventory-level/locations?";

    private final ShipBobSettings settings;
    private final IntPredicate centres;

    /** @param centres by id: those whose stock is this provider's */
    ShipBobStock(ShipBobSettings settings, IntPredicate centres) {
        this.centres = centres;
        this.settings = settings;
    }

    /** @param cursor the query of ShipBob's link to the next page, which holds the filter and the page size too */
    public Call byLocation(String cursor) {
        return Call.get(settings.path(LEVELS + (cursor.isEmpty() ? "IsActive=true&PageSize=150" : cursor)));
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
        Map<List<String>, StockReport.Level> levels = new LinkedHashMap<>();
        List<String> errors = new ArrayList<>();
        Set<JsonNode> counted = new HashSet<>();
        for (JsonNode item : items(locations)) {
            String sku = ShipBobFacts.text(item.path("sku"));
            JsonNode id = item.path("inventory_id");
            if (sku == null || !counted.add(id.isNumber() ? id : item)) {
                continue;
            }
            if (isReadable(item.path("locations"))) {
                levels(sku, item.path("locations"), awaited.getOrDefault(id.asString(""), 0))
                        .forEach(level -> levels.merge(
                                List.of(sku, requireNonNullElse(level.location(), "")), level, ShipBobStock::sum));
            } else {
                errors.add(sku + " has no fulfillable quantity");
            }
        }
        return new StockReport.Page(List.copyOf(levels.values()), errors, ShipBobPages.nextQuery(locations.json()));
    }

    /** The spec allows null, for an item that is at no centre. */
    private static boolean isReadable(JsonNode places) {
        return (places.isNull() || places.isArray())
                && places.valueStream()
                        .allMatch(place -> place.path("fulfillable_quantity").canConvertToInt());
    }

    /** What orders are waiting for is taken off the centres in turn, so providers that share an account take it off once. */
    private List<StockReport.Level> levels(String sku, JsonNode places, int awaited) {
        Map<String, JsonNode> byCentre = new LinkedHashMap<>();
        places.forEach(place -> byCentre.putIfAbsent(place.path("location_id").asString(nameOf(place)), place));
        List<StockReport.Level> levels = new ArrayList<>();
        int owed = Math.max(0, awaited);
        for (JsonNode place : byCentre.values()) {
            int fulfillable = Math.max(0, place.path("fulfillable_quantity").intValue());
            int spokenFor = Math.min(owed, fulfillable);
            owed -= spokenFor;
            if (centres.test(place.path("location_id").asInt(0))) {
                levels.add(new StockReport.Level(
                        sku,
                        nameOf(place),
                        fulfillable - spokenFor,
                        sum(place.path("committed_quantity").asInt(0), spokenFor),
                        place.path("awaiting_quantity").asInt(0)));
            }
        }
        return levels.isEmpty() ? List.of(new StockReport.Level(sku, null, 0, 0, 0)) : levels;
    }

    private static String nameOf(JsonNode place) {
        return requireNonNullElse(ShipBobFacts.firstText(place, "name", "location_id"), "");
    }

    /** For two centres of one name, or two items of one SKU. */
    private static StockReport.Level sum(StockReport.Level one, StockReport.Level other) {
        return new StockReport.Level(
                one.sku(),
                one.location(),
                sum(one.available(), other.available()),
                sum(one.reserved(), other.reserved()),
                sum(one.incoming(), other.incoming()));
    }

    private static int sum(int one, int other) {
        return (int) Math.min(Integer.MAX_VALUE, (long) one + other);
    }

    static JsonNode items(Reply reply) {
        return reply.list("/items");
    }
}
