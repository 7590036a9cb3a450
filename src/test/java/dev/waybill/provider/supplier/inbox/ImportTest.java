package dev.waybill.provider.supplier.inbox;

import static dev.waybill.testing.Rig.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.provider.StockReport;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.JsonNode;

class ImportTest {
    @AutoClose
    static final Rig rig = new Rig().with(Stock.class).start();

    static class Stock {
        final List<StockReport> reports = new CopyOnWriteArrayList<>();

        @EventListener
        void on(StockReport report) {
            reports.add(report);
        }
    }

    @Test
    void rowsBecomeParcelsAndALongerFileAddsOnlyWhatIsNew() {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 3).and("ACME-LID", 1));
        String first = "Order #,Courier,Tracking No.,Item Code,Qty\n#%1$s,DPD,007,acme-pan,1\n%1$s,DPD,007,ACME-LID,1\n"
                .formatted(order.id);

        assertThat(rig.upload("tracking", first).path("imported").asInt()).isEqualTo(2);
        assertThat(rig.view(order).path("status").asString()).isEqualTo("partially_shipped");
        assertThat(rig.upload("tracking", first).path("alreadyKnown").asInt()).isEqualTo(2);
        assertThat(rig.upload("tracking", first + order.id + ",DPD,008,ACME-PAN,2\n")
                        .path("imported")
                        .asInt())
                .isOne();

        assertThat(parcels(rig.awaitIdle(order)))
                .containsExactlyInAnyOrder("007: ACME-PAN 1, ACME-LID 1", "008: ACME-PAN 2");
        assertThat(rig.heard(order)).containsExactly("fulfilment.submitted", "shipment.shipped", "shipment.shipped");
    }

    @Test
    void withNoSkuARowIsTheWholeFulfilmentAndNeverALaterOne() {
        TestOrder order = rig.supply(TestOrder.pan());
        String file = "PO Number\tTracking Number\n" + order.id + "\tAB1, AB2\n";
        rig.upload("tracking", file);
        rig.put(order.and("ACME-LID", 1));
        rig.awaitIdle(order);

        rig.upload("tracking", file);

        assertThat(parcels(rig.view(order))).containsExactlyInAnyOrder("AB1: ACME-PAN 1", "AB2: ", ": ACME-LID 1");
    }

    @Test
    void badRowsAreToldOnceAndTheOthersAreImported() {
        TestOrder good = rig.supply(TestOrder.pan());
        TestOrder anothers = TestOrder.mugs();
        rig.submit(anothers);
        TestOrder late = TestOrder.pan();
        String file = """
                Order,Tracking,SKU,Qty,Ship Date
                %1$s,9.40011E+21,,,
                %2$s,AB3,,,
                %3$s,AB4,,,
                %1$s,AB5,ACME-PAN,20,
                %1$s,TBC,,,
                %1$s,900000000000000123,,,03/04/2026
                """.formatted(good.id, anothers.id, late.id);

        JsonNode report = rig.upload("tracking", file);
        rig.resolve(rig.awaitDeadLetter("acme.csv line 2: Tracking '9.40011E+21' has lost its digits"), "");
        rig.upload("tracking", file);

        assertThat(texts(report.path("refused"), "line")).containsExactly("2", "3", "4", "5");
        assertThat(texts(report.path("warnings"), "reason"))
                .anyMatch(warning -> warning.contains("could be 2026-03-04 or 2026-04-03. Set date-order"));
        assertThat(parcels(rig.view(good))).containsExactly("900000000000000123: ACME-PAN 1");
        assertThat(rig.view(anothers).path("status").asString()).isEqualTo("submitted");
        assertThat(rig.deadLetters("9.40011E+21")).isEmpty();
        rig.supply(late);
        rig.replay(rig.awaitDeadLetter("line 4: No order '" + late.id + "' has been sent to acme"));
        rig.awaitStatus(late, "shipped");
    }

    @Test
    void anAnswerWaitsUntilItsOrderIsKnownToHaveArrived() {
        try (Rig slow = new Rig().start("waybill: {retry: {delays: [1h]}}")) {
            TestOrder order = TestOrder.of("ACME-PAN", 2);
            slow.supplier.failNext(SupplierSandbox.Fault.LOSE_RENAME_REPLY);
            slow.put(order);
            Rig.soon().until(() -> slow.view(order).at("/pending/0/attempts").asInt(0) == 1);

            JsonNode report = slow.upload(
                    "tracking",
                    "Order,Tracking,SKU,Qty\n%1$s,AB8,ACME-PAN,1\n%1$s,AB9,ACME-PAN,1\n".formatted(order.id));
            assertThat(report.path("refused")).isEmpty();
            assertThat(report.at("/warnings/0/reason").asString()).contains("waits until its order");
            slow.command(order, "/retry", "");
            // The rows may be tried before the retry or after it, so the order need not rest at submitted.
            Rig.soon().until(() -> slow.timeline(order).contains("fulfilment.submitted"));
            slow.clock.advance(Duration.ofHours(2));

            assertThat(parcels(slow.awaitStatus(order, "shipped")))
                    .containsExactlyInAnyOrder("AB8: ACME-PAN 1", "AB9: ACME-PAN 1");
            assertThat(slow.deadLetters("")).isEmpty();
        }
    }

    @Test
    void aMultipartDryRunChangesNothing() {
        TestOrder order = rig.supply(TestOrder.pan());
        String body =
                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"Monday.csv\"\r\n\r\nOrder;Tracking\n"
                        + order.id + ";AB6\nnone;AB7\n\r\n--b--\r\n";

        JsonNode report = rig.api
                .send(
                        "POST",
                        "/api/v1/providers/acme/files?kind=tracking&dryRun=true",
                        body.getBytes(UTF_8),
                        Map.of("Content-Type", "multipart/form-data; boundary=b"))
                .json();

        assertThat(report.toString()).contains("\"file\":\"Monday.csv\"", "\"imported\":1", "\"refusedRows\":1");
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");
        assertThat(rig.deadLetters("Monday.csv")).isEmpty();
    }

    @Test
    void aMissingColumnListsTheHeadersFound() {
        ApiClient.Response response = rig.api.post("/providers/acme/files?kind=tracking", "Order,Paket\n1,2\n");

        assertThat(response.status()).isEqualTo(422);
        assertThat(response.json().path("detail").asString()).contains("no column 'Tracking Number'", "Order, Paket");
    }

    @Test
    void answersDelayClearAndReject() {
        TestOrder order = rig.supply(TestOrder.pan());
        String file = "Order,Status,Reason\n" + order.id + ",Back-ordered,Due Friday\n";
        rig.upload("acknowledgement", file);
        assertThat(rig.awaitStatus(order, "exception")
                        .at("/fulfilments/0/reason")
                        .asString())
                .isEqualTo("Delayed: Due Friday");

        rig.upload("acknowledgement", "Order,Status\n" + order.id + ",accepted\n");
        rig.upload("acknowledgement", file);
        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");

        rig.upload("acknowledgement", file + order.id + ",REJECTED,Discontinued\n");
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("acme cancelled 1 x ACME-PAN");
        assertThat(texts(rig.view(order).path("timeline"), "summary"))
                .contains("acme has rejected the order: Discontinued");
    }

    @Test
    void stockIsReportedWithoutItsBadRows() {
        JsonNode report = rig.upload("stock", "Item Code;Free Stock;On Order\n0042;\"1.200\";5\nLID;-3;\nPAN;lots;\n");

        assertThat(rig.bean(Stock.class).reports)
                .containsExactly(new StockReport(
                        "acme",
                        List.of(
                                new StockReport.Level("0042", null, 1200, 0, 5),
                                new StockReport.Level("LID", null, 0, 0, 0)),
                        false));
        assertThat(report.at("/refused/0/reason").asString())
                .isEqualTo(
                        "Free Stock 'lots' is not a whole number, or a word that is known. Give its figure in the setting stock.words");
    }

    static List<String> parcels(JsonNode order) {
        return order.path("fulfilments")
                .valueStream()
                .flatMap(fulfilment -> fulfilment.path("shipments").valueStream())
                .map(parcel -> parcel.path("trackingNumber").asString("") + ": "
                        + parcel.path("lines")
                                .valueStream()
                                .map(line -> line.path("sku").asString() + " " + line.path("quantity"))
                                .collect(joining(", ")))
                .toList();
    }
}
