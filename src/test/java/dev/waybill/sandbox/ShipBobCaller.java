package dev.waybill.sandbox;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import tools.jackson.databind.JsonNode;

/** A bare ShipBob client for the sandbox's own tests. */
record ShipBobCaller(ShipBobSandbox sandbox) {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static String order(String number) {
        return """
                {"reference_id": "ref-%s", "order_number": "%s", "type": "DTC", "shipping_method": "Standard",
                 "recipient": {"name": "Zoë Park", "email": "zoe@example.com",
                   "address": {"address1": "1 Main St", "city": "Chicago", "zip_code": "60601", "country": "US"}},
                 "products": [{"reference_id": "MUG", "name": "Mug", "quantity": 2},
                              {"reference_id": "TEE", "name": "Tee", "quantity": 1}]}
                """.formatted(number, number);
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(sandbox.baseUrl() + "/2026-01" + path))
                .header("Authorization", "Bearer " + ShipBobSandbox.TOKEN);
    }

    HttpRequest.Builder posting(String path, String body) {
        return request(path)
                .header("shipbob_channel_id", Integer.toString(ShipBobSandbox.CHANNEL_ID))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body));
    }

    HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }

    HttpResponse<String> create(String number) throws Exception {
        return send(posting("/order", order(number)));
    }

    /** Creates the order and returns it as stored. */
    ShipBobSandbox.StoredOrder place(String number) throws Exception {
        create(number);
        return sandbox.orders(number).get(0);
    }

    JsonNode get(String path) throws Exception {
        return Json.parse(send(request(path)).body());
    }

    String cancel(long orderId) throws Exception {
        return Json.text(
                Json.parse(send(posting("/order/" + orderId + ":cancel", "")).body())
                        .path("status"));
    }
}
