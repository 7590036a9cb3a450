package dev.waybill.tabular;

import static dev.waybill.tabular.SampleFiles.TABLE;
import static dev.waybill.tabular.SampleFiles.bytes;
import static dev.waybill.tabular.SampleFiles.excelXml;
import static dev.waybill.tabular.SampleFiles.gzip;
import static dev.waybill.tabular.SampleFiles.ods;
import static dev.waybill.tabular.SampleFiles.open;
import static dev.waybill.tabular.SampleFiles.read;
import static dev.waybill.tabular.SampleFiles.show;
import static dev.waybill.tabular.SampleFiles.xls;
import static dev.waybill.tabular.SampleFiles.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.ss.usermodel.FormulaError;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
    private static final String CSV = "SKU,Qty\nA,1\n";

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls", "ods", "fods", "xml", "html"})
    void everyFormatReadsTheSameAloneOrPacked(String format) throws IOException {
        byte[] file = SampleFiles.workbooks().get(format);
        Part part = open(file, null).get(0);

        assertThat(show(part)).isEqualTo(TABLE).isEqualTo(show(part));
        assertThat(read(file)).isEqualTo(TABLE);
        var lines = part.readings().get(0).lines().iterator();
        lines.forEachRemaining(line -> {});
        assertThat(lines.hasNext()).isFalse();
        assertThat(read(gzip(file))).isEqualTo(TABLE);
        assertThat(read(zip("misnamed.pdf", file))).isEqualTo(TABLE);
        refused(Arrays.copyOf(file, file.length * 2 / 3), "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls", "ods", "fods", "xml"})
    void aWorkbookKeepsItsNumbersAndGivesAHiddenSheetOnlyByName(String format) throws IOException {
        byte[] file = SampleFiles.workbooks().get(format);
        Grid data = open(file, "data").get(0).readings().get(0);

        assertThat(data.lines().toList().get(3).cells().get(2).number()).isEqualTo(new BigDecimal("1.5"));
        assertThat(show(open(file, "old").get(0))).containsExactly("1: old");
        assertThatThrownBy(() -> open(file, "New")).hasMessageEndingWith("Its sheets are: Data, Old");
    }

    @Test
    void anXlsWorkbookGivesTheSavedResultsOfItsFormulas() throws IOException {
        byte[] file = xls(book -> {
            ((DateWindow1904Record) book.getInternalWorkbook().findFirstRecordBySid(DateWindow1904Record.sid))
                    .setWindowing((short) 1);
            var row = book.createSheet().createRow(0);
            String[] formulas = {"1+2", "\"a\"&\"b\"", "1>2", "1/0", "\"\"", "1+1"};
            IntStream.range(0, formulas.length).forEach(at -> row.createCell(at).setCellFormula(formulas[at]));
            row.getCell(5).setCellStyle(SampleFiles.style(book, "yyyy-mm-dd"));
            row.createCell(6).setCellValue(true);
            row.createCell(7).setCellErrorValue(FormulaError.NA);
            row.createCell(8).setCellValue(9400111899223344000000d);
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
        });

        assertThat(read(file)).containsExactly("1: 3|ab|false|#DIV/0!||1904-01-03|true|#N/A|9.40011E+21");
    }

    @Test
    void aFormulaWithNoSavedResultIsNotBlank() throws IOException {
        ByteArrayOutputStream xlsx = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(xlsx, "test", "1.0")) {
            book.newWorksheet("Data").formula(0, 0, "1+2");
        }

        assertThat(read(xlsx.toByteArray())).containsExactly("1: #N/A");
        assertThat(read(excelXml("<Row><Cell ss:Formula='=1+2'/></Row>"))).containsExactly("1: #N/A");
        assertThat(read(ods("<t:table-row><t:table-cell t:formula='=1+2'/></t:table-row>")))
                .containsExactly("1: #N/A");
        assertThat(read(ods("<t:table-row><t:table-cell t:formula='=x' o:value-type='float' o:value='0'>"
                        + "<x:p>Err:502</x:p></t:table-cell></t:table-row>")))
                .containsExactly("1: #VALUE!");
    }

    @Test
    void repeatedRowsAndCellsAreWrittenOut() throws IOException {
        assertThat(read(ods("<t:table-row t:number-rows-repeated='3'/>" + repeated(2, 3))))
                .containsExactly("4: 5|5|5", "5: 5|5|5");
    }

    @Test
    void aRowMergedAllTheWayAcrossItsTableIsOneRow() {
        assertThat(read(bytes("<table><tr><td rowspan=2>A<td rowspan=2>1<tr><tr><td colspan=2>B<td>2</table>")))
                .containsExactly("1: A|1", "3: B||2");
    }

    @Test
    void aPageGivesEachOfItsTables() {
        byte[] page = bytes("Stock report<br><table><tr><td>A<td><table><tr><td>1Z1<tr><td>1Z2</table></table>"
                + "<table><tr><td><table>" + "<tr><td>B<td>2".repeat(200) + "</table><td>menu</table>");

        assertThat(open(page, null)).extracting(Part::name).containsExactly("Table 1", "Table 2", "Table 3", "Table 4");
        assertThat(show(open(page, "Table 2").get(0))).containsExactly("1: A|1Z1\n1Z2");
        assertThat(show(open(page, "Table 3").get(0))).hasSize(200).endsWith("200: B|2");
        assertThat(show(open(page, "Table 4").get(0))).containsExactly("1: damaged");
    }

    @Test
    void aTableIsNamedByItsCaptionOrTheHeadingBeforeIt() {
        byte[] page = bytes("""
                <html><h1>Report</h1><table><caption>Sent <b>today</b></caption><tr><td>A</table>
                <div><h2>Now <i>Cancelled</i></h2></div><p>Sorry</p><table><tr><td><h3>B</h3></table>
                <table><tr><td>C</table>
                <table><tr><td><h2>Returns</h2><tr><td><table><tr><td>D</table></table>
                """);

        assertThat(open(page, null))
                .extracting(Part::name)
                .containsExactly(
                        "Table 1/Sent today", "Table 2/Now Cancelled", "Table 3", "Table 4", "Table 5/Returns");
        assertThat(List.of("Table 2", "now cancelled"))
                .allSatisfy(sheet -> assertThat(show(open(page, sheet).get(0))).containsExactly("1: B"));
    }

    @Test
    void textThatIsStruckOutIsLeftOut() {
        assertThat(read(bytes("<table><tr><td><del>1Z1</del> 1Z2<td><s>5</s>3<td><strike><b>x</b></strike>y"
                        + "<tr style='text-decoration: line-through'><td>B<td>1</table>")))
                .containsExactly("1: 1Z2|3|y");
    }

    @Test
    void aPageIsReadInTheCharsetThatItNames() {
        String page =
                "<meta http-equiv=Content-Type content='text/html; charset=windows-1251'><table><tr><td>Жук</table>";

        assertThat(read(page.getBytes(Charset.forName("windows-1251")))).containsExactly("1: Жук");
        assertThat(read(page.getBytes(UTF_16))).containsExactly("1: Жук");
        assertThat(read(bytes(page))).containsExactly("1: Жук");
    }

    @Test
    void textThatHoldsMarkupIsStillText() {
        assertThat(read(bytes("<SKU>,Body\nA,<table><tr><td>x</table>")))
                .containsExactly("1: <SKU>|Body", "2: A|<table><tr><td>x</table>");
    }

    @Test
    void anArchiveGivesItsTablesAndPassesOverTheRest() throws IOException {
        byte[] file = zip(
                "out/",
                "",
                "out/monday.csv",
                CSV,
                "__MACOSX/out/._monday.csv",
                "\0\5\26\7",
                "out/.DS_Store",
                "\0\0\0\1Bud1",
                "README.txt",
                "Our files look like this:\n" + CSV,
                "terms.pdf",
                "%PDF-1.7",
                "letter.docx",
                zip("[Content_Types].xml", "<Types/>", "word/document.xml", "<d/>"),
                "week.xlsx",
                SampleFiles.workbooks().get("xlsx"),
                "more.zip",
                zip("tuesday.csv.gz", gzip(bytes(CSV))));

        assertThat(open(file, null))
                .extracting(Part::name)
                .containsExactly("out/monday.csv", "week.xlsx/Data", "more.zip/tuesday.csv.gz");
        assertThat(open(file, "monday.csv")).extracting(Part::name).containsExactly("out/monday.csv");
        assertThat(open(file, "week.xlsx")).extracting(Part::name).containsExactly("week.xlsx/Data");
        assertThat(open(file, "Old")).extracting(Part::name).containsExactly("week.xlsx/Old");
    }

    @Test
    void aDamagedMemberRefusesTheArchive() throws IOException {
        byte[] workbook = SampleFiles.workbooks().get("xlsx");
        byte[] two = zip("a.csv", CSV, "b.csv", CSV);

        refused(zip("a.csv", CSV, "b.bin", Arrays.copyOf(workbook, 900)), "Its file b.bin cannot be read");
        refused(zip("a.csv", CSV, "b.xls", "<html>Please log in</html>"), "no table in it");
        refused(withLastEntry(two, 16, 12345), "Its file b.csv is damaged");
        refused(withLastEntry(two, 0, 0), "not a valid");
    }

    @Test
    void whatIsNotReadSaysWhatItIs() throws IOException {
        refused(bytes("%PDF-1.7"), "It is a PDF");
        refused(bytes("Rar!\32\7"), "Use ZIP or gzip");
        refused(bytes("\t\b\b\0\0\0\20\0"), "Excel 95 or older");
        refused(bytes("<?xml version='1.0'?><stock/>"), "XML that is not a spreadsheet");
        refused(zip("[Content_Types].xml", "<Types/>", "xl/workbook.bin", "x"), "XLSB");
        refused(zip("terms.pdf", "%PDF-1.7"), "no table in it");
        refused(withLastEntry(zip("a.csv", CSV), 8, 0x80001), "password");
        Biff8EncryptionKey.setCurrentUserPassword("secret");
        try {
            refused(xls(book -> book.createSheet()), "password");
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
    }

    @Test
    void noEntityIsExpanded() {
        String workbook = new String(excelXml("<Row><Cell><Data>&e;</Data></Cell></Row>"), ISO_8859_1);

        refused(bytes(workbook.replace("<Workbook", "<!DOCTYPE w [<!ENTITY e 'x'>]><Workbook")), "DOCTYPE");
    }

    @Test
    void aFileOverALimitIsRefusedByName() throws IOException {
        byte[] half = gzip(new byte[Table.MOST_BYTES / 2 + 1]);
        byte[] twice = ByteBuffer.allocate(2 * half.length).put(half).put(half).array();
        Object[] members = IntStream.range(0, 2 * Limits.MEMBERS + 2)
                .mapToObj(index -> index % 2 == 0 ? "." + index : "")
                .toArray();

        refused(twice, "Unpacked, it is over the limit of 50 MB");
        refused(withLastEntry(zip("a.csv", CSV), 24, Table.MOST_BYTES + 1), "Unpacked, it is over");
        refused(withLastEntry(zip("a.csv", new byte[Table.MOST_BYTES + 1]), 24, 10), "Unpacked, it is over");
        refused(Arrays.copyOf(SampleFiles.workbooks().get("xls"), 26 << 20), "25 MB for an XLS");
        refused(zip(members), "10,000 files in an archive");
        refused(gzip(gzip(gzip(gzip(bytes(CSV))))), "3 archives inside one another");
        refused(ods(repeated(1_048_576, 1)), "10,000 repeats");
        refused(ods(repeated(1, 2_000_000_000)), "16,384 columns");
        refused(ods(repeated(10_000, 1).replace(">5<", ">" + "x".repeat(100_000) + "<")), "Written out");
        refused(ods(repeated(1, 1).replace(">5<", "><x:s x:c='2000000000'/><")), "characters in a cell");
        refused(excelXml("<Row ss:Index='2000001'><Cell><Data>x</Data></Cell></Row>"), "2,000,000 rows");
        refused(bytes("<table><tr><td>x</table>".repeat(1001)), "1,000 sheets or tables");
        refused(bytes(",".repeat(20_000)), "16,384 columns");
        refused(bytes("x".repeat(1_100_000)), "1,000,000 characters in a line");
    }

    private static String repeated(int rows, int columns) {
        return "<t:table-row t:number-rows-repeated='" + rows + "'><t:table-cell t:number-columns-repeated='" + columns
                + "'><x:p>5</x:p></t:table-cell></t:table-row>";
    }

    /** Overwrites four bytes of the last entry in an archive's directory. */
    private static byte[] withLastEntry(byte[] zip, int offset, int value) {
        int entry = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        return ByteBuffer.wrap(zip.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + offset, value)
                .array();
    }

    private static void refused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(UnreadableFile.class).hasMessageContaining(cause);
    }
}
