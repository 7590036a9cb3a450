package dev.waybill.catalog;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.storage.Database;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** On PostgreSQL, where an error spoils the transaction. */
class BadStockTest {

    @AutoClose
    static final Rig rig = new Rig();

    @BeforeAll
    static void start() {
        rig.start(Storage.POSTGRESQL.overlay());
    }

    static String pull() {
        rig.clock.advance(Duration.ofMinutes(2));
        rig.api.post("/providers/shipbob/sync/stock", "");
        rig.awaitQuiet("providers.shipbob");
        return rig.api
                .get("/providers/shipbob/log")
                .json()
                .at("/items/0/result")
                .toString();
    }

    static void awaitTold(String sku, Integer... figures) {
        soon().untilAsserted(() -> assertThat(rig.store.events().stream()
                        .filter(event ->
                                event.body().at("/data/sku").asString("").equals(sku))
                        .map(event -> event.body().at("/data/available").asInt()))
                .containsExactly(figures));
    }

    @Test
    void aLevelThatCannotBeStoredIsReportedAndKeepsItsFigure() {
        List.of("S1", "S2", "S3").forEach(sku -> rig.shipBob.shelves.stock(sku, Map.of("Reno", 9), 0));
        pull();
        awaitTold("S3", 9);
        awaitTold("S2", 9);
        Poison poison = Poison.rows(rig, "stock", "NEW.sku = 'S1' AND NEW.available = 5");
        List.of("S1", "S2", "S3").forEach(sku -> rig.shipBob.shelves.stock(sku, Map.of("Reno", 5), 0));

        assertThat(pull()).contains("\"failed\":1", "S1 cannot be stored", Poison.MESSAGE);
        awaitTold("S2", 9, 5);
        awaitTold("S3", 9, 5);

        poison.cure();
        pull();
        awaitTold("S1", 9, 5);
    }

    @Test
    void hugeFiguresCanBeZeroed() {
        Database database = rig.bean(Database.class);
        database.write(() -> database.sql(
                        "INSERT INTO stock (provider, sku, location, available, reserved, incoming, seen_at) VALUES ('shipbob', 'HUGE', '', 2000000000, 0, 2000000000, 0)")
                .run());
        rig.shipBob.shelves.stock("OTHER", Map.of("Reno", 1), 0);
        pull();
        awaitTold("HUGE", 0);
    }

    @Test
    void aRowThatCannotBeStoredIsRefusedByItsLine() {
        Poison.rows(rig, "stock", "NEW.sku = 'ACME-B'");
        JsonNode report = rig.upload("stock", "SKU,Stock\nACME-A,1\nACME-B,2\nACME-C,3\n");

        assertThat(report.toString()).contains("\"imported\":2", "\"alreadyKnown\":0", "\"refusedRows\":1");
        rig.awaitDeadLetter("line 3: It cannot be stored");
        awaitTold("ACME-C", 3);
    }

    @Test
    void aSkuThatCannotBePublishedHasADeadLetterUntilItIs() {
        Poison poison = Poison.rows(rig, "published_stock", "NEW.sku = 'ACME-X'");
        rig.upload("stock", "SKU,Stock\nACME-X,1\nACME-Y,2\n");
        awaitTold("ACME-Y", 2);
        rig.awaitDeadLetter("The stock of 'ACME-X'");

        poison.cure();
        rig.upload("stock", "SKU,Stock\nACME-X,4\n");
        awaitTold("ACME-X", 4);
        assertThat(rig.deadLetters("ACME-X")).isEmpty();
    }
}
