package dev.waybill.catalog.mapping;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.Call;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class MappingApiTest extends MappingCalls {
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
}
