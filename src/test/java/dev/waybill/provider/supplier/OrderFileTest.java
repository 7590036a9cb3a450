package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigFile;
import dev.waybill.label.Labels;
import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderFileTest {
    private static final Order ORDER = new Order(
            "INV-7",
            true,
            null,
            "GBP",
            "ada@example.com",
            new Address(
                    "Ada Finch",
                    null,
                    "4 Mill Lane\nRear door",
                    (char) 0xA0 + "Flat 2 ",
                    "York",
                    "YOR",
                    "YO1 7HH",
                    "GB",
                    "+44 20 7946 0000"),
            new Shipping(null, "dyn:ups:11"),
            List.of(
                    new Line("1", "MUG", "Mug, blue", 2, new BigDecimal("8.505"), false, Map.of("Bin", "A1")),
                    new Line("2", "=SUM(A1)", "12\" pan", 1, new BigDecimal("-5"), false, Map.of())),
            null,
            LocalDate.of(2026, 12, 24),
            null,
            Map.of("Bin", "any"));

    @Test
    void theDefaultFileIsTheDocumentedOneByteForByte() {
        String address = "Ada Finch,,\"4 Mill Lane\nRear door\",Flat 2,York,YOR,YO1 7HH,GB,'+44 20 7946 0000\r\n";

        byte[] file = write("{}");

        assertThat(file).startsWith(0xEF, 0xBB, 0xBF);
        assertThat(new String(file, UTF_8).substring(1))
                .isEqualTo(
                        "Order Number,SKU,Product Name,Quantity,Unit Price,Ship To Name,Company,Address Line 1,Address Line 2,City,State/Province,Postal Code,Country,Phone\r\n"
                                + "INV-7,MUG,\"Mug, blue\",2,8.51," + address
                                + "INV-7,'=SUM(A1),\"12\"\" pan\",1,'-5.00," + address);
    }

    @Test
    void columnsAreMappedAndStaticOnesFollow() {
        byte[] file = write("""
                {columns: {Quantity: Qty, Bin: Bin, RequestedDeliveryDate: By, ShippingServiceCode: Via, Weight: "Weight, kg"},
                 static-columns: {Account: 007, Spare: ""}, line-ending: lf}""");

        assertThat(new String(file, UTF_8).substring(1)).isEqualTo("""
                Qty,Bin,By,Via,"Weight, kg",Account,Spare
                2,A1,2026-12-24,11,,007,
                1,any,2026-12-24,11,,007,
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "INV-2041~INV-2041-ref.csv",
                "A/../B~A_B-ref.csv",
                "../${body}?x=1~${body}_x=1-ref.csv",
                ".hidden~hidden-ref.csv",
                "#1 <Ä>~#1 _Ä-ref.csv"
            })
    void namesAreCleaned(String number, String name) {
        assertThat(name(number, "ref")).isEqualTo(name);
    }

    @Test
    void aLongNumberStillFitsAFileSystem() {
        assertThat(name("🌿".repeat(100), "f".repeat(32)))
                .endsWith("-" + "f".repeat(32) + ".csv")
                .satisfies(name -> assertThat(name.getBytes(UTF_8).length).isLessThanOrEqualTo(255));
    }

    @Test
    void aSupplierDictatesEveryDetail() {
        byte[] file = write("""
                {columns: {"{=ProductName | uppercase | truncate:6}": Größe, UnitPrice: Preis, RequestedDeliveryDate: Am},
                 static-columns: {Ref: "WB-{umbValue: OrderNumber}/{=Bin}"}, formula-guard: false,
                 delimiter: ";", charset: windows-1252, quoting: all, decimal-mark: ",", date-pattern: dd.MM.yyyy}""");

        assertThat(new String(file, Charset.forName("windows-1252")).lines())
                .containsExactly(
                        "\"Größe\";\"Preis\";\"Am\";\"Ref\"",
                        "\"MUG, B\";\"8,51\";\"24.12.2026\";\"WB-INV-7/A1\"",
                        "\"12\"\" PA\";\"-5,00\";\"24.12.2026\";\"WB-INV-7/any\"");
        assertThat(write("{columns: {Quantity: Q}, header: false, charset: utf-16, line-ending: lf}"))
                .containsExactly(0xFF, 0xFE, '2', 0, '\n', 0, '1', 0, '\n', 0);
    }

    @Test
    void whatCannotBeWrittenIsNamed() {
        assertThatThrownBy(() -> write("{static-columns: {Town: Łódź}, charset: windows-1252}"))
                .hasMessageContaining("Column 'Town' holds 'Ł' (U+0141)");
        assertThatThrownBy(() -> write("{quoting: none}"))
                .hasMessageContaining("Column 'Product Name' holds the delimiter");
    }

    private static String name(String number, String reference) {
        return OrderFile.nameFrom(new Labels(List.of()).parse("{=Number}-" + reference + ".csv"), field -> number);
    }

    private static byte[] write(String yaml) {
        return CsvLayout.read(
                        ConfigFile.of("waybill: " + yaml, Map.of()).waybill(),
                        ZoneOffset.UTC,
                        new ShippingMethods(Map.of(), null),
                        new Labels(List.of()))
                .write(List.of(new PurchaseOrder("ref", "INV-7-1", ORDER)), Instant.EPOCH);
    }
}
