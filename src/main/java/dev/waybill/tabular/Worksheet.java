package dev.waybill.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an XLSX workbook, streamed from memory. */
final class Worksheet implements Grid {
    /** Excel writes a control character, such as the carriage return of a pasted line break, as {@code _x000D_}. */
    private static final Pattern ESCAPED = Pattern.compile("_x(00[01][0-9A-F]|005F)_");

    private final Sheet sheet;
    private final boolean from1904;
    private final XlsxSurvey survey;
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    private XlsxSurvey.@Nullable Findings findings;

    private Worksheet(Sheet sheet, boolean from1904, XlsxSurvey survey) {
        this.sheet = sheet;
        this.from1904 = from1904;
        this.survey = survey;
    }

    static List<Part> sheets(byte[] content, ZipArchive zip, Limits limits) throws IOException, XMLStreamException {
        zip.verifyAll();
        XlsxSurvey survey = new XlsxSurvey(zip, limits);
        // It holds only memory, so there is nothing to close.
        ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true));
        List<Part> parts = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            limits.countPart();
            parts.add(new Part(
                    requireNonNullElse(sheet.getName(), ""),
                    List.of(new Worksheet(sheet, workbook.isDate1904(), survey)),
                    sheet.getVisibility() != SheetVisibility.VISIBLE));
        }
        return parts;
    }

    @Override
    public Stream<Line> lines() {
        try {
            if (findings == null) {
                findings = survey.sheet(sheet.getId());
            }
            return findings.merged().applyTo(new Rows(sheet.openStream().iterator(), findings.uncomputed())).stream();
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private final class Rows implements Lines {
        private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
        private final boolean uncomputed;
        private int number;

        Rows(Iterator<org.dhatim.fastexcel.reader.Row> rows, boolean uncomputed) {
            this.rows = rows;
            this.uncomputed = uncomputed;
        }

        @Override
        public @Nullable Line next() {
            try {
                if (!rows.hasNext()) {
                    return null;
                }
                var row = rows.next();
                // The library counts rows that have no number of their own from 0.
                number = Math.max(number + 1, row.getRowNum());
                return new Line(number, row.stream().map(this::cell).toList());
            } catch (RuntimeException e) {
                throw damaged(e);
            }
        }

        private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
            if (cell == null) {
                return Cell.EMPTY;
            } else if (cell.getValue() instanceof BigDecimal stored) {
                return formats.computeIfAbsent(
                                requireNonNullElse(cell.getDataFormatId(), 0),
                                id -> CellFormat.of(id, cell.getDataFormatString(), from1904))
                        .cell(stored);
            }
            String text = Objects.toString(cell.getValue(), requireNonNullElse(cell.getRawValue(), ""));
            return uncomputed && text.isEmpty() && cell.getFormula() != null
                    ? Cell.UNCOMPUTED
                    : Cell.of(unescape(text));
        }
    }

    private static String unescape(String text) {
        return text.contains("_x00")
                ? ESCAPED.matcher(text).replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)))
                : text;
    }

    private static UnreadableFile damaged(Exception cause) {
        return cause instanceof UnreadableFile known ? known : Containers.damaged("XLSX workbook");
    }
}
