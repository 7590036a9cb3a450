package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.ConfigFile;
import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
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

        byte[] file = layout("{}").write(ORDER);

        assertThat(file).startsWith(0xEF, 0xBB, 0xBF);
        assertThat(new String(file, UTF_8).substring(1))
                .isEqualTo(
                        "Order Number,SKU,Product Name,Quantity,Unit Price,Ship To Name,Company,Address Line 1,Address Line 2,City,State/Province,Postal Code,Country,Phone\r\n"
                                + "INV-7,MUG,\"Mug, blue\",2,8.51," + address
                                + "INV-7,'=SUM(A1),\"12\"\" pan\",1,'-5.00," + address);
    }

    @Test
    void columnsAreMappedAndStaticOnesFollow() {
        CsvLayout layout = layout("""
                {columns: {Quantity: Qty, Bin: Bin, RequestedDeliveryDate: By, ShippingServiceCode: Via, Weight: "Weight, kg"},
                 static-columns: {Account: 007, Spare: ""}, line-ending: lf}""");

        assertThat(new String(layout.write(ORDER), UTF_8).substring(1)).isEqualTo("""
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
        assertThat(OrderFile.nameFor(number, "ref")).isEqualTo(name);
    }

    @Test
    void aLongNumberStillFitsAFileSystem() {
        assertThat(OrderFile.nameFor("🌿".repeat(100), Text.newId()).getBytes(UTF_8).length)
                .isLessThanOrEqualTo(255);
    }

    private static CsvLayout layout(String yaml) {
        return CsvLayout.read(ConfigFile.of("waybill: " + yaml, Map.of()).waybill());
    }
}
