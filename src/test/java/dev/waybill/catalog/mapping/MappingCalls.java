package dev.waybill.catalog.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.testing.Rig;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.TestInstance;
import tools.jackson.databind.JsonNode;

/** A running service, and calls to its mapping API. Their JSON is written with single quotes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class MappingCalls {
    private static final String CATALOG = """
            waybill:
              catalog:
                channels: [amazon]
                providers: [shipmonk]
                requests-per-minute: {write: 0, bulk: 0, read: 200}
                webhooks: {allow-plain-http: true}
            """;

    @AutoClose
    final Rig rig;

    MappingCalls(Class<?>... beans) {
        rig = new Rig().with(beans).start(CATALOG);
    }

    static JsonNode json(String text) {
        return Json.MAPPER.readTree(text.replace('\'', '"'));
    }

    Response send(String method, String path, String body, String... header) {
        return rig.api.send(
                method,
                "/api/v1" + path,
                body.replace('\'', '"').getBytes(UTF_8),
                header.length == 0 ? Map.of() : Map.of(header[0], header[1]));
    }

    JsonNode put(String path, String body) {
        Response response = send("PUT", path, body);
        assertThat(response.status()).as(response.text()).isIn(200, 201);
        return response.json();
    }

    static void assertError(Response response, int status, String code) {
        assertThat(response.status() + " " + response.json().at("/error/code").asString(""))
                .as(response.text())
                .isEqualTo(status + " " + code);
    }
}
