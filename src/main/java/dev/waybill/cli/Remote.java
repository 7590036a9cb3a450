package dev.waybill.cli;

import dev.waybill.config.ConfigurationException;
import dev.waybill.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The options that reach a running service, and the calls to it. */
final class Remote {
    @CommandLine.Option(
            names = "--url",
            defaultValue = "${env:WAYBILL_URL:-http://127.0.0.1:8080}",
            description = "The service. Default: WAYBILL_URL, or http://127.0.0.1:8080.")
    String url = "";

    @CommandLine.Option(
            names = "--key",
            defaultValue = "${env:WAYBILL_KEY}",
            description = "An API key. Default: WAYBILL_KEY.")
    @Nullable
    String key;

    /** The plain URL connection starts in a fraction of the time that the newer client takes. */
    JsonNode call(String method, String path) {
        if (key == null) {
            throw new ConfigurationException("Give an API key with --key or WAYBILL_KEY");
        }
        try {
            HttpURLConnection http = (HttpURLConnection) URI.create(url.replaceAll("/+$", "") + "/api/v1" + path)
                    .toURL()
                    .openConnection();
            http.setRequestMethod(method);
            http.setInstanceFollowRedirects(false);
            http.setConnectTimeout(10_000);
            http.setRequestProperty("Authorization", "Bearer " + key);
            boolean refused = http.getResponseCode() >= 300;
            try (InputStream body = refused ? http.getErrorStream() : http.getInputStream()) {
                JsonNode answer = body == null ? Json.MAPPER.missingNode() : Json.MAPPER.readTree(body);
                if (refused) {
                    throw new CommandFailed(
                            CommandFailed.REFUSED,
                            answer.path("detail").asString("The service answered " + http.getResponseCode()));
                }
                return answer;
            }
        } catch (IOException | JacksonException | IllegalArgumentException e) {
            throw new CommandFailed(CommandFailed.UNREACHABLE, "No Waybill answers at " + url + ": " + e.getMessage());
        }
    }
}
