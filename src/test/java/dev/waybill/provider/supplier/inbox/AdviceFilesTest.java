package dev.waybill.provider.supplier.inbox;

import static dev.waybill.provider.supplier.inbox.SupplierUploads.assertRemark;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.util.Files.newTemporaryFolder;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * Tracking and acknowledgement files as suppliers write them. In the form of {@link SupplierUploads}, "@" is the number
 * of an order for two pans and a lid, and "%" that of another order, which nothing may happen to.
 */
class AdviceFilesTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              providers:
                fussy:
                  type: supplier-direct
                  folder: {path: "%s"}
                  tracking: {order-prefix: SO-, shipped-statuses: [Ausgeliefert], later-number: correction, columns: {quantity: none},
                             ignored-columns: [Stage]}
                  acknowledgements: {rejected-statuses: [Abgelehnt]}
              routing: [{sku: "FUSSY-*", provider: fussy}, {provider: acme}]""".formatted(newTemporaryFolder()));

    static final TestOrder other = rig.supply(TestOrder.of("ACME-PAN", 2).and("ACME-LID", 1));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            # Not shipped
            PO,Tracking,Status,Balance,Back Order of\\@,794843185201,Pending Billing,17.00,WH/OUT/9~794843185201: ALL~
            PO,Tracking,COD Collected,Review Request,Notes\\@,794843185201,N,Pending,Invoice to follow~794843185201: ALL~
            Back orders despatched 22/12/2026\\PO,Tracking\\@,794843185201~794843185201: ALL~
            PO,Tracking,Notes\\@,794843185201,pans only~~only a part has shipped
            PO,Tracking,Stage\\@,794843185201,Awaiting pick~~list it in ignored-columns
            PO,Tracking,Carrier\\@,794843185201,CANCELLED~~may mean that it has not shipped
            PO,Tracking,Collected\\@,794843185201,No~~may mean that it has not shipped
            PO,Tracking,Refund Status,Status\\@,794843185201,refunded,SUCCESS~~may mean that it has not shipped
            PO,Tracking,Order Status,Line Status\\@,794843185201,Pending,Shipped - FedEx~794843185201: ALL~
            PO,Tracking,Tracking Status,Residential\\@,794843185201,Accepted,N~794843185201: ALL~
            PO,Tracking,Partial\\@,794843185201,Yes~~only a part has shipped
            PO,Tracking,Notes\\@,794843185201,Rest to follow~~only a part has shipped
            Bestellnummer;Sendungsnummer;Versandstatus\\@;794843185201;nicht versendet~~not taken to have shipped
            PO,Tracking,Status\\@,794843185201,\\x,794843185202,Shipped~~other rows say that they have shipped
            PO,Tracking,Ship Date\\@,794843185201,2099-01-15~~still to come
            PO,Tracking\\@,PENDING-794843185201\\@,999999999999\\@,20261228~~looks like a placeholder
            Shipped orders\\PO,Tracking\\@,794843185201\\\\Cancelled orders\\PO,Tracking\\%,794843185202~794843185201: ALL~under the title
            Voided labels report\\PO,Tracking\\@,794843185201~~under the title
            Shipments (excluding voided)\\PO,Tracking\\@,794843185201~794843185201: ALL~
            PO,Tracking,Void Flag\\@,794843185201,Y~~void
            PO,Tracking,Void Date\\@,794843185201,21/12/2026\\@,794843185202,~794843185202: ALL~void
            PO,Tracking,Shipped?\\@,794843185201,No~~Shipped? is 'No'
            PO,Tracking,Despatched\\@,794843185201,\\x,794843185202,Y~~Despatched is blank
            PO,Tracking,Shipped\\@,794843185201,21/12/2026~794843185201: ALL~
            PO,Tracking,Status\\@,794843185201,Awaiting stock~~not taken to have shipped
            PO,Tracking,Status\\@,794843185201,In Transit~794843185201: ALL~
            PO,Tracking,Status\\@,794843185201,Z4~~Set shipped-statuses
            PO,Tracking,Status\\@,794843185201,Partially shipped~~does not say how many
            PO,Tracking,Payment Status\\@,794843185201,Pending~794843185201: ALL~
            PO,Tracking,Notes\\@,794843185201,"label voided, reprinting"~~may mean that it has not shipped
            PO,Tracking\\@,794843185201 (VOID)~~void
            PO,Tracking\\@,2027-01-08\\@,ETA12/30\\@,wk 2\\@,000000\\@,due 8 Jan 2027\\@,0.00\\@,B/O 8/1~~no tracking number
            PO,Tracking\\@,call 01632960123~~words beside a number
            PO,SKU,Qty,Tracking,Cancelled\\@,ACME-PAN,2,794843185201,N\\@,ACME-LID,1,794843185201,Y~794843185201: ACME-PAN 2~Cancelled is 'Y'
            PackageReference1,PackageTrackingNumber,ShipmentInformationVoidIndicator\\@,1Z999AA10123456701,N\\@,1Z999AA10123456701,Y\\@,1Z999AA10123456702,N~1Z999AA10123456702: ALL~void
            PO,Tracking,Void\\@,794843185201,N>>PO,Tracking,Void\\@,794843185201,Y~794843185201: ALL~whether the goods have left
            PO,Tracking,Void\\@,794843185201,N>>PO,Tracking,Void\\@,794843185201,Y\\@,794843185299,N~794843185299: ALL~replaces 794843185201
            PO,Tracking,Void\\@,9400111899223197428490,N>>PO,Tracking,Void\\@,420041019400111899223197428490,Y~9400111899223197428490: ALL~is void, but an earlier file
            # Which goods
            PO,SKU,Qty,Returned Qty,Case Pack,Tracking\\@,ACME-PAN,2,0,1,794843185201~794843185201: ACME-PAN 2~
            PO,SKU,Qty Shipped,Tracking\\@,ACME-PAN,2,794843185201\\@,ACME-LID,1,~794843185201: ACME-PAN 2~although the row says that units have shipped
            PO,SKU,Ordered,Packed,Tracking\\@,ACME-PAN,2,1,794843185201~~Set columns.quantity
            PO,SKU,Pieces,Tracking\\@,ACME-PAN,1,794843185201~~'Pieces' could be the number of units
            PO,SKU,Qty,B/O,Tracking\\@,ACME-PAN,1,1,794843185201~794843185201: ACME-PAN 1~
            PO,Contents,Tracking\\@,"1 x ACME-PAN, ACME-LID x 1",794843185201~794843185201: ACME-PAN 1, ACME-LID 1~
            PO,Contents,Tracking\\@,one ACME-PAN only,794843185201~~Set columns.sku
            PO,EAN,Tracking\\@,5012345678900,794843185201~~Set columns.sku
            PO,SKU,Qty,Tracking\\@,ACME-LID,1,794843185201\\@,Carriage,1,794843185201~794843185201: ACME-LID 1~a charge
            PO,SKU,Qty,Tracking\\@,ACME-PAN,2,794843185201>>PO,SKU,Qty,Tracking\\@,ACME-PAN,1,794843185201~794843185201: ACME-PAN 2~an earlier file gave 2
            PO,SKU,Qty,Tracking\\@,ACME-PAN,1,9400111899223197428490>>PO,SKU,Qty,Tracking\\@,ACME-PAN,1,420041019400111899223197428490~9400111899223197428490: ACME-PAN 1~
            PO,Thing,Qty,Tracking\\@,ACME-LID,1,794843185201~794843185201: ACME-LID 1~
            PO,Item,Qty,Tracking\\@,1,1,794843185201~~does not say which
            PO,Item,Tracking\\@,Saucepan,794843185201~~Set columns.sku
            PO,Qty,Tracking\\@,3,794843185201>>PO,Qty,Tracking\\@,3,794843185201~794843185201: ALL~
            PO,Qty,Tracking\\@,1,794843185201\\@,2,794843185202~794843185201: ALL; 794843185202:~
            PO,SKU,Ordered,Shipped,Tracking\\@,ACME-PAN,2,2,794843185201\\@,ACME-LID,1,0,794843185201~794843185201: ACME-PAN 2~no units
            PO,SKU,Qty,Shipped,Tracking\\@,ACME-PAN,2,1,794843185201~~could be one unit, or yes
            PO,SKU,Qty,Qty Sent,Tracking\\@,ACME-PAN,2,,794843185201~~all or none
            PO,SKU,Qty,Qty Picked,Tracking\\@,ACME-PAN,2,1,794843185201~~Set columns.quantity
            PO,SKU,Qty,Backordered,Tracking\\@,ACME-PAN,2,1,794843185201\\@,ACME-LID,1,0,794843185201~794843185201: ACME-LID 1~how many have shipped
            PO,SKU,Anz,Tracking\\@,ACME-PAN,1,794843185201~~'Anz' could be the number of units
            PO,SKU,Line,Boxes,Tracking\\@,ACME-PAN,1,1,794843185201~794843185201: ACME-PAN 2~
            PO,SKU,Qty,Tracking\\@,,,794843185201\\@,ACME-LID,1,794843185201~794843185201: ACME-LID 1~
            PO,SKU,Qty,Tracking\\@,acme pan,1,794843185201\\@,LID,1,794843185201~794843185201: ACME-PAN 1, ACME-LID 1~'LID' is read as ACME-LID
            PO,Product,Description,Tracking\\@,Next Day,Kitchenware,794843185201~794843185201: ALL~
            # Which order
            Order No,Your Ref,Tracking\\%,@,794843185201~794843185201: ALL~supplier's own
            Our Ref,Order,Tracking\\%,@,794843185201~794843185201: ALL~
            Order,Reference,Tracking\\%,@,794843185201~~Set columns.order
            Order,Auftrag Kunde,Tracking\\%,@,794843185201~~Set columns.order
            Order,Customer PO,Tracking\\@,AB-77,794843185201~794843185201: ALL~
            Order,Postcode,Tracking\\@,%,794843185201~794843185201: ALL~
            Order ID,Webshop order,Tracking\\x1,@,794843185201~794843185201: ALL~
            Order number,Channel reference,Tracking number\\%,,AB123456785GB~~Channel reference is empty
            amazon-order-id,merchant-order-id,sku,quantity-shipped,carrier,tracking-number\\S01-1,@,ACME-LID,1,AMZN,TBA123456789012~TBA123456789012: ACME-LID 1~
            PO,Tracking\\@-1,794843185201~794843185201: ALL~
            PO,Tracking\\PO @-1,794843185201~794843185201: ALL~is read as order
            PO,Tracking\\000@,794843185201~794843185201: ALL~is read as order
            PO,Tracking\\@.0,794843185201~794843185201: ALL~is read as order
            PO,Tracking\\WEB@,794843185201~794843185201: ALL~is read as order
            PO,Tracking\\RMA-@,794843185201~~No order
            PO,Tracking\\Jan-@,794843185201~~No order
            PO,Tracking\\@/2,794843185201~~No order
            PO,SKU,Qty,Tracking\\@ & %,ACME-PAN,2,794843185201~~names several orders
            # Which numbers
            PO,Tracking\\@,9400 1118 9922 3344 5566 01~9400 1118 9922 3344 5566 01: ALL~
            PO,Tracking\\@,AB 1234 5678 5GB~AB 1234 5678 5GB: ALL~
            PO,Tracking\\@,794843185201/794843185202~794843185201: ALL; 794843185202:~
            PO,Tracking\\@,"Box 1: 794843185201, Box 2: 794843185202"~794843185201: ALL; 794843185202:~
            PO,Tracking\\@,Royal Mail Tracked 48 AB123456785GB~AB123456785GB: ALL~
            PO,Tracking\\@,DPD: 15501234567890~15501234567890: ALL~
            PO,Tracking\\@,https://carrier.example/track/1Z999AA10123456701?loc=en_US~1Z999AA10123456701: ALL~
            PO,Tracking\\@,https://carrier.example/t/a8f3~~which part is the tracking number
            PO,Tracking\\@,9400 1118 9922 3344 5566 01 9400 1118 9922 3344 5566 02~~where one number ends
            PO,Tracking No,Tracking No 2,Return Tracking\\@,794843185201,794843185202,794843185203~794843185201: ALL; 794843185202:~
            PO,Tracking\\@,79484318520>>PO,Tracking\\@,794843185201>>PO,Tracking\\@,79484318520~794843185201: ALL~
            PO,SKU,Qty,Tracking\\@,ACME-PAN,1,79484318520>>PO,SKU,Qty,Tracking\\@,ACME-PAN,1,794843185201~794843185201: ACME-PAN 1~replaces
            PO,Tracking\\@,00340434161094020710>>PO,Tracking\\@,340434161094020710~00340434161094020710: ALL~
            PO,Tracking\\@,794843185201>>PO,Tracking\\@,794843185202~794843185201: ALL; 794843185202:~set later-number
            PO,Tracking\\@,794843185201>>PO,Tracking\\@,794843185201\\@,794843185202~794843185201: ALL; 794843185202:~
            """)
    void tracking(String files, String parcels, String remark) {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 2).and("ACME-LID", 1));

        List<String> remarks = upload("acme", "tracking", files, order);

        assertThat(parcels(order).replace("ACME-PAN 2, ACME-LID 1", "ALL")).isEqualTo(parcels == null ? "" : parcels);
        assertRemark(remarks, remark);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            PO,Item,Qty,Status\\@,ACME-PAN,2,Accepted\\@,ACME-LID,1,Rejected~1~leaves 2 x ACME-PAN to ship
            PO,SKU,Qty,Qty Rejected,Status\\@,ACME-PAN,2,1,Accepted~1~rejects only a part
            PO,SKU,Qty,Qty Confirmed,Status\\@,ACME-PAN,2,1,Rejected~1~rejects only a part
            PO,SKU,Qty,Qty Confirmed,Status\\@,ACME-PAN,2,1,Accepted~0~accepts 1 of the 2 x ACME-PAN
            PO,SKU,Qty,Qty Short,Status\\@,ACME-PAN,2,1,Accepted~0~
            PO,Qty,Status\\@,1,Rejected~0~does not say which
            PO,Qty,Status\\@,3,Rejected~3~
            PO,SKU,Qty Ordered,Qty Short,Status\\@,ACME-PAN,2,1,Cancelled~0~may be all that is rejected
            PO,Status,Line\\@,Accepted,1\\@,Rejected,2~0~Set columns.sku
            PO,Status,Reason\\@,Rejected,ACME-PAN is discontinued~0~names only some
            PO,Status,Request Type\\@,Rejected,Cancellation~0~leaves the answer in doubt
            PO,Order Status,Line Status,SKU\\@,Cancelled,Accepted,ACME-PAN~0~leaves the answer in doubt
            PO,SKU,Ordered,Cancelled,Status\\@,ACME-PAN,2,1,Cancelled~1~rejects only a part
            PO,SKU,Qty Ordered,Qty Shipped,Status\\@,ACME-PAN,2,1,Cancelled~1~rejects only a part
            PO,SKU,Qty Confirmed,Qty Rejected\\@,ACME-PAN,1,1\\@,ACME-LID,1,0~1~rejects only a part
            PO,Accepted\\@,Yes~0~
            PO,Accepted\\@,No~0~rejected-statuses
            PO,Status\\@,Rejected>>PO,Status\\@,Accepted~3~an earlier file rejected
            PO,Item,Status\\@,Saucepan,Rejected~0~Set columns.sku
            PO,SKU,Stk,Status\\@,ACME-PAN,1,Rejected~0~Set columns.quantity
            Order No,Customer PO,Status\\%,@,Rejected~3~supplier's own
            """)
    void answers(String files, int rejected, String remark) {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 2).and("ACME-LID", 1));

        List<String> remarks = upload("acme", "acknowledgement", files, order);

        assertThat(rig.view(order)
                        .path("lines")
                        .valueStream()
                        .mapToInt(line -> line.at("/units/unplaced").asInt())
                        .sum())
                .isEqualTo(rejected);
        assertRemark(remarks, remark);
    }

    @Test
    void aReshapedNumberIsMatchedOnlyWhenExactlyOneOrderFits() {
        TestOrder uk = rig.supply(TestOrder.named("UK-0077").and("ACME-PAN", 1));
        TestOrder us = rig.supply(TestOrder.named("US-0077").and("ACME-PAN", 1));
        TestOrder padded = rig.supply(TestOrder.named("000078").and("ACME-PAN", 1));
        TestOrder stillHere = rig.supply(TestOrder.named("79").and("ACME-PAN", 1));
        rig.put(TestOrder.named("B79").and("FUSSY-PAN", 1));

        List<String> remarks = upload("acme", "tracking", "PO,Tracking\\77,AB1\\B79,AB2\\\"uk077, #0078\",AB3", uk);

        assertThat(Stream.of(uk, us, padded, stillHere).map(AdviceFilesTest::parcels))
                .containsExactly("AB3: ACME-PAN 1", "", "AB3: ACME-PAN 1", "");
        assertRemark(remarks, "'77' could be any of the orders uk-0077, us-0077");
        assertRemark(remarks, "No order 'B79'");
    }

    @Test
    void aColumnOfTheShopsOrdersIsNotGivenUpBecauseItsOrderHasNotBeenSent() {
        String unsent = Integer.toString(Integer.parseInt(other.id) + 5000);

        assertRemark(
                upload("acme", "tracking", "Order,Customer PO,Tracking\\%," + unsent + ",AB1", other),
                "Set columns.order");
    }

    @Test
    void unitsWithoutASkuCountWhereTheOrderHasOneProduct() {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 3));

        upload("acme", "tracking", "PO,Qty,Tracking\\@,1,AB1>>PO,Qty,Tracking\\@,1,AB1\\@,1,AB2", order);

        assertThat(parcels(order)).isEqualTo("AB1: ACME-PAN 1; AB2: ACME-PAN 1");
    }

    @Test
    void settingsSettleWhatAFileLeavesOpen() {
        TestOrder order = rig.supply(TestOrder.of("FUSSY-PAN", 2).and("FUSSY-LID", 1));
        String header = "Order,Qty,Status,Tracking,Stage\\";

        upload(
                "fussy",
                "tracking",
                header + "SO-@,1,ausgeliefert,AB1>>" + header + "SO-@,1,Ausgeliefert,CD2,Cancelled",
                order);

        assertThat(parcels(order)).isEqualTo("CD2: FUSSY-PAN 2, FUSSY-LID 1");
        rig.awaitIdle(order);
        assertThat(rig.heard(order)).containsSubsequence("shipment.shipped", "shipment.updated");
        assertThat(rig.deadLetters("CD2")).isEmpty();
    }

    @Test
    void whatIsOutstandingInAnAnswerIsNoDelay() {
        TestOrder order = rig.supply(TestOrder.pan());

        upload("acme", "acknowledgement", "PO,SKU,Qty,Qty Outstanding,Status\\@,ACME-PAN,1,1,Confirmed", order);

        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");
    }

    @Test
    void aRunningTotalShipsNothingThatItsRowSaysRemains() {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 3));
        String row = "PO,SKU,Qty Ordered,Qty Shipped,Qty Remaining,Tracking\\@,ACME-PAN,3,";

        List<String> remarks = upload("acme", "tracking", row + "1,2,AB1>>" + row + "2,1,AB2", order);

        assertThat(parcels(order)).isEqualTo("AB1: ACME-PAN 1");
        assertRemark(remarks, "may be a running total");
    }

    @Test
    void aSuppliersOwnWordCanReject() {
        TestOrder order = rig.supply(TestOrder.of("FUSSY-PAN", 1));

        upload("fussy", "acknowledgement", "Order,Status\\@,ABGELEHNT", order);

        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("fussy cancelled 1 x FUSSY-PAN");
    }

    @Test
    void anAnswerOfAnotherDayIsAnotherAnswer() {
        TestOrder order = rig.supply(TestOrder.pan());
        String header = "Order,Status,Date\\";
        upload(
                "acme",
                "acknowledgement",
                header + "@,Accepted,2026-12-20>>" + header + "@,Backordered,2026-12-21",
                order);
        rig.awaitStatus(order, "exception");

        upload("acme", "acknowledgement", header + "@,Accepted,2026-12-24", order);

        assertThat(rig.view(order).path("status").asString()).isEqualTo("submitted");
    }

    @Test
    void aDoubtfulLaterNumberIsPutToStaffOnce() {
        TestOrder order = rig.supply(TestOrder.pan());

        upload("acme", "tracking", "PO,Tracking\\@,XY1>>PO,Tracking\\@,XY2>>PO,Tracking\\@,XY2", order);

        assertThat(rig.awaitDeadLetter("XY2").path("reason").asString()).contains("had already shipped as XY1");
    }

    @Test
    void aReplayJudgesItsRowAgain() {
        TestOrder late = TestOrder.of("ACME-PAN", 2).and("ACME-LID", 1);
        upload("acme", "tracking", "PO,Item,Qty,Tracking\\PO-@,ACME-LID,1,AB1", late);
        rig.supply(late);

        rig.replay(rig.awaitDeadLetter("No order 'PO-" + late.id + "'"));

        rig.awaitStatus(late, "partially_shipped");
        assertThat(parcels(late)).isEqualTo("AB1: ACME-LID 1");
    }

    @Test
    void theReportNamesTheProgramAndEveryColumn() {
        TestOrder order = rig.supply(TestOrder.pan());

        JsonNode report = rig.upload(
                "tracking", "PackageTrackingNumber,PackageWeight,PackageReference1\nAB1,2.5," + order.id + "\n");

        assertThat(report.path("exportedBy").asString()).isEqualTo("UPS WorldShip");
        assertThat(report.path("columns").toString()).isEqualTo("""
                [{"header":"PackageTrackingNumber","takenFor":"tracking-number"},{"header":"PackageWeight","takenFor":null},\
                {"header":"PackageReference1","takenFor":"order"}]""");
        assertThat(rig.view(order).at("/fulfilments/0/shipments/0/carrier").asString())
                .isEqualTo("UPS");
    }

    @Test
    void everySheetOfNewsIsReadAndAMergedQuantityCountsOnce() throws IOException {
        TestOrder order = rig.supply(TestOrder.of("ACME-PAN", 2).and("ACME-LID", 1));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "test", "1.0")) {
            Worksheet monday = sheet(book, "Mon", order.id + ",ACME-PAN,1,AB1", ",,,AB2");
            IntStream.range(0, 3)
                    .forEach(column -> monday.range(1, column, 2, column).merge());
            sheet(book, "Tue", order.id + ",ACME-LID,1,AB3", "none,ACME-LID,1,AB4");
            sheet(book, "Whole week", order.id + ",ACME-PAN,1,AB1");
            sheet(book, "Returns", order.id + ",ACME-PAN,1,AB5");
        }

        JsonNode report = rig.api
                .send("POST", "/api/v1/providers/acme/files?name=week.xlsx&kind=tracking", file.toByteArray(), Map.of())
                .json();

        assertThat(parcels(order)).isEqualTo("AB1: ACME-PAN 1; AB2:; AB3: ACME-LID 1");
        assertThat(report.path("imported").asInt()).isEqualTo(3);
        assertThat(report.at("/warnings/0/reason").asString()).startsWith("'Returns' is passed over");
        rig.awaitDeadLetter("week.xlsx line 3 of Tue: No order 'none'");
    }

    private static Worksheet sheet(Workbook book, String name, String... rows) {
        var sheet = book.newWorksheet(name);
        for (int row = 0; row <= rows.length; row++) {
            String[] cells = (row == 0 ? "PO,SKU,Qty,Tracking" : rows[row - 1]).split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                sheet.value(row, column, cells[column]);
            }
        }
        return sheet;
    }

    /** Returns what was said about the last file. */
    private static List<String> upload(String supplier, String kind, String files, TestOrder order) {
        List<String> remarks = SupplierUploads.remarksOnLast(
                rig, supplier, kind, files.replace("@", order.id).replace("%", other.id));
        assertThat(rig.view(other).path("status").asString()).isEqualTo("submitted");
        return remarks;
    }

    private static String parcels(TestOrder order) {
        return ImportTest.parcels(rig.view(order)).stream()
                .filter(parcel -> !parcel.startsWith(":"))
                .map(String::strip)
                .sorted()
                .collect(joining("; "));
    }
}
