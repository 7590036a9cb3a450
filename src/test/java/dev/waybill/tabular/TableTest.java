package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {

    private static final ReadOptions DETECT = new ReadOptions(Map.of(), null, null, null, null, null);
    private static final Column CODE = Column.required("code", "Order Number", "PO");
    private static final Column NAME = Column.optional("name", "Name");
    private static final Column VALUE = Column.required("value", "Quantity", "Qty");
    private static final List<Column> COLUMNS = List.of(CODE, NAME, VALUE);
    private static final String PLAIN = "Order Number,Name,Qty\n007,Zoë €,2\n008,Bo,3\n";

    static Stream<Arguments> waysOfSaving() {
        String mark = Character.toString(0xFEFF);
        Stream<Arguments> encodings = Stream.of(
                        "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")
                .map(charset -> Arguments.of(charset, PLAIN.getBytes(Charset.forName(charset))));
        Stream<Arguments> layouts = Stream.of(
                        mark + PLAIN,
                        mark + mark + PLAIN.replace("Order Number", "\"Order Number\""),
                        PLAIN.replace("\n", "\r\n"),
                        PLAIN.replace("\n", "\r"),
                        PLAIN.strip(),
                        PLAIN + (char) 0x1A,
                        PLAIN.replace(',', ';'),
                        PLAIN.replace(',', '\t'),
                        "sep=^\n" + PLAIN.replace(',', '^'),
                        "Report; March, 2026\n\n,,\n" + PLAIN + ",,\n\nTotal,,5\n",
                        PLAIN.replace("\n", ",,\n"),
                        PLAIN.replace(",", " , "),
                        PLAIN.replace("008", "Order Number,Name,Qty\n008"),
                        PLAIN.replace("Order Number", " ORDER_NO. "),
                        PLAIN.replace("Order Number", "order#"),
                        PLAIN.replace("Order Number", "ORDERNO"),
                        PLAIN.replace("007", "=\"007\"").replace("008", "'008" + (char) 0xA0),
                        "\"QTY\";\"x\";\"po\";\"name\"\n\"2,00\";\"a,b\nc\";\"007\";\"Zoë €\"\n3.0;;008;Bo")
                .map(text -> Arguments.of(text, text.getBytes(UTF_8)));
        return Stream.concat(encodings, layouts);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("waysOfSaving")
    void everyWayOfSavingReadsTheSame(String way, byte[] content) {
        assertThat(Table.read(content, COLUMNS, DETECT)
                        .rows()
                        .map(row -> row.identifier(CODE).orElseThrow() + "/"
                                + row.text(NAME).orElseThrow() + "/"
                                + row.whole(VALUE).orElseThrow()))
                .as(way)
                .containsExactly("007/Zoë €/2", "008/Bo/3");
    }

    @Test
    void linesAreCountedAsAnEditorDoes() {
        assertThat(read("Title\n\nPO,Name,Qty\n1,\"two\nlines\",1\n\n2,,1")
                        .rows()
                        .map(Row::line))
                .containsExactly(4, 7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {"1,250~1250", "1 250~1250", "1.250,00~1250", "1,000,000~1000000", "-3~-3", "2.0~2", "0.000~0"})
    void wholeNumbers(String text, int number) {
        assertThat(row(text).whole(VALUE)).contains(number);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-12-21",
                "2026-12-21T09:00:00Z",
                "21/12/2026",
                "12/21/26 9:05 AM",
                "21.12.2026",
                "21-Dec-26",
                "Monday, December 21st, 2026",
                "20261221"
            })
    void dates(String text) {
        assertThat(row(text).date(VALUE)).contains(LocalDate.of(2026, 12, 21));
    }

    @Test
    void whatIsAmbiguousOrDestroyedIsRefusedWithItsCause() {
        assertThatThrownBy(() -> row("03/04/2026").date(VALUE))
                .hasMessage("Qty '03/04/2026' could be 2026-03-04 or 2026-04-03. Set date-order");
        assertThatThrownBy(() -> row("1.000").whole(VALUE)).hasMessageContaining("Set decimal-mark");
        assertThatThrownBy(() -> row("2.5").whole(VALUE)).hasMessageContaining("is not a whole number");
        assertThatThrownBy(() -> row("9.40011E+21").identifier(VALUE)).hasMessageContaining("lost its digits");
        assertThatThrownBy(() -> row("9,40011E+21").identifier(VALUE)).hasMessageContaining("lost its digits");
        assertThatThrownBy(() -> row("#N/A").identifier(VALUE)).hasMessageContaining("spreadsheet's error");
        assertThatThrownBy(() -> read("PO,Name,Qty\n1,Mug, 12,3").rows().forEach(row -> row.whole(VALUE)))
                .hasMessageContaining("needs quotes");
        assertThat(row("12E45").identifier(VALUE)).contains("12E45");
    }

    @Test
    void oneValueSettlesTheOthersOfItsColumn() {
        assertThat(column("04/12/2026", "21/12/2026").get(0).date()).isEqualTo("2026-12-04");
        assertThat(column("04/12/2026", "12/21/2026 3:04 PM").get(0).date()).isEqualTo("2026-04-12");
        assertThat(column("12.000", "0.000").get(0).whole()).isEqualTo(12);
        assertThat(column("12.000", "1.250.000").get(0).whole()).isEqualTo(12_000);
        assertThat(column("$1,250", "$3.20").get(0).amount()).isEqualTo(new Value.Amount(new BigDecimal("1250"), "$"));
        assertThatThrownBy(() ->
                        column("04/12/2026", "21/12/2026", "12/21/2026").get(0).date())
                .hasMessageContaining("Set date-order");
        assertThatThrownBy(() -> column("1.250", "2.5").get(0).whole()).hasMessageContaining("not a whole number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                ",~1,200~~1200", ";~1.200~~1200", ",~1,000~40~1000", ",~2.500~15~", ",~6.875~2.5~6.875",
                ",~6.875~40~", ";~6,875~40~", ",~12.000~40~", ";~12.000~0~", ",~1,000~~"
            })
    void aCountIsGroupedOnlyWhereTheFileSuggestsIt(char delimiter, String text, String beside, BigDecimal count) {
        Value value = read("PO%1$sQty\n1%1$s\"%2$s\"\n2%1$s%3$s"
                        .formatted(delimiter, text, beside == null ? "" : beside))
                .sample()
                .get(0)
                .value(VALUE)
                .orElseThrow();
        if (count == null) {
            assertThatThrownBy(() -> value.count(text)).hasMessageContaining("Set decimal-mark");
        } else {
            assertThat(value.count(text)).isEqualByComparingTo(count);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "3,20 €~3.20~€",
                "AU $3,013.00~3013~AU $",
                "16oz~16~oz",
                "1 250 g~1250~g",
                "$.50~0.5~$",
                "12 in.~12~in."
            })
    void anAmountKeepsItsUnit(String text, BigDecimal number, String unit) {
        Value.Amount amount = row(text).amount(VALUE).orElseThrow();

        assertThat(amount.number()).isEqualByComparingTo(number);
        assertThat(amount.unit()).isEqualTo(unit);
    }

    @Test
    void itSaysWhatItTookAndASettingCanSayThatAColumnIsAbsent() {
        ReadOptions noName = new ReadOptions(Map.of("name", "none"), null, null, null, null, null);

        assertThat(ColumnUse.describe(
                        Table.read(PLAIN.getBytes(UTF_8), COLUMNS, noName).columns()))
                .isEqualTo("Took Order Number for code, Qty for value. Ignored Name");
    }

    @Test
    void aSecondHeaderInAnotherOrderIsRefused() {
        assertThatThrownBy(() -> read("PO,Qty\n1,2\nQty,PO\n3,4")).hasMessageContaining("Line 3 is a second header");
    }

    @Test
    void settingsOverrideGuesses() {
        ReadOptions options = ReadOptions.read(
                ConfigFile.of(
                                "waybill: {columns: {code: Ours}, charset: windows-1251, date-order: day-first, decimal-mark: ','}",
                                Map.of())
                        .waybill(),
                COLUMNS);
        Row row = Table.read(
                        "PO;Ours;Name;Qty\nx;Ж1;03/04/2026;1.000".getBytes(Charset.forName("windows-1251")),
                        COLUMNS,
                        options)
                .rows()
                .findFirst()
                .orElseThrow();

        assertThat(row.identifier(CODE)).contains("Ж1");
        assertThat(row.date(NAME)).contains(LocalDate.of(2026, 4, 3));
        assertThat(row.whole(VALUE)).contains(1000);
    }

    @Test
    void aFileThatCannotBeReadSaysWhy() {
        assertThatThrownBy(() -> read("Title\nPO;Colour\n1;red"))
                .hasMessageContainingAll("no column 'Quantity'", "line 2 are: PO, Colour", "columns.value");
        assertThatThrownBy(() -> read("PO,Qty,Qty\n1,2,3")).hasMessageContaining("2 columns headed 'Qty'");
        assertThatThrownBy(() -> read("PO,Name,Qty\n1,\"open")).hasMessageContaining("line 2");
        assertThatThrownBy(() -> read("\n\n")).hasMessage("It is empty");
        assertThatThrownBy(() -> read("PK\3\4 and no more")).hasMessageContaining("not a valid XLSX");
        assertThatThrownBy(() -> Table.read(new byte[Table.MOST_BYTES + 1], COLUMNS, DETECT))
                .hasMessageContaining("50 MB");
    }

    @Test
    void aWorkbookIsReadAsItsCellsAreShown() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Weekly report");
            var sheet = book.newWorksheet("Data");
            sheet.value(2, 1, "PO");
            sheet.value(2, 2, "Name");
            sheet.value(2, 3, "Qty");
            sheet.value(3, 1, 7);
            sheet.style(3, 1).format("00000").set();
            sheet.value(3, 2, LocalDate.of(2026, 4, 3));
            sheet.style(3, 2).format("dd/mm/yyyy").set();
            sheet.value(3, 3, 1.125);
            sheet.value(5, 1, 9400111899223344000000d);
            sheet.value(6, 1, 794644790132L);
        }
        List<Row> rows = Table.read(file.toByteArray(), COLUMNS, DETECT).rows().toList();

        assertThat(rows).extracting(Row::line).containsExactly(4, 6, 7);
        assertThat(rows.get(0).identifier(CODE)).contains("00007");
        assertThat(rows.get(0).date(NAME)).contains(LocalDate.of(2026, 4, 3));
        assertThat(rows.get(0).decimal(VALUE)).contains(new BigDecimal("1.125"));
        assertThatThrownBy(() -> rows.get(1).identifier(CODE))
                .hasMessageContaining("'9.40011E+21' has lost its digits");
        assertThat(rows.get(2).identifier(CODE)).contains("794644790132");
    }

    @Test
    void aSmallWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.write(new byte[Table.MOST_BYTES + 1]);
        }
        assertThatThrownBy(() -> Table.read(file.toByteArray(), COLUMNS, DETECT))
                .hasMessageContaining("Unpacked, it is over");
    }

    private static List<Value> column(String... values) {
        return read("PO;Qty\n1;" + String.join("\n1;", values))
                .rows()
                .map(row -> row.value(VALUE).orElseThrow())
                .toList();
    }

    private static Row row(String value) {
        return read("PO;Qty\n1;" + value).rows().findFirst().orElseThrow();
    }

    private static Table read(String text) {
        return Table.read(text.getBytes(UTF_8), COLUMNS, DETECT);
    }
}
