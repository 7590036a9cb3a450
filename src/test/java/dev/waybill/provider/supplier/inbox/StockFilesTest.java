package dev.waybill.provider.supplier.inbox;

import static dev.waybill.provider.supplier.inbox.SupplierUploads.assertRemark;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.util.Files.newTemporaryFolder;

import dev.waybill.provider.StockReport;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.JsonNode;

/** Stock files as suppliers write them. In the form of {@link SupplierUploads}, "@" is a new SKU. */
class StockFilesTest {
    private static final AtomicInteger SKUS = new AtomicInteger();

    @AutoClose
    static final Rig rig = new Rig().start(Storage.POSTGRESQL.overlay(), """
            waybill:
              providers:
                full: {type: supplier-direct, folder: {path: "%1$s"}, stock: {complete: true}}
                set:
                  type: supplier-direct
                  folder: {path: "%1$s"}
                  stock: {less-reserved: true, repeated-skus: add, locations: all, in-stock-quantity: 20, words: {Call us: 3}}
            """.formatted(newTemporaryFolder()));

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            # Several rows
            acme~SKU,Warehouse,Qty\\@,East,10\\@,West,5\\@,Company Total,15~15~total
            acme~SKU,Warehouse,Qty\\@,East,10>>SKU,Warehouse,Qty\\@,EAST,3~3~
            acme~SKU,Lot No,Qty\\@,L1,4.5\\other,L1,9\\@,L2,1.5\\@,L3,-1~5~
            acme~SKU,Warehouse,Bin,Qty\\@,Leeds,A1,4\\@,Leeds,A2,5\\@,York,A1,6~15~
            acme~SKU,Bin,Qty\\@,A1,4\\@,A2,5\\@,Total,9~9~total
            acme~SKU,Bin,Qty\\@,,9\\@,A1,4\\@,A2,5~9~total
            acme~SKU,Bin,Qty\\@,A1,4\\@,QUARANTINE,5~4~cannot be sold
            acme~SKU,Status,Qty\\@,Good,4\\@,Damaged,5~4~cannot be sold
            acme~SKU,Qty\\@,7>>SKU,Bin,Qty\\@,A1,4\\@,A2,many~7~same SKU is refused
            acme~SKU,Qty\\@,7>>SKU,Qty\\@,4\\@,5~7~Set repeated-skus
            acme~SKU,Qty\\@,4\\@,4~4~set repeated-skus to add
            set~SKU,Qty\\@,4\\@,5~9~
            acme~SKU,Location,Qty\\@,A-01-3,4\\@,A-02-1,5>>SKU,Location,Qty\\@,C-07-2,8~8~
            acme~SKU,Warehouse,Qty\\@,WH1,4>>SKU,Warehouse,Qty\\@,WH2,8~12~Set locations
            set~SKU,Warehouse,Qty\\@,Leeds,4>>SKU,Warehouse,Qty\\@,York,8~8~
            # Which figure
            acme~SKU,Tax status,Promo Expiry,Stock\\@,none,2025-11-30,5~5~
            acme~SKU,Quantity On Hand,Outgoing\\@,10,4~6~
            acme~SKU,Qty\\@,8>>Reference,EAN,Quantity\\@,5012345672931,0~0~
            acme~Product,Internal Reference,Stock\\Jug,@,8~8~set columns.sku
            acme~SKU,On Hand,Available for Sale\\@,10,4~4~
            acme~SKU,Available (not editable),On hand (current),Committed (not editable)\\@,4,10,6~4~
            acme~SKU,Available Leeds,Available York\\@,10,4~~Set columns.available
            acme~SKU,On Hand,Qty on SO,Damaged\\@,10,2,3~5~
            acme~SKU,On Hand,Allocated\\@,10,-4~6~
            acme~SKU,Bin,Bin Qty,Available\\@,A1,10,15\\@,A2,5,15~~Set columns.available
            acme~SKU,Qty,Blocked\\@,10,Y~0~cannot be sold
            acme~SKU,Qty,QC Status\\@,10,Failed~0~cannot be sold
            acme~SKU,Lot,Expiry,Qty\\@,L1,2025-01-01,10\\@,L2,2099-01-01,3~3~cannot be sold
            acme~SKU,Qty\\@,2027-01~~stock.words
            acme~SKU;Qty;Cost\\@;2.500;3.20\\other;15;4.50~~Set decimal-mark
            acme~SKU,QOH,Qty Allocated,Committed\\@,10,3,2~5~
            acme~SKU,On Hand,Allocated,Free\\@,10,9,1~1~
            acme~SKU,Stock,Reserved\\@,10,3~~Set less-reserved
            set~SKU,Stock,Reserved\\@,10,3~7~
            acme~SKU,Available,Qty\\@,Y,57~57~
            acme~SKU,Available,Qty\\@,1,57~57~
            acme~SKU,In Stock,Qty\\@,No,57~0~cannot be sold
            acme~SKU,Available,Qty\\@,2099-01-15,57~0~cannot be sold
            acme~SKU,In stock?,Stock\\@,1,\\other,1,9~1~
            acme~SKU,Qty,Qty\\@,1,57~~2 columns headed 'Qty'
            acme~Item,Qty\\@,5~5~set columns.sku
            acme~SKU,Qty\\@,1>>Item Number,Vendor SKU,Qty\\9917,@,5~5~
            # Words, bands and fractions
            acme~SKU,Qty\\@,"1,000+"\\other,40~1000~
            acme~SKU,Qty\\@,more than 25 in stock~25~
            acme~SKU,Qty\\@,>0~1~
            acme~SKU,Qty\\@,10 to 20~10~
            acme~SKU,Qty\\@,<5~1~
            acme~SKU,Qty\\@,12 pcs~12~
            acme~SKU,Qty\\@,12 boxes~~stock.words
            acme~SKU,Qty\\@,(3)~0~
            acme~SKU,Qty\\@,Discontinued~0~
            acme~SKU,Qty\\@,-~~stock.words
            acme~SKU,Qty\\@,0.9~0~
            acme~SKU,Qty\\@,1.400E+03~1400~
            acme~SKU;Qty\\@;6,875~~Set decimal-mark
            acme~SKU;Qty\\@;6,875\\other;0,5~6~
            set~SKU,Qty\\@,Low stock~20~
            set~SKU,Qty\\@,CALL US!~3~
            # A file that lists everything
            full~SKU,Qty\\@,7>><table><tr><td>SKU<td>Qty<tr><td>other<td>1</table><table><tr><td>@<td>4</table>~7~a sheet is passed over
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\Page 1 of 3~7~may be cut off
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\Total records: 3~7~may be cut off
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\ERROR: query timed out~7~may be cut off
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\Page 1 of 2\\Total Kitchen,1\\Page 2 of 2\\Prices exclude VAT~0~passed over
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\TRAILER,1~0~closes the report
            full~SKU,Qty\\@,7>>SKU,Qty\\Cookware,\\other,1\\Printed on,21/12/2026\\1 record(s),~0~closes the report
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\@,~7~a row is refused
            full~SKU,Qty\\@,7>>SKU,Qty\\@;4\\other,1~7~a row is refused
            full~SKU,Qty\\@,7>>SKU,Qty\\other,1\\SKU-~7~may be cut off
            full~SKU,Qty\\@,7>>Product,Qty\\Saucepan,1~7~Set columns.sku
            """)
    void figures(String supplier, String files, Long available, String remark) {
        String sku = "SKU-" + SKUS.incrementAndGet();

        List<String> remarks = upload(supplier, files.replace("@", sku));

        assertThat(available(sku)).isEqualTo(available);
        assertRemark(remarks, remark);
    }

    @Test
    void aSkuInAnotherSpellingIsMatchedOnlyWhenExactlyOneFits() {
        rig.api.post("/products/import", "SKU\nCAT-1\n");
        upload("acme", "SKU,Qty\\00412,5\\007,1\\07,2\\Ab,3");

        List<String> remarks = upload("acme", "SKU,Qty\\412,6\\cat-1,7\\7,8\\Ab,4\\AB,9");

        assertThat(Stream.of("00412", "412", "CAT-1", "007", "07", "7", "Ab", "AB")
                        .map(StockFilesTest::available))
                .containsExactly(6L, null, 7L, 1L, 2L, null, 4L, 9L);
        assertThat(remarks)
                .containsExactly(
                        "'7' could be 007 or 07. Ask for the SKU as it is in the catalogue",
                        "'412' is read as 00412",
                        "'cat-1' is read as CAT-1");
    }

    @Test
    void aLongFileIsRecordedInPartsThatShowProgressAndZeroNothingUntilTheEnd() {
        try (Rig own = new Rig().with(Parts.class).start("waybill: {providers: {acme: {stock: {complete: true}}}}")) {
            own.upload("stock", "SKU,Qty\nGONE,9\nLONG-0,9\n");
            Parts parts = own.bean(Parts.class);
            parts.duringFirst = () -> {
                parts.seen.add(
                        own.api.get("/stock/GONE").json().path("available").toString());
                own.upload("stock", "SKU,Qty\nLONG-5999,77\nrefused,\n");
            };
            parts.duringLast = () -> parts.seen.add(
                    own.api.get("/providers/acme/imports").json().path("items").toString());
            String rows = IntStream.range(0, 6000)
                    .mapToObj(n -> "LONG-" + n + ",A1,2\n")
                    .collect(joining());

            JsonNode report = own.upload("stock", "SKU,Bin,Qty\n" + rows + "LONG-0,B1,3\n");

            assertThat(report.path("imported").asInt()).isEqualTo(6001);
            assertThat(parts.seen).containsExactly("9", """
                    [{"file":"acme.csv","kind":"stock","dryRun":false,"rows":6001,"rowsDone":5000}]""");
            assertThat(Stream.of("GONE", "LONG-0", "LONG-1", "LONG-5999")
                            .map(sku -> own.api
                                    .get("/stock/" + sku)
                                    .json()
                                    .path("available")
                                    .asInt()))
                    .containsExactly(0, 5, 2, 77);
        }
    }

    static class Parts {
        final List<String> seen = new CopyOnWriteArrayList<>();
        Runnable duringFirst;
        Runnable duringLast;

        @EventListener
        void on(StockReport report) {
            if (report.series() != null) {
                (seen.isEmpty() ? duringFirst : duringLast).run();
            }
        }
    }

    private static Long available(String sku) {
        JsonNode available = rig.api.get("/stock/" + sku).json().path("available");
        return available.isNumber() ? available.asLong() : null;
    }

    /** Returns what was said about the last file. */
    private static List<String> upload(String supplier, String files) {
        return SupplierUploads.remarksOnLast(rig, supplier, "stock", files);
    }
}
