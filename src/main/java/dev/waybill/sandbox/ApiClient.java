package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Calls Waybill's API over loopback, as a store or a member of staff would. */
public record ApiClient(URI base, String key) {
    public record Response(int status, JsonNode json, String text, HttpHeaders headers) {}

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public static ApiClient at(int port, String key) {
        return new ApiClient(URI.create("http://127.0.0.1:" + port), key);
    }

    public Response get(String path) {
        return send("GET", "/api/v1" + path, new byte[0], Map.of());
    }

    public Response put(String path, String body) {
        return send("PUT", "/api/v1" + path, body.getBytes(UTF_8), Map.of());
    }

    public Response post(String path, String body) {
        return send("POST", "/api/v1" + path, body.getBytes(UTF_8), Map.of());
    }

    public Response send(String method, String fullPath, byte[] body, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + fullPath))
                .timeout(Duration.ofSeconds(60))
                .header("Authorization", "Bearer " + key)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::setHeader);
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
            return new Response(
                    response.statusCode(), Json.parse(response.body()), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
