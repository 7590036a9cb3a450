package dev.waybill.catalog.mapping;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.catalog.Network;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.impl.InMemoryDnsResolver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class MappingApiTest {
    /** Every name that a test uses is stubbed, and leads to this machine's own stand-in. */
    static class Names {
        @Bean
        DnsResolver names() throws UnknownHostException {
            InMemoryDnsResolver names = new InMemoryDnsResolver();
            names.add("hooks.test", InetAddress.getLoopbackAddress());
            return names;
        }
    }

    @AutoClose
    static final Rig rig = new Rig().with(Names.class).start("""
            waybill:
              catalog:
                channels: [amazon]
                providers: [shipmonk]
                requests-per-minute: {write: 0, bulk: 0, read: 200}
                webhooks: {allow-plain-http: true}
            """);

    static JsonNode json(String text) {
        return Json.MAPPER.readTree(text.replace('\'', '"'));
    }

    static Response send(String method, String path, String body, String... header) {
        return rig.api.send(
                method,
                "/api/v1" + path,
                body.replace('\'', '"').getBytes(UTF_8),
                header.length == 0 ? Map.of() : Map.of(header[0], header[1]));
    }

    static JsonNode put(String path, String body) {
        Response response = send("PUT", path, body);
        assertThat(response.status()).as(response.text()).isIn(200, 201);
        return response.json();
    }

    static void assertError(Response response, int status, String code) {
        assertThat(response.status() + " " + response.json().at("/error/code").asString(""))
                .as(response.text())
                .isEqualTo(status + " " + code);
    }

    static String download(String query) {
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
    void aPutMergesAndEveryVersionIsKept() {
        assertThat(send(
                                "PUT",
                                "/mappings/TEE",
                                "{'channels': {'amazon': {'seller_sku': 'AMZ-TEE', 'asin': 'B08'}}, 'providers': {'shipbob': {'sku': 'SB-TEE'}}}")
                        .status())
                .isEqualTo(201);
        assertThat(put("/mappings/TEE", "{'providers': {'shipmonk': {'sku': 'SM-TEE'}, 'shipbob': null}}")
                        .at("/metadata/version")
                        .asInt())
                .isEqualTo(2);
        assertThat(put("/mappings/TEE", "{'providers': {'shipmonk': {'sku': 'SM-TEE'}}}")
                        .at("/metadata/version")
                        .asInt())
                .isEqualTo(2);

        ObjectNode now = (ObjectNode) rig.api.get("/mappings/TEE").json();
        assertThat(now.remove("metadata").propertyNames()).containsExactly("created_at", "updated_at", "version");
        assertThat(now)
                .isEqualTo(
                        json(
                                "{'canonical_sku': 'TEE', 'type': 'product', 'channels': {'amazon': {'seller_sku': 'AMZ-TEE', 'asin': 'B08'}}, 'providers': {'shipmonk': {'sku': 'SM-TEE'}}}"));
        assertThat(rig.api.get("/mappings/TEE?version=1").json().path("providers"))
                .isEqualTo(json("{'shipbob': {'sku': 'SB-TEE'}}"));
        assertThat(rig.api
                        .get("/mappings/lookup?scope=channel&source=amazon&type=asin&value=B08")
                        .json())
                .isEqualTo(json("""
                {'canonical_sku': 'TEE', 'lookup_scope': 'channel', 'lookup_source': 'amazon', 'lookup_type': 'asin', 'lookup_value': 'B08', 'version': 2,
                 'channels': {'amazon': {'seller_sku': 'AMZ-TEE', 'asin': 'B08'}}, 'providers': {'shipmonk': {'sku': 'SM-TEE'}}}"""));
        assertError(
                rig.api.get("/mappings/lookup?scope=provider&source=shipbob&type=sku&value=SB-TEE"), 404, "NOT_FOUND");
    }

    @Test
    void theListIsFilteredAndPaged() {
        rig.clock.advance(Duration.ofMinutes(2));
        String since = "/mappings?updated_since=" + rig.clock.instant().minusSeconds(1);
        List.of("L1", "L2", "L3")
                .forEach(sku -> put(
                        "/mappings/" + sku,
                        "{'providers': {'acme': {'sku': 'A" + sku + "'}, 'shipbob': {'sku': '" + sku + "'}}}"));
        put("/mappings/L0", "{}");
        JsonNode page = rig.api.get(since + "&provider=acme&limit=2&offset=1").json();
        assertThat(texts(page.path("mappings"), "canonical_sku")).containsExactly("L2", "L3");
        assertThat(page.at("/mappings/0/providers")).isEqualTo(json("{'acme': {'sku': 'AL2'}}"));
        assertThat(page.path("pagination")).isEqualTo(json("{'total': 3, 'limit': 2, 'offset': 1}"));
    }

    @Test
    void detailsAndArchivingKeepTheAuditTrail() {
        String amazon =
                "{'primary': {'asin': 'B09'}, 'additional': {'marketplace_id': 'ATV'}, 'metadata': {'confidence': 0.95}}";
        put("/mappings/CAP", "{'identifiers': {'upc': '012345678905'}, 'channels': {'amazon': " + amazon + "}}");
        JsonNode archived = send("DELETE", "/mappings/CAP", "").json();
        assertThat(archived.propertyNames()).containsExactly("canonical_sku", "status", "archived_at", "version");
        assertError(rig.api.get("/mappings/CAP"), 404, "NOT_FOUND");
        JsonNode details = rig.api.get("/mappings/CAP/details").json();
        assertThat(details.at("/channels/amazon").toString())
                .isEqualTo(json(amazon).toString());
        assertThat(details.at("/identifiers/upc").asString()).isEqualTo("012345678905");
        assertThat(details.at("/audit/created_by").asString()).isEqualTo("staff");
        assertThat(texts(details.at("/audit/history"), "status")).containsExactly("archived", "");
        put("/mappings/NEW-CAP", "{'channels': {'amazon': {'asin': 'B09'}}}");
        assertThat(put("/mappings/CAP", "{}").at("/metadata/version").asInt()).isEqualTo(3);
    }

    @Test
    void eachRefusalHasItsCode() {
        put("/mappings/OWNER", "{'providers': {'shipbob': {'sku': 'TAKEN'}}}");
        Response conflict = send(
                "PUT",
                "/mappings/THIEF",
                "{'channels': {'shop': {'sku': 'T'}}, 'providers': {'shipbob': {'sku': 'TAKEN'}}}");
        assertError(conflict, 409, "MAPPING_CONFLICT");
        assertThat(conflict.json().at("/error/details/existing_mapping").asString())
                .isEqualTo("OWNER");
        assertError(rig.api.get("/mappings/THIEF"), 404, "NOT_FOUND");
        assertError(send("PUT", "/mappings/OWNER", "{'version': 7}"), 409, "VERSION_MISMATCH");
        assertError(send("PUT", "/mappings/OWNER", "{}", "If-Match", "\"2\""), 409, "VERSION_MISMATCH");
        assertError(send("PUT", "/mappings/OWNER", "{'providers': {'nobody': {'sku': 'X'}}}"), 400, "UNKNOWN_SOURCE");
        assertError(send("PUT", "/mappings/OWNER", "{'providers': {'acme': {'skew': 'X'}}}"), 400, "BAD_REQUEST");
        assertError(rig.api.get("/mappings/lookup?scope=channel"), 400, "BAD_REQUEST");
        assertError(send("GET", "/mappings", "", "Authorization", "Bearer nope"), 401, "UNAUTHORIZED");
        assertError(send("PUT", "/mappings/OWNER", "{}", "Authorization", "Bearer read-key"), 403, "FORBIDDEN");
        assertError(send("POST", "/mappings/bulk", "{}", "Authorization", "Bearer write-key"), 403, "FORBIDDEN");
    }

    @Test
    void aRepeatWithItsIdempotencyKeyDoesNotUndoALaterChange() {
        String first = "{'providers': {'acme': {'sku': 'ONE'}}}";
        Response original = send("PUT", "/mappings/IDEM", first, "Idempotency-Key", "k1");
        put("/mappings/IDEM", "{'providers': {'acme': {'sku': 'TWO'}}}");
        assertThat(send("PUT", "/mappings/IDEM", first, "Idempotency-Key", "k1").text())
                .isEqualTo(original.text());
        assertThat(rig.api
                        .get("/mappings/IDEM")
                        .json()
                        .at("/providers/acme/sku")
                        .asString())
                .isEqualTo("TWO");
        assertError(send("PUT", "/mappings/IDEM", "{}", "Idempotency-Key", "k1"), 409, "IDEMPOTENCY_CONFLICT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"A B", "A/B", "A.json", "1.5/details", "Größe+50%"})
    void anySkuWorksInAPath(String sku) {
        put("/mappings/" + Call.encode(sku), "{}");
        assertThat(rig.api
                        .get("/mappings/" + Call.encode(sku))
                        .json()
                        .path("canonical_sku")
                        .asString())
                .isEqualTo(sku);
    }

    @Test
    void bundlesMustBeSound() {
        put("/mappings/SOCK", "{}");
        put("/bundles/PAIR", "{'components': [{'canonical_sku': 'SOCK', 'quantity': 2}]}");
        put("/bundles/DRAWER", "{'components': [{'canonical_sku': 'PAIR', 'quantity': 7}]}");
        JsonNode pair = rig.api.get("/bundles/PAIR").json();
        assertThat(pair.path("type").asString()).isEqualTo("bundle");
        assertThat(pair.path("components")).isEqualTo(json("[{'canonical_sku': 'SOCK', 'quantity': 2}]"));
        for (String components : List.of(
                "",
                "{'canonical_sku': 'DRAWER', 'quantity': 1}",
                "{'canonical_sku': 'NOTHING', 'quantity': 1}",
                "{'canonical_sku': 'SOCK', 'quantity': 0}",
                "{'canonical_sku': 'SOCK', 'quantity': 1.5}")) {
            assertError(send("PUT", "/bundles/PAIR", "{'components': [" + components + "]}"), 400, "INVALID_BUNDLE");
        }
        assertError(send("DELETE", "/mappings/SOCK", ""), 400, "INVALID_BUNDLE");
    }

    @Test
    void inABulkEachStandsOrFallsAlone() {
        JsonNode reply = send(
                        "POST",
                        "/mappings/bulk",
                        "{'mappings': [{'canonical_sku': 'B1', 'providers': {'acme': {'sku': 'B'}}}, {'canonical_sku': 'B2', 'providers': {'acme': {'sku': 'B'}}}]}")
                .json();
        assertThat(Stream.of("processed", "succeeded", "failed")
                        .map(count -> reply.path(count).asInt()))
                .containsExactly(2, 1, 1);
        assertThat(texts(reply.path("results"), "status")).containsExactly("success", "error");
        assertThat(reply.at("/results/1/error/code").asString()).isEqualTo("MAPPING_CONFLICT");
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

    @Test
    void aKeyOverItsLimitIsToldHowLongToWait() {
        ApiClient viewer = ApiClient.at(rig.api.base().getPort(), "read-key");
        IntStream.range(0, 200)
                .forEach(call -> assertThat(viewer.get("/webhooks").status()).isEqualTo(200));
        Response refused = viewer.get("/mappings");
        assertError(refused, 429, "RATE_LIMITED");
        assertThat(rig.api.get("/mappings").status()).isEqualTo(200);
        rig.clock.advance(Duration.ofSeconds(
                refused.headers().firstValueAsLong("Retry-After").orElseThrow()));
        assertThat(viewer.get("/mappings").status()).isEqualTo(200);
    }

    @Test
    void aSubscriberOnLoopbackIsCalledOnlyOnceThatIsAllowed() {
        String events =
                "', 'events': ['mapping.created', 'mapping.updated', 'mapping.archived', 'bundle.created', 'bundle.updated']}";
        assertError(send("POST", "/webhooks", "{'url': '" + rig.store.url() + events), 400, "BAD_REQUEST");
        JsonNode subscription = send(
                        "POST",
                        "/webhooks",
                        "{'url': '" + rig.store.url().toString().replace("127.0.0.1", "hooks.test") + events)
                .json();
        put("/mappings/W", "{}");
        JsonNode refused = rig.awaitDeadLetter("private network");
        assertThat(rig.store.attempts()).isEmpty();

        rig.store.acceptSecret(subscription.path("secret").asString());
        rig.start("waybill: {catalog: {webhooks: {allow-networks: 127.0.0.1/32}}}")
                .replay(refused);
        put("/mappings/W", "{'channels': {'shop': {'sku': 'w'}}}");
        List.of(1, 2)
                .forEach(quantity ->
                        put("/bundles/WW", "{'components': [{'canonical_sku': 'W', 'quantity': " + quantity + "}]}"));
        send("DELETE", "/mappings/WW", "");
        soon().untilAsserted(() -> assertThat(rig.store.events())
                .extracting(StoreSandbox.Received::type)
                .containsExactlyInAnyOrderElementsOf(Subscriptions.EVENTS));
        assertThat(rig.api.get("/webhooks").text()).doesNotContain("whsec");
        assertThat(send("DELETE", "/webhooks/" + subscription.path("id").asString(), "")
                        .status())
                .isEqualTo(204);
    }

    /** Judged as numbers; nothing is connected to. */
    @ParameterizedTest
    @CsvSource({
        "10.1.2.3, false",
        "172.31.0.1, false",
        "192.168.0.1, false",
        "169.254.1.1, false",
        "100.64.0.1, false",
        "0.0.0.0, false",
        "::1, false",
        "fd00::1, false",
        "fe80::1, false",
        "::ffff:10.0.0.1, false",
        "203.0.113.9, true",
        "2001:db8::1, true"
    })
    void whichAddressesArePublic(String address, boolean allowed) {
        assertThat(rig.bean(TargetGuard.class).allows(Network.literal(address).orElseThrow()))
                .isEqualTo(allowed);
    }
}
