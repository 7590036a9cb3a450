package dev.waybill.tabular;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** An Excel 2003 XML spreadsheet, which many shop systems write and name XLS. */
final class ExcelXml {
    private final Xml xml;
    private final Limits limits;
    private final Map<String, CellFormat> styles = new HashMap<>();
    private final @Nullable CellFormat[] columnFormats = new CellFormat[Limits.COLUMNS];
    private boolean from1904;

    private ExcelXml(Xml xml, Limits limits) {
        this.xml = xml;
        this.limits = limits;
    }

    static List<Part> sheets(Xml xml, Limits limits) throws IOException, XMLStreamException {
        ExcelXml workbook = new ExcelXml(xml, limits);
        List<Part> sheets = new ArrayList<>();
        while (xml.nextWithin(0)) {
            switch (xml.name()) {
                case "Date1904" -> workbook.from1904 = true;
                case "Style" -> workbook.style();
                case "Worksheet" -> sheets.add(workbook.sheet());
                default -> {}
            }
        }
        return sheets;
    }

    private void style() throws XMLStreamException {
        String id = xml.attribute("ID");
        CellFormat format = styles.getOrDefault(xml.attribute("Parent"), CellFormat.GENERAL);
        for (int style = xml.depth(); xml.nextWithin(style); ) {
            if (xml.name().equals("NumberFormat")) {
                format = CellFormat.of(0, xml.attribute("Format"), from1904);
            }
        }
        styles.put(id, format);
        Limits.require(styles.size(), Limits.STYLES, "styles");
    }

    private Part sheet() throws IOException, XMLStreamException {
        String name = xml.attribute("Name");
        PackedSheet.Builder sheet = new PackedSheet.Builder(limits);
        Arrays.fill(columnFormats, null);
        boolean hidden = false;
        int lastRow = 0;
        int lastColumn = 0;
        for (int worksheet = xml.depth(); xml.nextWithin(worksheet); ) {
            switch (xml.name()) {
                case "Column" -> {
                    int first = xml.count("Index", lastColumn + 1);
                    lastColumn = Math.addExact(first, xml.count("Span", 0));
                    Limits.requireColumns(lastColumn);
                    Arrays.fill(columnFormats, first - 1, lastColumn, styles.get(xml.attribute("StyleID")));
                }
                case "Row" -> {
                    int number = xml.count("Index", lastRow + 1);
                    lastRow = Math.addExact(number, xml.count("Span", 0));
                    sheet.add(number, row(sheet.merged(), number), null);
                }
                case "Visible" -> hidden = xml.text().contains("Hidden");
                case "Table", "WorksheetOptions" -> {}
                default -> xml.skip();
            }
        }
        return sheet.build(name, hidden);
    }

    private List<Cell> row(MergedCells merged, int number) throws XMLStreamException {
        CellFormat rowFormat = styles.get(xml.attribute("StyleID"));
        List<Cell> cells = new ArrayList<>();
        int next = 0;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.name().equals("Cell")) {
                int column = xml.count("Index", next + 1) - 1;
                int across = xml.count("MergeAcross", 0) + 1;
                if (column < next) {
                    throw new XMLStreamException("Cells overlap");
                }
                Limits.requireColumns(column + 1L);
                merged.add(number, column, xml.count("MergeDown", 0) + 1, across);
                CellFormat format = styles.getOrDefault(
                        xml.attribute("StyleID"), rowFormat == null ? columnFormats[column] : rowFormat);
                Cell cell = cell(format == null ? CellFormat.GENERAL : format);
                if (!cell.isEmpty()) {
                    MergedCells.put(cells, column, cell);
                }
                next = Math.addExact(column, across);
            }
        }
        return cells;
    }

    private Cell cell(CellFormat format) throws XMLStreamException {
        Cell value = xml.attribute("Formula").isEmpty() ? Cell.EMPTY : Cell.UNCOMPUTED;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (xml.name().equals("Data")) {
                String type = xml.attribute("Type");
                String text = xml.text().strip();
                value = switch (type) {
                    case "Number" -> format.cell(text, text);
                    case "DateTime" -> Cell.of(text.split("T", 2)[0]);
                    case "Boolean" -> Cell.of(text.equals("1") ? "true" : text.equals("0") ? "false" : text);
                    default -> Cell.of(text);
                };
            } else {
                // A comment has its own Data.
                xml.skip();
            }
        }
        return value;
    }
}
