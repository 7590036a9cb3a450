package dev.waybill.catalog;

import static dev.waybill.testing.Rig.soon;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Mappings and bundles on an order's way. */
class CatalogueFlowTest {
    @AutoClose
    static final Rig rig = new Rig().start(Storage.POSTGRESQL.overlay(), """
            waybill:
              catalog: {requests-per-minute: {write: 0, bulk: 0}}
              providers:
                picky: {type: manual, strict: true}
                acme: {csv: {columns: {Sku: SKU, Colour: Colour, Barcode: EAN}}}
              routing:
                - {canonical-sku: "PICKY-*", provider: picky}
                - {mapped: true, provider: acme}
                - {provider: shipbob}
            """);

    static void put(String path, String json) {
        ApiClient.Response response = rig.api.put(path, json.replace('\'', '"'));
        assertThat(response.status()).as(response.text()).isIn(200, 201);
    }

    static void bundle(String sku, Map<String, Integer> components) {
        put(
                "/bundles/" + sku,
                Json.write(Map.of(
                        "components",
                        components.entrySet().stream()
                                .map(part -> Map.of("canonical_sku", part.getKey(), "quantity", part.getValue()))
                                .toList())));
    }

    static List<String> shippedLines(TestOrder order) {
        rig.awaitIdle(order);
        return rig.store.events(order.id).stream()
                .filter(event -> event.type().equals("shipment.shipped"))
                .map(event -> event.body()
                        .at("/data/shipment/lines")
                        .valueStream()
                        .map(line ->
                                line.path("quantity") + " " + line.path("sku").asString() + " on "
                                        + line.path("id").asString())
                        .collect(joining(", ")))
                .toList();
    }

    @Test
    void eachPartyHearsItsOwnSku() {
        put("/mappings/JUG", "{'channels': {'shop': {'sku': 'shop-jug'}}, 'providers': {'shipbob': {'sku': 'SB-1'}}}");
        TestOrder order = TestOrder.of("shop-jug", 2).and("LOOSE", 1);
        ShipBobSandbox.StoredOrder sent = rig.submit(order);
        assertThat(sent.units()).isEqualTo(Map.of("SB-1", 2, "LOOSE", 1));
        rig.shipBob.ship(sent.shipmentIds().get(0), "UPS", "1Z1");
        assertThat(shippedLines(order)).containsExactly("2 shop-jug on shop-jug, 1 LOOSE on LOOSE");
    }

    @Test
    void aNestedBundleAcrossProvidersHasShippedWhenAllItsPartsHave() {
        put("/mappings/CUP", "{}");
        put("/mappings/POT", "{'providers': {'acme': {'sku': 'A-POT'}}}");
        put(
                "/products/pot",
                "{'name': 'Pot', 'properties': {'Colour': 'red'}, 'variants': [{'sku': 'POT', 'barcode': '0123'}]}");
        put("/products/guide", "{'name': 'Guide', 'digital': true, 'variants': [{'sku': 'GUIDE'}]}");
        bundle("CUPS", Map.of("CUP", 2));
        bundle("TEA-SET", Map.of("CUPS", 2, "POT", 1, "GUIDE", 1));
        TestOrder order = TestOrder.of("TEA-SET", 2);
        ShipBobSandbox.StoredOrder sent = rig.submit(order);
        assertThat(sent.units()).isEqualTo(Map.of("CUP", 8));
        assertThat(rig.files(order).get(0).text()).contains("A-POT,red,0123");

        // What is out stays counted the same way, whatever the catalogue says later.
        bundle("TEA-SET", Map.of("CUP", 1));
        rig.upload("tracking", "Order,Tracking\n" + order.id + ",POTS1\n");
        List<Long> parcels = rig.shipBob.split(sent.id(), List.of(Map.of("CUP", 5), Map.of("CUP", 3)));
        rig.shipBob.ship(parcels.get(1), "UPS", "1Z2");
        rig.shipBob.ship(parcels.get(0), "UPS", "1Z3");
        assertThat(shippedLines(order)).containsExactly("", "", "2 TEA-SET on TEA-SET");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("shipped");
        assertThat(rig.shipBob.orders(order.id)).hasSize(1);
    }

    @Test
    void aBundleGoesWholeWhereItHasASkuAndARefundTakesWholeBundles() {
        put("/mappings/PEN", "{}");
        bundle("PENS", Map.of("PEN", 3));
        TestOrder refunded = TestOrder.of("PENS", 2).with("/paid", false);
        rig.put(refunded);
        rig.command(
                refunded, "/refunds", "{\"idempotencyKey\": \"r\", \"lines\": [{\"sku\": \"PENS\", \"quantity\": 1}]}");
        assertThat(rig.submit(refunded.with("/paid", true)).units()).isEqualTo(Map.of("PEN", 3));
        put("/mappings/PENS", "{'providers': {'shipbob': {'sku': 'SB-PENS'}}}");
        assertThat(rig.submit(TestOrder.of("PENS", 2)).units()).isEqualTo(Map.of("SB-PENS", 2));
    }

    @Test
    void aStrictProviderWaitsForTheMapping() {
        TestOrder order = TestOrder.of("PICKY-1", 1);
        rig.put(order);
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("PICKY-1 has no mapping for picky");
        put("/mappings/PICKY-1", "{'providers': {'picky': {'sku': 'P1'}}}");
        assertThat(rig.awaitStatus(order, "submitted")
                        .at("/fulfilments/0/providerLines/0/sku")
                        .asString())
                .isEqualTo("P1");
        assertThat(rig.deadLetters(order)).isEmpty();
        rig.command(
                order,
                rig.fulfilment(order, 0) + "/shipments",
                "{\"lines\": [{\"sku\": \"PICKY-1\", \"quantity\": 1}]}");
        assertThat(shippedLines(order)).containsExactly("1 PICKY-1 on PICKY-1");
    }

    @Test
    void aRetrySendsWhatWasSentWhateverTheMappingIsNow() {
        put("/mappings/VASE", "{'providers': {'shipbob': {'sku': 'OLD'}}}");
        TestOrder order = TestOrder.of("VASE", 1);
        rig.shipBob.failCreate(order.id, ShipBobSandbox.Fault.HANG);
        rig.put(order);
        soon().until(() -> rig.creates(order).size() == 1);
        put("/mappings/VASE", "{'providers': {'shipbob': {'sku': 'NEW'}}}");
        rig.shipBob.release();
        assertThat(rig.submit(order).units()).isEqualTo(Map.of("OLD", 1));
    }

    @Test
    void anOrderThatWasOnlyQueuedTakesTheNewMapping() {
        TestOrder order = TestOrder.of("BOWL", 1);
        rig.shipBob.acceptToken("another");
        rig.put(order);
        soon().until(() -> rig.lane("providers.shipbob").hasNonNull("fault"));
        put("/mappings/BOWL", "{'providers': {'shipbob': {'sku': 'SB-BOWL'}}}");
        // A probe that began before the mapping changed must still be refused.
        int calls = rig.shipBob.calls().size();
        soon().until(() -> rig.shipBob.calls().size() >= calls + 2);
        rig.shipBob.acceptToken(ShipBobSandbox.TOKEN);
        rig.awaitStatus(order, "submitted");
        assertThat(rig.shipBob.orders(order.id))
                .singleElement()
                .extracting(ShipBobSandbox.StoredOrder::units)
                .isEqualTo(Map.of("SB-BOWL", 1));
    }

    @Test
    void importsTakeTheSettingsThatTheirErrorsName() {
        try (Rig own = new Rig().start("""
                waybill:
                  catalog:
                    import:
                      mappings: {columns: {canonical_sku: Artikel}}
                      products: {columns: {sku: Artikel}, decimal-mark: ","}
                """)) {
            own.api.post("/mappings/import", "Artikel,scope,source,id_type,value\nTOPF,channel,shop,sku,pot\n");
            own.api.post("/products/import", "Artikel;Weight\nTOPF;1,250\n");

            assertThat(own.api
                            .get("/mappings/TOPF")
                            .json()
                            .at("/channels/shop/sku")
                            .asString())
                    .isEqualTo("pot");
            assertThat(own.api
                            .get("/products/TOPF")
                            .json()
                            .findValue("weightKg")
                            .asDouble())
                    .isEqualTo(1.25);
        }
    }

    @Test
    void aProviderMigrationRunsFromExportToARoutedOrder() {
        put(
                "/mappings/LAMP",
                "{'channels': {'shop': {'sku': 'shop-lamp'}}, 'providers': {'shipbob': {'sku': 'SB-LAMP'}}}");
        assertThat(rig.submit(TestOrder.of("shop-lamp", 1)).units()).containsOnlyKeys("SB-LAMP");

        String url = rig.api
                .get("/mappings/export?format=csv&provider=shipbob&channel=shop")
                .json()
                .path("download_url")
                .asString();
        String exported = rig.api.send("GET", url, new byte[0], Map.of()).text();
        assertThat(rig.api
                        .send("DELETE", "/api/v1/mappings/LAMP", new byte[0], Map.of())
                        .status())
                .isEqualTo(200);
        String migrated = exported.lines()
                .filter(row -> !row.startsWith("JUG"))
                .collect(joining("\n"))
                .replace("shipbob,sku,SB-", "acme,sku,AC-");
        assertThat(rig.api
                        .post("/mappings/import", migrated)
                        .json()
                        .path("succeeded")
                        .asInt())
                .isEqualTo(2);

        TestOrder order = rig.supply(TestOrder.of("shop-lamp", 1));
        assertThat(rig.files(order).get(0).text()).contains("AC-LAMP");
        assertThat(rig.shipBob.orders(order.id)).isEmpty();
    }
}
