package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** An HTTP request, read in full. Header names are lower case. */
record Request(String method, String path, String rawQuery, Map<String, String> headers, String body) {

    static Request read(HttpExchange exchange) throws IOException {
        Map<String, String> headers = new HashMap<>();
        exchange.getRequestHeaders()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
        URI uri = exchange.getRequestURI();
        return new Request(
                exchange.getRequestMethod(),
                uri.getPath(),
                uri.getRawQuery() == null ? "" : uri.getRawQuery(),
                Map.copyOf(headers),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    }

    /** Empty if the header is absent. */
    String header(String name) {
        return headers.getOrDefault(name, "");
    }

    /** Empty if there is none. */
    String bearer() {
        return header("authorization").startsWith("Bearer ")
                ? header("authorization").substring(7)
                : "";
    }

    String query() {
        return decode(rawQuery);
    }

    /** The values of a repeated parameter are joined with commas. */
    Map<String, String> parameters() {
        return pairs(rawQuery);
    }

    Map<String, String> form() {
        return pairs(body);
    }

    JsonNode json() {
        return Json.parse(body);
    }

    /** Such as {@code GET /orders}. */
    String line() {
        return method + " " + path;
    }

    static Map<String, String> pairs(String encoded) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : encoded.split("&")) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                parameters.merge(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "", (a, b) -> a + "," + b);
            }
        }
        return parameters;
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, UTF_8);
    }
}
