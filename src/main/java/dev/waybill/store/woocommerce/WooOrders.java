package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.CatchUps;
import dev.waybill.text.Text;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Lists WooCommerce's orders, and starts the reading of one. */
public record WooOrders(boolean hasFulfillments, boolean holdsCashOnDelivery) {
    private static final int PAGE = 100;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

    public Call get(String id) {
        return Call.get(WooCommerce.API + "/orders/" + Call.encode(id)).expecting(404);
    }

    public WooOrder open(Reply reply) {
        return new WooOrder(reply.status() == 404 ? null : reply.objectWith("status"), this);
    }

    /** UTC with no suffix: older releases shift a time that has one. The cursor is a time and a page. */
    public Call list(CatchUps.Window window) {
        String[] cursor = cursor(window);
        return Call.get(WooCommerce.API + "/orders?dates_are_gmt=true&orderby=modified&order=asc&per_page=" + PAGE
                + "&modified_after=" + cursor[0] + "&page=" + cursor[1]);
    }

    /** It moves on by time, because an order that changes meanwhile shifts the pages. */
    public CatchUps.Changes changes(@Body Reply reply, @Variable("window") CatchUps.Window window) {
        JsonNode orders = reply.list("");
        Map<String, String> stamps = new LinkedHashMap<>();
        // Times are whole seconds, so two changes can share one.
        orders.forEach(order -> stamps.put(
                text(order, "id"),
                Text.digest(Stream.of("date_modified_gmt", "status", "shipping", "refunds", "line_items")
                        .map(order::path)
                        .toList()
                        .toString())));
        if (orders.size() < PAGE) {
            return new CatchUps.Changes(stamps, null);
        }
        String[] cursor = cursor(window);
        String from = TIME.format(LocalDateTime.parse(text(orders.get(PAGE - 1), "date_modified_gmt"))
                .minusSeconds(1));
        return new CatchUps.Changes(
                stamps,
                from.compareTo(cursor[0]) > 0 ? from + " 1" : cursor[0] + " " + (Integer.parseInt(cursor[1]) + 1));
    }

    private static String[] cursor(CatchUps.Window window) {
        return (window.cursor().isEmpty()
                        ? TIME.format(window.from().atOffset(ZoneOffset.UTC)) + " 1"
                        : window.cursor())
                .split(" ");
    }
}
