package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigFile;
import dev.waybill.provider.ProviderKind;
import dev.waybill.testing.Mailbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import jakarta.mail.Multipart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Costs, shipping methods and gift messages on their way to a supplier. */
class PurchaseOrderTest {
    @AutoClose
    static final Mailbox mailbox = new Mailbox();

    @AutoClose
    static final Rig rig = new Rig().start(mailbox.overlay(), """
            waybill:
              providers:
                acme:
                  shipping-methods: {Express: 2DAY, "dyn:ups:03": GND}
                  default-shipping-method: STD
                  cancellations: {path: /cancel}
                  csv:
                    header: false
                    bom: false
                    columns: {Sku: a, Quantity: b, UnitCost: c, LineCost: d, ShippingMethod: e, GiftMessage: f, Properties.PoNumber: g}
                exact:
                  type: supplier-direct
                  email: {to: orders@exact.example, subject: "PO {=PoNumber}"}
                  shipping-methods: {express: NEXT}
                daily:
                  type: supplier-direct
                  sftp: {host: 127.0.0.1, port: "${ACME_PORT}", username: shop, password: "${ACME_PASSWORD}", host-key: "${ACME_HOST_KEY}"}
                  batch: {cron: "0 0 29 2 *"}
                  require-cost: true
                  csv: {columns: {PoNumber: PO, UnitCost: Cost, Sku: Item}}
              routing:
                - {sku: "CHEAP-*", lowest-cost: [daily, acme]}
                - {sku: "ACME-*", provider: acme}
                - {sku: "DAILY-*", provider: daily}
                - {provider: exact}
            """);

    @Test
    void eachRowHasTheCostOfWhatTheSupplierIsSent() {
        variant("ACME-POT", "9");
        mapping("ACME-POT", "acme", "7.5");
        variant("ACME-PIN", "0.125");
        variant("ACME-ODD", "4");
        mapping("ACME-ODD", "acme", "'1,250'");
        mapping("ACME-KIT", "acme", "'20'");
        for (String bundle : List.of("ACME-KIT", "ACME-SET")) {
            put("/bundles/" + bundle, "{'components': [{'canonical_sku': 'ACME-PIN', 'quantity': 12}]}");
        }

        TestOrder order = rig.supply(TestOrder.of("ACME-POT", 2)
                .and("ACME-SET", 3)
                .and("ACME-KIT", 1)
                .and("ACME-ODD", 1)
                .and("ACME-NEW", 1));

        List<String> rows = List.of(
                "ACME-POT,2,7.50,15.00,STD,,",
                "ACME-PIN,36,0.125,4.50,STD,,",
                "ACME-KIT,1,20.00,20.00,STD,,",
                "ACME-ODD,1,,,STD,,",
                "ACME-NEW,1,,,STD,,");
        assertThat(rig.files(order).get(0).text().lines()).isEqualTo(rows);

        mapping("ACME-POT", "acme", "8");
        rig.command(order, "/cancel", "");
        soon().untilAsserted(() ->
                assertThat(rig.api.get(order.path() + "/files").text()).contains("cancel-"));
        String notice =
                "/files/cancel-" + rig.view(order).at("/fulfilments/0/id").asString();
        assertThat(rig.api.get(notice).text().lines())
                .as("The costs that were sent")
                .isEqualTo(rows);
    }

    @Test
    void aCostIsReadInAnyCaseAndIsNeverRounded() {
        mapping("ACME-CUP", "acme", "9");
        put("/mappings/ACME-CUP", "{'providers': {'acme': {'additional': {'Cost': 1.2510}}}}");

        TestOrder order = rig.supply(TestOrder.of("ACME-CUP", 10));

        assertThat(rig.files(order).get(0).text()).startsWith("ACME-CUP,10,1.251,12.51,");
    }

    @Test
    void theCheapestMappingGetsTheLine() {
        mapping("CHEAP-1", "daily", "10");
        mapping("CHEAP-1", "acme", "9.99");

        TestOrder order = rig.supply(TestOrder.of("CHEAP-1", 1));

        assertThat(texts(rig.view(order).path("timeline"), "summary"))
                .contains("1 x CHEAP-1 queued for acme by rule 1 (sku: CHEAP-*; lowest-cost: daily, acme)");
    }

    @Test
    void aRequiredCostKeepsTheOrderBackUntilItIsGiven() {
        TestOrder order = TestOrder.of("DAILY-1", 1);
        rig.put(order);
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString()).contains("No cost is known for DAILY-1");

        variant("DAILY-1", "3");
        rig.replay(letter);
        soon().until(() -> rig.view(order).path("pending").toString().contains("Waiting for the batch"));
        rig.api.post("/providers/daily/batch", "");

        rig.awaitStatus(order, "submitted");
        assertThat(rig.supplier.deliveries()).anyMatch(file -> file.text().contains(order.id + "-1,3.00"));
    }

    @Test
    void aBookedOrderFollowsTheCatalogueUntilTheCutOff() {
        put("/mappings/DAILY-2", "{'providers': {'daily': {'sku': 'OLD-2', 'additional': {'cost': 1}}}}");
        List<TestOrder> orders = new ArrayList<>();
        for (String sku : List.of("DAILY-2", "DAILY-3", "DAILY-4", "DAILY-5")) {
            variant(sku, "1");
            TestOrder order = TestOrder.of(sku, 1);
            rig.put(order);
            orders.add(order);
        }
        orders.forEach(order ->
                soon().until(() -> rig.view(order).path("pending").toString().contains("Waiting for the batch")));

        put("/mappings/DAILY-2", "{'providers': {'daily': {'sku': 'NEW-2', 'additional': {'cost': 7}}}}");
        put("/mappings/DAILY-3", "{'providers': {'daily': {'sku': 'FIRST-3'}}}");
        variant("DAILY-4", "4");
        rig.api.post("/providers/daily/batch", "");

        orders.forEach(order -> rig.awaitStatus(order, "submitted"));
        assertThat(rig.supplier.deliveries())
                .filteredOn(file -> file.text().contains("DAILY-5"))
                .singleElement()
                .satisfies(file -> assertThat(file.text().lines().skip(1).map(row -> row.split(",", 2)[1]))
                        .containsExactlyInAnyOrder("7.00,NEW-2", "1.00,FIRST-3", "4.00,DAILY-4", "1.00,DAILY-5"));
    }

    @Test
    void aGiftMessageStaysText() {
        TestOrder order = rig.supply(TestOrder.pan()
                .with("/giftMessage", " =1+1\r\n{=Reference}\0")
                .with("/properties/PoNumber", "THEIRS")
                .with("/shipping/selectionKey", "dyn:ups:03")
                .with("/shipping/category", "express"));

        assertThat(rig.files(order).get(0).text()).isEqualTo("ACME-PAN,1,,,GND,\"'=1+1\n{=Reference}\",THEIRS\r\n");
    }

    @Test
    void aMethodWithNoCodeIsNotSentAndAMailTellsAll() throws Exception {
        TestOrder order =
                TestOrder.mugs().with("/shipping/category", "Saturday").with("/giftMessage", "<b>Love</b>, Bo");
        rig.put(order);
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("no code for 'Saturday'");
        assertThat(mailbox.messages()).isEmpty();

        rig.supply(order.with("/shipping/category", "EXPRESS"));

        assertThat(mailbox.messages()).hasSize(1);
        assertThat(mailbox.messages().get(0).getSubject()).isEqualTo("PO " + order.id + "-1");
        Multipart bodies = (Multipart) ((Multipart) mailbox.messages().get(0).getContent())
                .getBodyPart(0)
                .getContent();
        assertThat((String) bodies.getBodyPart(1).getContent())
                .contains("PO number " + order.id + "-1", "<p>NEXT</p>", "&lt;b&gt;Love&lt;/b&gt;, Bo");

        rig.put(order.with("/giftMessage", "Love, Cy"));
        assertThat(rig.awaitDeadLetter(order, "discrepancy").path("reason").asString())
                .contains("the gift message has changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shipping-methods: {express: X}             | shipping-methods: the file has no column for it
            require-cost: true                         | require-cost: the file has no column for it
            shipping-methods: {express: }              | needs the supplier
            shipping-methods: {express: X, EXPRESS: Y} | repeats an earlier name
            """)
    void aSettingThatCouldNotWorkIsRefused(String settings, String fault) {
        ConfigFile file = ConfigFile.of("waybill: {folder: {path: out}, " + settings + "}", Map.of());
        ProviderKind kind = rig.bean(SupplierDirect.class);

        kind.configure(file.waybill());

        assertThatThrownBy(file::verify).hasMessageContaining(fault);
    }

    private static void variant(String sku, String cost) {
        put("/products/" + sku, "{'name': 'Thing', 'variants': [{'sku': '%s', 'cost': %s}]}".formatted(sku, cost));
    }

    private static void mapping(String sku, String provider, String cost) {
        put(
                "/mappings/" + sku,
                "{'providers': {'%s': {'sku': '%s', 'additional': {'cost': %s}}}}".formatted(provider, sku, cost));
    }

    private static void put(String path, String json) {
        assertThat(rig.api.put(path, json.replace('\'', '"')).status()).as(path).isIn(200, 201);
    }
}
