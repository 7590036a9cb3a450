package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.Times;
import dev.waybill.text.Text;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Lists WooCommerce's orders, and starts the reading of one. */
public record WooOrders(WooOrder.Settings settings, KnownOrders known) {
    private static final int PAGE = WooPages.SIZE;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

    static String path(String id) {
        return WooCommerce.API + "/orders/" + Call.encode(id);
    }

    public Call get(String id) {
        return Call.get(path(id)).expecting(404);
    }

    public WooOrder open(Reply reply) {
        if (WooReplies.saysNoSuchThing(reply)) {
            return new WooOrder(Json.MAPPER.missingNode(), settings, null);
        }
        JsonNode order = reply.objectWith("line_items");
        return new WooOrder(
                reply.objectWith("status"),
                settings,
                known.find(text(order, "id")).orElse(null));
    }

    /** UTC with no suffix: older releases shift a time that has one. */
    public Call list(CatchUps.Window window) {
        String orders = WooCommerce.API + "/orders?per_page=" + PAGE;
        List<String> ids = window.ids();
        if (ids != null) {
            return Call.get(
                    orders + "&include=" + ids.stream().map(Call::encode).collect(joining(",")));
        }
        Cursor cursor = Cursor.of(window);
        Instant dueBefore = window.dueBefore();
        return Call.get(orders + "&dates_are_gmt=true&orderby=modified&order=asc&modified_after=" + cursor.after
                + "&page=" + cursor.page
                + (cursor.inTrash ? "&status=trash" : "")
                + (dueBefore == null ? "" : "&status=processing,on-hold&modified_before=" + utc(dueBefore)));
    }

    /** It moves on by time, because an order that changes meanwhile shifts the pages. */
    public CatchUps.Changes changes(@Body Reply reply, @Variable("window") CatchUps.Window window) {
        JsonNode orders = reply.list("");
        Map<String, String> stamps = new LinkedHashMap<>();
        orders.forEach(order -> stamps.put(text(order, "id"), stamp(order)));
        Cursor cursor = Cursor.of(window);
        if (window.ids() != null) {
            return new CatchUps.Changes(stamps, null);
        } else if (orders.size() < PAGE) {
            // The trash is left out of every list that does not ask for it alone.
            boolean trashIsNext = !cursor.inTrash && window.dueBefore() == null;
            return new CatchUps.Changes(stamps, trashIsNext ? new Cursor(utc(window.from()), 1, true).text() : null);
        }
        String from = Times.utc(text(orders.get(PAGE - 1), "date_modified_gmt"))
                .map(last -> utc(last.minusSeconds(1)))
                .orElse(cursor.after);
        Cursor next = from.compareTo(cursor.after) > 0
                ? new Cursor(from, 1, cursor.inTrash)
                : new Cursor(cursor.after, cursor.page + 1, cursor.inTrash);
        return new CatchUps.Changes(stamps, next.text());
    }

    /**
     * Times are whole seconds, so two changes can share one. An authorised order's stamp holds the setting too, so that the
     * audit reads those that are waiting when it is changed.
     */
    private String stamp(JsonNode order) {
        WooPayment payment = WooPayment.of(order);
        return Text.digest(Stream.of("date_modified_gmt", "status", "shipping", "refunds", "line_items")
                        .map(order::path)
                        .toList()
                + (payment.part() == null ? "" : payment + " " + settings.shipsAuthorised()));
    }

    private static String utc(Instant time) {
        return TIME.format(time.atOffset(ZoneOffset.UTC));
    }

    private record Cursor(String after, int page, boolean inTrash) {

        static Cursor of(CatchUps.Window window) {
            String[] parts = window.cursor().split(" ", -1);
            return window.cursor().isEmpty()
                    ? new Cursor(utc(window.from()), 1, false)
                    : new Cursor(parts[0], Integer.parseInt(parts[1]), parts.length > 2);
        }

        String text() {
            return after + " " + page + (inTrash ? " trash" : "");
        }
    }
}
