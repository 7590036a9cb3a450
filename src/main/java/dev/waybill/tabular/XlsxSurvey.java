package dev.waybill.tabular;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Reads from an XLSX workbook what its library does not give, and checks the numbers by which that library sets memory
 * aside.
 */
final class XlsxSurvey {
    /** @param uncomputed it was written by a program that saves formulas without their results */
    record Findings(MergedCells merged, boolean uncomputed) {}

    private final ZipArchive zip;
    private final Limits limits;
    private final Map<String, String> pathsById = new HashMap<>();
    private int sharedStrings;

    XlsxSurvey(ZipArchive zip, Limits limits) throws IOException, XMLStreamException {
        this.zip = zip;
        this.limits = limits;
        if (zip.has("xl/workbook.bin")) {
            throw new UnreadableFile("It is a binary XLSB workbook. Save it as XLSX or CSV");
        } else if (zip.has("word/document.xml") || zip.has("ppt/presentation.xml")) {
            throw new NotATable("an Office document that is not a workbook");
        }
        String workbook = "xl/workbook.xml";
        try (InputStream content = zip.open("[Content_Types].xml")) {
            for (Xml types = Xml.of(content); types.nextWithin(0); ) {
                String type = types.attribute("ContentType");
                String path = types.attribute("PartName").replaceFirst("^/", "");
                if (!path.isEmpty()
                        && (type.endsWith(".sheet.main+xml") || type.endsWith(".sheet.macroEnabled.main+xml"))) {
                    workbook = path;
                } else if (type.endsWith(".sharedStrings+xml") && zip.has(path)) {
                    sharedStrings = count(path, "si");
                    limits.countSharedStrings(sharedStrings);
                } else if (type.endsWith("spreadsheetml.styles+xml") && zip.has(path)) {
                    Limits.require(count(path, "xf"), Limits.STYLES, "styles");
                }
            }
        }
        Limits.require(count(workbook, "sheet"), Limits.PARTS, "sheets or tables");
        readPaths(workbook);
    }

    /** Merged ranges come after the last row, so this goes through the whole sheet. */
    Findings sheet(String id) throws IOException, XMLStreamException {
        MergedCells merged = new MergedCells(limits);
        boolean uncomputed = false;
        int column = 0;
        try (InputStream content = zip.open(pathsById.getOrDefault(id, id))) {
            for (Xml xml = Xml.of(content); xml.nextWithin(0); ) {
                switch (xml.name()) {
                    case "row" -> {
                        limits.countCellText(column);
                        column = 0;
                    }
                    case "c" -> {
                        column = columnAfter(column, xml.attribute("r"));
                        uncomputed |= isUncomputed(xml);
                    }
                    case "mergeCell" -> merged.add(CellRangeAddress.valueOf(xml.attribute("ref")));
                    default -> {}
                }
            }
        }
        return new Findings(merged, uncomputed);
    }

    private static int columnAfter(int previous, String reference) {
        long column = reference.isEmpty() ? previous + 1 : 0;
        for (int at = 0; at < reference.length() && !Character.isDigit(reference.charAt(at)); at++) {
            char letter = Character.toUpperCase(reference.charAt(at));
            column = letter == '$' ? column : column * 26 + Math.abs(letter - 'A') + 1;
            Limits.requireColumns(column);
        }
        Limits.requireColumns(column);
        return (int) column;
    }

    private boolean isUncomputed(Xml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        boolean formula = false;
        String value = "";
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            formula |= xml.name().equals("f");
            boolean isValue = xml.name().equals("v") || xml.name().equals("is");
            String text = xml.text();
            value = isValue ? text : value;
        }
        if (type.equals("s") && !value.isEmpty() && Integer.parseInt(value) >= sharedStrings) {
            throw new XMLStreamException("No such shared string");
        }
        return formula && value.isEmpty() && !type.equals("str");
    }

    private int count(String path, String element) throws IOException, XMLStreamException {
        int count = 0;
        try (InputStream content = zip.open(path)) {
            for (Xml xml = Xml.of(content); xml.nextWithin(0); ) {
                if (xml.name().equals(element)) {
                    count++;
                    // Reading it applies the limit on a cell's length.
                    xml.text();
                }
            }
        }
        return count;
    }

    private void readPaths(String workbook) throws IOException, XMLStreamException {
        String folder = workbook.substring(0, workbook.lastIndexOf('/') + 1);
        try (InputStream content = zip.open(folder + "_rels/" + workbook.substring(folder.length()) + ".rels")) {
            for (Xml xml = Xml.of(content); xml.nextWithin(0); ) {
                String target = xml.attribute("Target");
                pathsById.put(xml.attribute("Id"), target.startsWith("/") ? target.substring(1) : folder + target);
                Limits.require(pathsById.size(), Limits.MEMBERS, "files in an archive");
            }
        }
    }
}
