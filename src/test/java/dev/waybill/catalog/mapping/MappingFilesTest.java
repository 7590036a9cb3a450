package dev.waybill.catalog.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Call;
import dev.waybill.storage.Database;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class MappingFilesTest extends MappingCalls {
    String download(String query) {
        return rig.api
                .send(
                        "GET",
                        rig.api
                                .get("/mappings/export?" + query)
                                .json()
                                .path("download_url")
                                .asString(),
                        new byte[0],
                        Map.of())
                .text();
    }

    @Test
    void aDryRunReportsWhatTheImportThenDoes() {
        String form = """
                --b\r
                Content-Disposition: form-data; name="file"; filename="m.csv"\r
                \r
                Canonical SKU;Scope;Source;ID Type;Value
                KIT;component;I1;quantity;2
                I1;provider;acme;sku;007
                I2;provider;acme;sku;007
                I3;channel;ebay;sku;E
                I4;provider;acme;sku;1,23E+11
                SHORT;component;I1;quantity;1
                SHORT;component;I2;quantity;0\r
                --b\r
                Content-Disposition: form-data; name="dry_run"\r
                \r
                %s\r
                --b--\r
                """;
        ObjectNode dry = (ObjectNode) send(
                        "POST",
                        "/mappings/import",
                        form.formatted(true),
                        "Content-Type",
                        "multipart/form-data; boundary=b")
                .json();
        assertError(rig.api.get("/mappings/I1"), 404, "NOT_FOUND");
        assertThat(send(
                                "POST",
                                "/mappings/import",
                                form.formatted(false),
                                "Content-Type",
                                "multipart/form-data; boundary=b")
                        .json())
                .isEqualTo(dry.put("dry_run", false));
        assertThat(dry.path("errors")
                        .valueStream()
                        .map(error ->
                                error.path("line") + " " + error.path("code").asString()))
                .containsExactly(
                        "4 MAPPING_CONFLICT",
                        "5 UNKNOWN_SOURCE",
                        "6 BAD_REQUEST",
                        "7 INVALID_BUNDLE",
                        "8 INVALID_BUNDLE");
        assertThat(rig.api
                        .get("/bundles/KIT")
                        .json()
                        .at("/components/0/quantity")
                        .asInt())
                .isEqualTo(2);
        assertError(rig.api.get("/mappings/I2"), 404, "NOT_FOUND");
        assertError(rig.api.get("/bundles/SHORT"), 404, "NOT_FOUND");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void anExportImportsAsItWas(String format) {
        rig.api.put(
                "/mappings/" + Call.encode("=SUM(1,'2')"),
                "{\"identifiers\": {\"mpn\": \"'7\"}, \"providers\": {\"acme\": {\"sku\": \"-1 \\\"a\\\"\", \"additional\": {\"bin\": \"@3\"}, \"metadata\": {\"by\": \"12\", \"sure\": true}}}}");
        put("/mappings/ZED", "{}");
        put("/bundles/AN-EARLY-BUNDLE", "{'components': [{'canonical_sku': 'ZED', 'quantity': 3}]}");
        String before = download("format=json");
        JsonNode ticket = rig.api.get("/mappings/export?format=" + format).json();
        assertThat(ticket.propertyNames())
                .containsExactly("export_id", "created_at", "total_mappings", "format", "download_url", "expires_at");
        Database database = rig.bean(Database.class);
        put("/mappings/LATER-" + format, "{}");
        String file = rig.api
                .send("GET", ticket.path("download_url").asString(), new byte[0], Map.of())
                .text();
        assertThat(file).doesNotContain("LATER-" + format);
        if (format.equals("csv")) {
            assertThat(file).contains("'=SUM").doesNotContainPattern("(?m)(^|,)\"?[=+@-]");
        }

        database.write(() -> Stream.of("mappings", "mapping_versions", "identifiers", "bundle_parts")
                .forEach(table -> database.sql("DELETE FROM " + table).run()));
        assertThat(rig.api.post("/mappings/import", file).json().path("errors")).isEmpty();
        assertThat(json(download("format=json").replace("'", "`"))).isEqualTo(json(before.replace("'", "`")));
        rig.clock.advance(Duration.ofHours(25));
        assertError(
                rig.api.send("GET", ticket.path("download_url").asString(), new byte[0], Map.of()), 404, "NOT_FOUND");
    }
}
