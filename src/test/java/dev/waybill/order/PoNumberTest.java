package dev.waybill.order;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class PoNumberTest {
    private static final String SETTINGS = """
            waybill:
              stores:
                outlet: {type: webhook, url: "${STORE_URL}", secret: "${STORE_SECRET}"}
              providers:
                acme: {csv: {columns: {PoNumber: PO, Sku: SKU}}}
                plain:
                  type: supplier-direct
                  sftp: {host: 127.0.0.1, port: "${ACME_PORT}", username: shop, password: "${ACME_PASSWORD}", host-key: "${ACME_HOST_KEY}"}
              routing:
                - {sku: "ACME-*", provider: acme}
                - {provider: plain}
            """;

    @ParameterizedTest
    @CsvSource({
        "1001, 1, 1001-1",
        "#1001, 12, 1001-12",
        "' Nº 7/Ä ', 1, No-7-A-1",
        "=1+1, 1, 1-1-1",
        "注文１２３, 1, 123-1",
        "注文, 2, PO-2",
        "113-1234567-1234567, 99, 113-1234567-1234567-99",
        "113-1234567-1234567, 100, 4567-1234567-100",
        "MARKETPLACE-EU-2026-00000000417, 1, 00000000417-1",
        "1234567890123, 999999999, 234567890123-999999999"
    })
    void anyOrderNumberGivesAShortPlainOne(String order, int serial, String expected) {
        PoNumber number = PoNumber.of(order, serial);

        assertThat(number).hasToString(expected);
        assertThat(PoNumber.parse(expected)).contains(number);
    }

    @ParameterizedTest
    @EnumSource
    void eachFulfilmentHasItsOwnAndFilesCanNameIt(Storage storage) {
        try (Rig rig = new Rig().start(storage.overlay(), SETTINGS)) {
            namesExactlyOneFulfilment(rig);
            isUniqueAmongStoresThatSendAtOnce(rig);
            isNeverConfusedWithAnOrderNumber(rig);
            isNotGuessedAtWhereItWasNeverSent(rig);
            isGivenOnceToAnOrderThatWasStoredWithoutOne(rig);
        }
    }

    private static void namesExactlyOneFulfilment(Rig rig) {
        TestOrder order = rig.supply(TestOrder.named("A7").and("ACME-PAN", 1));
        rig.put(order.and("ACME-LID", 1).and("RUG", 1));
        assertThat(poNumbers(rig.awaitIdle(order))).containsExactly("A7-1", "A7-2", "A7-3");
        assertThat(rig.files(order)).anyMatch(file -> file.text().contains("A7-2,ACME-LID"));

        assertThat(ship(rig, "acme", "A7-3")).contains("No order 'A7-3' has been sent to acme");
        assertThat(ship(rig, "acme", "A7-02")).contains("No order");
        ship(rig, "acme", "#a7-2");

        assertThat(texts(rig.awaitIdle(order).path("fulfilments"), "status"))
                .containsExactly("submitted", "shipped", "submitted");
        assertThat(rig.store.events(order.id))
                .filteredOn(event -> event.type().equals("shipment.shipped"))
                .map(event -> event.body().at("/data/fulfilment/poNumber").asString())
                .containsExactly("A7-2");
        assertThat(found(rig, "a7-3")).containsExactly("A7");
    }

    private static void isUniqueAmongStoresThatSendAtOnce(Rig rig) {
        List<String> numbers = atOnce(n -> poNumbers(rig.put(TestOrder.named("same" + n)
                                .from(n % 2 == 0 ? "shop" : "outlet")
                                .with("/number", n % 3 == 0 ? "#b8" : "B8")
                                .with("/holdUntil", "2999-01-01T00:00:00Z")
                                .and("ACME-PAN", 1))
                        .json())
                .get(0));

        assertThat(numbers)
                .map(number -> PoNumber.parse(number).orElseThrow().serial())
                .containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8);
    }

    private static void isNeverConfusedWithAnOrderNumber(Rig rig) {
        TestOrder first = rig.supply(TestOrder.named("C9").and("ACME-PAN", 1));
        TestOrder namesake = rig.supply(TestOrder.named("C9-1").and("ACME-PAN", 1));
        assertThat(ship(rig, "acme", "C9-1")).contains("is the PO number of one order", "and the number of another");
        assertThat(statuses(rig, first, namesake)).containsExactly("submitted", "submitted");
        ship(rig, "acme", "C9-1-1");
        assertThat(statuses(rig, first, namesake)).containsExactly("submitted", "shipped");

        rig.supply(TestOrder.named("D1-1").and("ACME-PAN", 1));
        assertThat(poNumbers(rig.put(TestOrder.named("D1").and("ACME-PAN", 1)).json()))
                .as("A text that the provider knows as an order's number is passed over")
                .containsExactly("D1-2");

        first = rig.supply(TestOrder.named("E2").and("RUG", 1));
        namesake = rig.supply(TestOrder.named("E2-1").and("RUG", 1));
        ship(rig, "plain", "E2-1");
        assertThat(statuses(rig, first, namesake))
                .as("A supplier that is sent no PO numbers means the order's")
                .containsExactly("submitted", "shipped");
    }

    private static void isNotGuessedAtWhereItWasNeverSent(Rig rig) {
        TestOrder alone = rig.supply(TestOrder.named("G4").and("RUG", 1));
        ship(rig, "plain", "G4-1");
        assertThat(statuses(rig, alone)).as("Staff may have given it out").containsExactly("shipped");

        TestOrder first = rig.supply(TestOrder.named("H5").and("RUG", 1));
        TestOrder second = rig.supply(TestOrder.named("H5").from("outlet").and("RUG", 1));
        assertThat(ship(rig, "plain", "H5-2")).contains("is a PO number that plain was never sent");
        assertThat(statuses(rig, first, second)).containsExactly("submitted", "submitted");
        ship(rig, "plain", rig.view(second).at("/fulfilments/0/id").asString());
        assertThat(statuses(rig, first, second)).containsExactly("submitted", "shipped");

        first = rig.supply(TestOrder.named("J6").and("ACME-PAN", 1));
        second = rig.supply(TestOrder.named("J6").from("outlet").and("ACME-PAN", 1));
        ship(rig, "acme", "J6-2");
        assertThat(statuses(rig, first, second)).containsExactly("submitted", "shipped");
    }

    private static void isGivenOnceToAnOrderThatWasStoredWithoutOne(Rig rig) {
        TestOrder order = rig.supply(TestOrder.named("F3").and("ACME-PAN", 1));
        List<String> timeline = texts(rig.awaitIdle(order).path("timeline"), "type");
        Database database = rig.bean(Database.class);
        database.write(() -> {
            database.sql("UPDATE orders SET state = replace(state, '\"poNumber\"', '\"gone\"') WHERE order_id = 'F3'")
                    .run();
            database.sql("DELETE FROM order_terms WHERE term = 'f3-1'").run();
            // Another order has taken the first number in the meantime.
            database.sql("UPDATE po_numbers SET fulfilment_id = 'other' WHERE stem = 'f3'")
                    .run();
        });

        assertThat(atOnce(n -> poNumbers(rig.view(order)).get(0))).containsOnly("F3-2");
        assertThat(rig.timeline(order)).isEqualTo(timeline);
        assertThat(found(rig, "F3-2")).containsExactly("F3");
        ship(rig, "acme", "F3-2");
        assertThat(poNumbers(rig.awaitStatus(order, "shipped"))).containsExactly("F3-2");
    }

    private static List<String> atOnce(IntFunction<String> call) {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<String>> calls = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(() -> call.apply(n), threads))
                .toList();
        threads.shutdown();
        return calls.stream().map(CompletableFuture::join).toList();
    }

    /** Returns the import's report. */
    private static String ship(Rig rig, String provider, String order) {
        return rig.api
                .post(
                        "/providers/" + provider + "/files?name=t.csv&kind=tracking",
                        "Order Number,Tracking Number\n" + order + ",1Z999AA10123456784\n")
                .json()
                .toString();
    }

    private static List<String> statuses(Rig rig, TestOrder... orders) {
        return List.of(orders).stream()
                .map(order -> rig.view(order).path("status").asString())
                .toList();
    }

    private static List<String> found(Rig rig, String text) {
        return texts(rig.api.get("/orders?q=" + text).json().path("items"), "id");
    }

    private static List<String> poNumbers(JsonNode order) {
        return texts(order.path("fulfilments"), "poNumber");
    }
}
