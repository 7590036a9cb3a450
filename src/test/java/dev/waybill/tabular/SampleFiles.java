package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;

/** One table in every format, and the means to build other files. */
final class SampleFiles {
    /** How each of {@link #workbooks} reads. A carried value is marked with ^. */
    static final List<String> TABLE =
            List.of("1: Report", "2: PO|Item|Sent", "3: 00007|Zoë & Bo|2026-04-03", "4: ^00007|a\nb|1.5");

    private SampleFiles() {}

    /** Each has a title merged across, an order number merged down and, where it can, a hidden sheet. */
    static Map<String, byte[]> workbooks() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("xlsx", xlsx());
        files.put("xls", xls(SampleFiles::fill));
        files.put("ods", ods(ODS_ROWS));
        files.put("fods", bytes(openDocument("document", ODS_ROWS)));
        files.put("xml", excelXml("""
                <Row><Cell ss:MergeAcross="2"><Data ss:Type="String">Report</Data></Cell></Row>
                <Row><Cell><Data ss:Type="String">PO</Data><Comment><Data>ours</Data></Comment></Cell>
                  <Cell><Data ss:Type="String"><B>It</B>em</Data></Cell><Cell><Data ss:Type="String">Sent</Data></Cell></Row>
                <Row><Cell ss:StyleID="zeros" ss:MergeDown="1"><Data ss:Type="Number">7</Data></Cell>
                  <Cell><Data ss:Type="String">Zoë &amp; Bo</Data></Cell>
                  <Cell><Data ss:Type="DateTime">2026-04-03T00:00:00.000</Data></Cell></Row>
                <Row ss:Index="4"><Cell ss:Index="2"><Data ss:Type="String">a&#10;b</Data></Cell>
                  <Cell><Data ss:Type="Number">1.5</Data></Cell></Row>
                """));
        files.put("html", bytes("""
                <html><head><style>td {color: red}</style></head><body><table>
                <thead><tr><th colspan=3 rowspan=5>Report</thead>
                <tr><td>PO<comment>ours</comment><td><b>It</b>em<td>Sent&nbsp;
                <tr><td rowspan=2>00007<td>Zo&euml;
                    &amp; Bo<td>2026-04-03
                <tr><td>a<br> b<td>1.5
                </table></body></html>
                """));
        return files;
    }

    private static final String ODS_ROWS = """
            <t:table-row><t:table-cell t:number-columns-spanned="2"><x:p>Report</x:p></t:table-cell>
              <t:covered-table-cell><x:p>unseen</x:p></t:covered-table-cell></t:table-row>
            <t:table-header-rows><t:table-row>
              <t:table-cell><o:annotation><x:p>ours</x:p></o:annotation><x:p>PO</x:p></t:table-cell>
              <t:table-cell><x:p><x:span>It</x:span>em</x:p></t:table-cell><t:table-cell><x:p>Sent</x:p></t:table-cell>
              <t:table-cell t:number-columns-repeated="16381"/></t:table-row></t:table-header-rows>
            <t:table-row><t:table-cell t:number-rows-spanned="2" o:value-type="float" o:value="7"><x:p>00007</x:p></t:table-cell>
              <t:table-cell><x:p>Zoë<x:s/>&amp; Bo</x:p></t:table-cell>
              <t:table-cell o:value-type="date" o:date-value="2026-04-03"><x:p>03/04/26</x:p></t:table-cell></t:table-row>
            <t:table-row><t:covered-table-cell/><t:table-cell><x:p>a</x:p><x:p>b</x:p></t:table-cell>
              <t:table-cell o:value-type="float" o:value="1.5"><x:p>1,50</x:p></t:table-cell></t:table-row>
            <t:table-row t:number-rows-repeated="1048572"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
            """;

    private static byte[] xlsx() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "test", "1.0")) {
            var sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Report");
            sheet.range(0, 0, 0, 2).merge();
            sheet.value(1, 0, "PO");
            sheet.value(1, 1, "Item");
            sheet.value(1, 2, "Sent");
            sheet.value(2, 0, 7);
            sheet.style(2, 0).format("00000").set();
            sheet.range(2, 0, 3, 0).merge();
            sheet.value(2, 1, "Zoë & Bo");
            sheet.value(2, 2, LocalDate.of(2026, 4, 3));
            sheet.style(2, 2).format("dd/mm/yyyy").set();
            sheet.value(3, 1, "a\nb");
            sheet.value(3, 2, 1.5);
            var old = book.newWorksheet("Old");
            old.value(0, 0, "old");
            old.setVisibilityState(VisibilityState.HIDDEN);
        }
        return file.toByteArray();
    }

    private static void fill(HSSFWorkbook book) {
        var sheet = book.createSheet("Data");
        sheet.createRow(0).createCell(0).setCellValue("Report");
        sheet.addMergedRegion(new CellRangeAddress(0, 0, 0, 2));
        sheet.createRow(1).createCell(0).setCellValue("PO");
        sheet.getRow(1).createCell(1).setCellValue("Item");
        sheet.getRow(1).createCell(2).setCellValue("Sent");
        var row = sheet.createRow(2);
        row.createCell(0).setCellValue(7);
        row.getCell(0).setCellStyle(style(book, "00000"));
        sheet.addMergedRegion(new CellRangeAddress(2, 3, 0, 0));
        row.createCell(1).setCellValue("Zoë & Bo");
        row.createCell(2).setCellValue(LocalDate.of(2026, 4, 3));
        row.getCell(2).setCellStyle(style(book, "m/d/yy"));
        sheet.createRow(3).createCell(1).setCellValue("a\nb");
        sheet.getRow(3).createCell(2).setCellValue(1.5);
        book.createSheet("Old").createRow(0).createCell(0).setCellValue("old");
        book.setSheetHidden(1, true);
    }

    static CellStyle style(HSSFWorkbook book, String format) {
        CellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(format));
        return style;
    }

    static byte[] xls(Consumer<HSSFWorkbook> content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            content.accept(book);
            book.write(file);
        }
        return file.toByteArray();
    }

    static byte[] ods(String rows) throws IOException {
        return zip(
                "mimetype",
                "application/vnd.oasis.opendocument.spreadsheet",
                "content.xml",
                openDocument("document-content", rows));
    }

    private static String openDocument(String root, String rows) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <o:ROOT xmlns:o="NS:office:1.0" xmlns:t="NS:table:1.0" xmlns:x="NS:text:1.0" xmlns:s="NS:style:1.0">
                <o:automatic-styles><s:style s:name="off"><s:table-properties t:display="false"/></s:style></o:automatic-styles>
                <o:body><o:spreadsheet><t:table t:name="Data">ROWS</t:table>
                <t:table t:name="Old" t:style-name="off"><t:table-row><t:table-cell><x:p>old</x:p></t:table-cell></t:table-row></t:table>
                </o:spreadsheet></o:body></o:ROOT>""".replace("ROOT", root)
                .replace("NS", "urn:oasis:names:tc:opendocument:xmlns")
                .replace("ROWS", rows);
    }

    static byte[] excelXml(String rows) {
        return bytes("""

                <?xml version="1.0"?>
                <?mso-application progid="Excel.Sheet"?>
                <Workbook xmlns="NS:spreadsheet" xmlns:ss="NS:spreadsheet">
                <Styles><Style ss:ID="zeros"><NumberFormat ss:Format="00000"/></Style></Styles>
                <Worksheet ss:Name="Data"><Table>ROWS</Table></Worksheet>
                <Worksheet ss:Name="Old"><Table><Row><Cell><Data ss:Type="String">old</Data></Cell></Row></Table>
                <WorksheetOptions xmlns="NS:excel"><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
                </Workbook>""".replace("NS", "urn:schemas-microsoft-com:office").replace("ROWS", rows));
    }

    /** Names, each followed by its text or bytes. */
    static byte[] zip(Object... members) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            for (int index = 0; index < members.length; index += 2) {
                zip.putNextEntry(new ZipEntry((String) members[index]));
                zip.write(members[index + 1] instanceof String text ? bytes(text) : (byte[]) members[index + 1]);
            }
        }
        return file.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(file)) {
            gzip.write(content);
        }
        return file.toByteArray();
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static List<Part> open(byte[] content, @Nullable String sheet) {
        return Containers.open(content, new ReadOptions(Map.of(), null, null, sheet, null, null));
    }

    /** The filled lines of every part. Text is split at commas. */
    static List<String> read(byte[] content) {
        return open(content, null).stream().flatMap(part -> show(part).stream()).toList();
    }

    static List<String> show(Part part) {
        return part.readings()
                .get(0)
                .lines()
                .filter(line -> line.width() > 0)
                .map(line -> line.number() + ": " + (line.damage() == null ? cells(line) : "damaged"))
                .toList();
    }

    private static String cells(Grid.Line line) {
        return line.cells().stream()
                .limit(line.width())
                .map(cell -> (cell.carried() ? "^" : "") + cell.text())
                .collect(joining("|"));
    }
}
