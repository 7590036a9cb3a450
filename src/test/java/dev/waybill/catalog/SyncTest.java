package dev.waybill.catalog;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.ShipBobShelves;
import dev.waybill.sandbox.ThreePlGuysSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Products out, and stock in and on to the store. */
class SyncTest {
    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final ThreePlGuysSandbox guys = new ThreePlGuysSandbox(rig.clock);

    static final ShipBobShelves shelves = rig.shipBob.shelves;

    @BeforeAll
    static void start() {
        rig.start("""
                waybill:
                  catalog: {safety-buffer: 1, low-stock: 2}
                  providers:
                    guys: {type: 3plguys, base-url: '%s', api-key: %s, requests-per-minute: 0}
                  routing:
                    - {sku: "ACME-*", provider: acme}
                    - {sku: "EITHER-*", first-with-stock: [shipbob, guys]}
                    - {sku: "?????-*", provider: guys}
                    - {sku: "????", provider: shipbob}
                """.formatted(guys.baseUrl(), ThreePlGuysSandbox.KEY));
    }

    static void put(String path, String json) {
        assertThat(rig.api.put(path, json.replace('\'', '"')).status()).isIn(200, 201);
    }

    static JsonNode sync(String provider, String what) {
        rig.clock.advance(Duration.ofMinutes(2));
        assertThat(rig.api.post("/providers/" + provider + "/sync/" + what, "").status())
                .isEqualTo(202);
        rig.awaitQuiet("providers." + provider);
        return rig.api.get("/providers/" + provider + "/log").json().at("/items/0/result");
    }

    static List<Integer> told(String sku) {
        rig.awaitQuiet("catalogue");
        rig.awaitQuiet("stock.shop");
        return rig.store.events().stream()
                .filter(event -> event.type().equals("inventory.updated")
                        && event.body().at("/data/sku").asString().equals(sku))
                .map(event -> event.body().at("/data/available").asInt())
                .toList();
    }

    static List<ShipBobSandbox.Call> productCalls() {
        return rig.shipBob.calls().stream()
                .filter(call -> call.path().contains("/product"))
                .toList();
    }

    @Test
    void stockIsFoundInAnyCaseAndAnInactiveItemHasNone() {
        put("/mappings/JUGS", "{'providers': {'shipbob': {'sku': 'SB-Jug'}}}");
        Stream.of("sb-jug", "bowl", "GONE").forEach(sku -> shelves.stock(sku, Map.of("Cicero", 9), 0));
        sync("shipbob", "stock");
        shelves.deactivate("GONE");
        sync("shipbob", "stock");

        assertThat(told("JUGS")).containsExactly(8);
        assertThat(Stream.of("BOWL", "GONE")
                        .map(sku -> rig.api
                                .get("/stock/" + sku)
                                .json()
                                .path("available")
                                .asInt()))
                .containsExactly(8, 0);
        Stream.of("sb-jug", "bowl", "GONE").forEach(shelves::clear);
    }

    @Test
    void onlyChangedProductsArePushed() {
        JsonNode report = rig.api.post("/products/import", """
                Handle,Title,Variant,SKU,Barcode,Weight (g),Length (cm),Width (cm),Height (cm),Cost,Origin,Digital,Glaze
                mug,Mug,Blue,MUGB,0012,"453,6",25.4,10,10,3.20,cn,,matt
                mug,,Red,MUGR,bad code,,,,,,,,
                book,Book,,BOOK,,,,,,,,yes,
                pan,Pan,,ACME-PAN,,,,,,,,,
                odd,Odd,,ODDS,,heavy,,,,,,,
                """).json();
        assertThat(report.at("/errors/0/line").asInt()).isEqualTo(6);
        assertThat(rig.api
                        .get("/products/mug")
                        .json()
                        .at("/variants/0/properties/Glaze")
                        .asString())
                .isEqualTo("matt");

        assertThat(sync("shipbob", "products").toString()).contains("\"done\":1", "\"failed\":1", "MUGR: 422 barcodes");
        JsonNode mug = shelves.variants("MUGB").get(0);
        assertThat(Stream.of(
                                "/name",
                                "/weight",
                                "/dimension/length",
                                "/barcodes/0/value",
                                "/customs/country_code_of_origin")
                        .map(field -> mug.at(field).asString()))
                .containsExactly("Mug, Blue", "16.0", "10.0", "0012", "CN");

        shelves.edit("MUGB", "{\"customs\": {\"description\": \"Stoneware\", \"value\": 4}}");
        rig.api.post("/products/import", "SKU,Barcode,Cost\nMUGR,0029,\nMUGB,0036,5.50\n");
        assertThat(sync("shipbob", "products").path("done").asInt()).isEqualTo(2);
        assertThat(shelves.variants("MUGB"))
                .singleElement()
                .asString()
                .contains("0012", "0036", "Stoneware", "\"value\":6");
        List<ShipBobSandbox.Call> calls = productCalls();
        assertThat(sync("shipbob", "products").path("unchanged").asInt()).isEqualTo(2);
        assertThat(productCalls()).isEqualTo(calls);
        OpenApi spec = OpenApi.loadOrSkip(OpenApi.SHIPBOB);
        assertThat(calls)
                .allSatisfy(call -> assertThat(spec.requestFaults(call)).isEmpty());
    }

    @Test
    void theStoreHearsOfChangesLessWhatIsOwedAndTheBuffer() {
        put(
                "/mappings/FORK",
                "{'channels': {'shop': {'sku': 'shop-fork'}}, 'providers': {'shipbob': {'sku': 'SB-FORK'}}}");
        put("/bundles/FORKS", "{'components': [{'canonical_sku': 'FORK', 'quantity': 4}]}");
        shelves.stock("SB-FORK", Map.of("Cicero", 8, "Reno", 5), 2);
        sync("shipbob", "stock");
        sync("shipbob", "stock");
        assertThat(told("shop-fork")).containsExactly(10);
        assertThat(told("FORKS")).containsExactly(2);

        // No bounce while the order is on its way, nor when ShipBob's own figures catch up.
        rig.submit(TestOrder.of("shop-fork", 8));
        assertThat(told("shop-fork")).containsExactly(10, 2);
        shelves.stock("SB-FORK", Map.of("Reno", 5), 2);
        sync("shipbob", "stock");
        assertThat(told("shop-fork")).containsExactly(10, 2);
        assertThat(told("FORKS")).containsExactly(2, 0);
        assertThat(texts(rig.api.get("/events?type=inventory.low").json().path("items"), "summary"))
                .containsOnlyOnce("FORK is down to 2");
    }

    @Test
    void onlyACompletePullZeroesWhatItLeavesOut() {
        List.of("Z1", "Z2", "Z3", "Z4").forEach(sku -> shelves.stock(sku, Map.of("Reno", 9), 0));
        sync("shipbob", "stock");
        assertThat(told("Z4")).containsExactly(8);
        shelves.clear("Z4");
        shelves.failLaterPages(true);
        assertThat(sync("shipbob", "stock").at("/errors/0").asString()).contains("503");
        assertThat(told("Z4")).containsExactly(8);
        shelves.failLaterPages(false);
        sync("shipbob", "stock");
        assertThat(told("Z4")).containsExactly(8, 0);
        assertThat(told("Z3")).containsExactly(8);
    }

    @Test
    void stockComesFromSuppliersFilesAndFrom3plGuysToo() {
        rig.upload("stock", "SKU,Stock\nACME-WOK,5\n");
        assertThat(told("ACME-WOK")).containsExactly(4);
        IntStream.range(0, 51).forEach(n -> guys.stock("SPOON-" + n, 9));
        sync("guys", "stock");
        assertThat(told("SPOON-50")).containsExactly(8);
        // 3PLGuys counts an order's units until they leave.
        rig.supply(TestOrder.of("SPOON-50", 3));
        sync("guys", "stock");
        assertThat(told("SPOON-50")).containsExactly(8, 5);
    }

    @Test
    void routingByStockPrefersNotToSplit() {
        shelves.stock("EITHER-A", Map.of("Reno", 2), 0);
        guys.stock("EITHER-A", 2);
        guys.stock("EITHER-B", 1);
        sync("shipbob", "stock");
        sync("guys", "stock");
        Function<TestOrder, List<String>> providers =
                order -> texts(rig.view(rig.supply(order)).path("fulfilments"), "provider");
        assertThat(providers.apply(TestOrder.of("EITHER-A", 1).and("EITHER-B", 1)))
                .containsExactly("guys");
        assertThat(providers.apply(TestOrder.of("EITHER-A", 1))).containsExactly("shipbob");

        TestOrder waiting = TestOrder.of("EITHER-B", 1);
        rig.put(waiting);
        rig.awaitDeadLetter(waiting);
        shelves.stock("EITHER-B", Map.of("Reno", 1), 0);
        sync("shipbob", "stock");
        rig.awaitStatus(waiting, "submitted");
    }

    @Test
    void aSyncLeavesPartOfTheRateLimitToOrders() {
        try (Rig tight = new Rig().start("waybill: {providers: {shipbob: {requests-per-minute: 10}}}")) {
            tight.api.post(
                    "/products/import",
                    "SKU\n" + IntStream.range(0, 9).mapToObj(n -> "P" + n).collect(joining("\n")));
            tight.api.post("/providers/shipbob/sync/products", "");
            soon().until(() -> tight.shipBob.calls().size() == 8);
            tight.submit(TestOrder.mugs());
            assertThat(tight.shipBob.calls()).hasSize(10);
        }
    }
}
