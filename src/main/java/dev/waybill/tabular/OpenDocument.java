package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** An OpenDocument spreadsheet, zipped (ODS) or flat (FODS). */
final class OpenDocument {
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0]{3,5}[!?]?|Err:\\d+");

    private final Xml xml;
    private final Limits limits;

    private OpenDocument(Xml xml, Limits limits) {
        this.xml = xml;
        this.limits = limits;
    }

    static List<Part> sheets(ZipArchive zip, Limits limits) throws IOException, XMLStreamException {
        zip.verifyAll();
        if (zip.has("encrypted-package") || isEncrypted(zip)) {
            throw Containers.hasPassword();
        }
        try (InputStream content = zip.open("content.xml")) {
            return sheets(Xml.of(content), limits);
        }
    }

    static List<Part> sheets(Xml xml, Limits limits) throws IOException, XMLStreamException {
        return new OpenDocument(xml, limits).sheets();
    }

    static boolean isIn(ZipArchive zip) throws IOException {
        if (!zip.has("mimetype")) {
            return zip.has("content.xml") && zip.has("META-INF/manifest.xml");
        }
        try (InputStream type = zip.open("mimetype")) {
            return new String(type.readNBytes(100), UTF_8).contains("opendocument");
        }
    }

    private static boolean isEncrypted(ZipArchive zip) throws IOException, XMLStreamException {
        if (zip.has("META-INF/manifest.xml")) {
            try (InputStream content = zip.open("META-INF/manifest.xml")) {
                for (Xml manifest = Xml.of(content); manifest.nextWithin(0); ) {
                    if (manifest.name().equals("encryption-data")) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private List<Part> sheets() throws IOException, XMLStreamException {
        List<Part> sheets = new ArrayList<>();
        Set<String> hidingStyles = new HashSet<>();
        String style = "";
        boolean spreadsheet = false;
        while (xml.nextWithin(0)) {
            switch (xml.name()) {
                case "style" -> style = xml.attribute("name");
                case "table-properties" -> {
                    if (xml.attribute("display").equals("false")) {
                        hidingStyles.add(style);
                    }
                }
                case "spreadsheet" -> spreadsheet = true;
                // These hold tables that are no sheets.
                case "dde-links", "tracked-changes" -> xml.skip();
                case "table" -> {
                    if (spreadsheet) {
                        sheets.add(sheet(hidingStyles.contains(xml.attribute("style-name"))));
                    }
                }
                default -> {}
            }
        }
        if (!spreadsheet) {
            throw new NotATable("an OpenDocument file that is not a spreadsheet");
        }
        return sheets;
    }

    private Part sheet(boolean hidden) throws IOException, XMLStreamException {
        String name = xml.attribute("name");
        PackedSheet.Builder sheet = new PackedSheet.Builder(limits);
        long number = 1;
        for (int table = xml.depth(); xml.nextWithin(table); ) {
            if (xml.name().equals("shapes")) {
                xml.skip();
            } else if (xml.name().equals("table-row")) {
                int repeats = xml.count("number-rows-repeated", 1);
                List<Cell> cells = row(sheet.merged(), number);
                // Empty rows are repeated to the end of the sheet, and cost nothing.
                if (!cells.isEmpty()) {
                    Limits.require(repeats, Limits.REPEATS, "repeats of a filled row");
                    for (int repeat = 0; repeat < repeats; repeat++) {
                        sheet.add(number + repeat, cells, null);
                    }
                }
                number += repeats;
            }
        }
        return sheet.build(name, hidden);
    }

    private List<Cell> row(MergedCells merged, long number) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        long column = 0;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            int repeats = xml.count("number-columns-repeated", 1);
            if (xml.name().equals("table-cell")) {
                int down = xml.count("number-rows-spanned", 1);
                int across = xml.count("number-columns-spanned", 1);
                Cell cell = cell();
                if (!cell.isEmpty()) {
                    Limits.requireColumns(column + repeats);
                    for (int at = (int) column; at < column + repeats; at++) {
                        MergedCells.put(cells, at, cell);
                        merged.add(Math.toIntExact(number), at, down, across);
                    }
                }
                column += repeats;
            } else {
                column += xml.name().equals("covered-table-cell") ? repeats : 0;
                xml.skip();
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        boolean formula = !xml.attribute("formula").isEmpty();
        String type = xml.attribute("value-type");
        String number = xml.attribute("value");
        String date = xml.attribute("date-value");
        String truth = xml.attribute("boolean-value");
        String string = xml.attribute("string-value");
        List<String> paragraphs = paragraphs();
        String shown = String.join("\n", paragraphs);
        if (formula && ERROR.matcher(shown).matches()) {
            // Its stored value is 0.
            return Cell.of(shown.startsWith("#") ? shown : "#VALUE!");
        } else if (!date.isEmpty()) {
            return Cell.of(date.split("T", 2)[0]);
        } else if (!truth.isEmpty()) {
            return Cell.of(truth);
        } else if (!number.isEmpty() && !type.equals("string")) {
            return CellFormat.GENERAL.cell(number, shown);
        } else if (formula && paragraphs.isEmpty() && string.isEmpty() && !type.equals("string")) {
            return Cell.UNCOMPUTED;
        }
        return Cell.of(string.isEmpty() ? shown : string);
    }

    /** Without the comments and drawings that a cell also holds. */
    private List<String> paragraphs() throws XMLStreamException {
        List<String> paragraphs = new ArrayList<>();
        long length = 0;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (xml.name().equals("p") || xml.name().equals("h")) {
                String paragraph = paragraph();
                length += paragraph.length() + 1;
                Limits.requireCellLength(length);
                paragraphs.add(paragraph);
            } else {
                xml.skip();
            }
        }
        return paragraphs;
    }

    private String paragraph() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int paragraph = xml.depth(); xml.nextWithin(paragraph, text); ) {
            switch (xml.name()) {
                case "s" -> {
                    int spaces = xml.count("c", 1);
                    Limits.requireCellLength((long) text.length() + spaces);
                    limits.countCellText(spaces);
                    text.append(" ".repeat(spaces));
                }
                case "tab" -> text.append('\t');
                case "line-break" -> text.append('\n');
                case "annotation", "note", "frame" -> xml.skip();
                default -> {}
            }
        }
        return text.toString();
    }
}
