package dev.waybill.tabular;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.common.UnicodeString;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.storage.BATBlock;
import org.apache.poi.poifs.storage.HeaderBlock;

/** An Excel 97-2003 workbook, read record by record. This reads what its sheets share, and {@link XlsSheet} each of them. */
final class XlsWorkbook {
    /** POI copies the file, and its strings take twice their size again. */
    private static final int MOST_BYTES = 25 * 1024 * 1024;

    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final Map<Integer, String> formatCodes = new HashMap<>();
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    private boolean from1904;

    private XlsWorkbook() {}

    static List<Part> sheets(byte[] content, Limits limits) throws IOException {
        if (content.length > MOST_BYTES) {
            throw new UnreadableFile("It is over the limit of 25 MB for an XLS workbook. Save it as CSV");
        }
        // POI sets aside as much memory as the header asks for. A sound header asks for the file's size, rounded up.
        HeaderBlock header = new HeaderBlock(new ByteArrayInputStream(content));
        if (BATBlock.calculateMaximumSize(header) > content.length + 8L * 1024 * 1024) {
            throw new IOException("The header declares more than the file holds");
        }
        try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(content))) {
            DirectoryNode root = file.getRoot();
            String name = workbookStream(root);
            XlsWorkbook workbook = new XlsWorkbook();
            try (DocumentInputStream stream = root.createDocumentInputStream(name)) {
                workbook.readShared(new RecordInputStream(stream), limits);
            }
            List<Part> parts = new ArrayList<>();
            long read = 0;
            for (BoundSheetRecord sheet : workbook.sheets) {
                try (DocumentInputStream stream = root.createDocumentInputStream(name)) {
                    stream.skipNBytes(sheet.getPositionOfBof());
                    read += stream.available();
                    parts.add(XlsSheet.read(new RecordInputStream(stream), workbook, limits)
                            .build(sheet.getSheetname(), sheet.isHidden() || sheet.isVeryHidden()));
                    read -= stream.available();
                }
                if (read > content.length) {
                    throw new IOException("Several sheets claim the same records");
                }
            }
            return parts;
        }
    }

    static UnreadableFile tooOld() {
        return new UnreadableFile("It is a workbook of Excel 95 or older. Save it as XLSX or CSV");
    }

    /** Passes over the rest of the current record, and gives the type of the next. */
    static short nextRecord(RecordInputStream records) throws IOException {
        records.readRemainder();
        if (!records.hasNextRecord()) {
            throw new IOException("The records end early");
        }
        records.nextRecord();
        return records.getSid();
    }

    String string(int index) {
        return strings.get(index);
    }

    CellFormat format(int style) {
        return style >= formatOfStyle.size()
                ? CellFormat.GENERAL
                : formats.computeIfAbsent(
                        formatOfStyle.get(style), id -> CellFormat.of(id, formatCodes.get(id), from1904));
    }

    private static String workbookStream(DirectoryNode root) throws IOException {
        if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw Containers.hasPassword();
        }
        for (String name : List.of("Workbook", "Book")) {
            if (root.hasEntryCaseInsensitive(name)) {
                return name;
            }
        }
        throw new NotATable("an Office document that is not a workbook");
    }

    private void readShared(RecordInputStream records, Limits limits) throws IOException {
        if (nextRecord(records) != BOFRecord.sid || records.readUShort() != BOFRecord.VERSION) {
            throw tooOld();
        }
        for (short type = nextRecord(records); type != EOFRecord.sid; type = nextRecord(records)) {
            switch (type) {
                case FilePassRecord.sid -> throw Containers.hasPassword();
                case DateWindow1904Record.sid -> from1904 = new DateWindow1904Record(records).getWindowing() == 1;
                case BoundSheetRecord.sid -> {
                    sheets.add(new BoundSheetRecord(records));
                    Limits.require(sheets.size(), Limits.PARTS, "sheets or tables");
                }
                case FormatRecord.sid -> {
                    FormatRecord format = new FormatRecord(records);
                    formatCodes.put(format.getIndexCode(), format.getFormatString());
                }
                case ExtendedFormatRecord.sid -> {
                    formatOfStyle.add((int) new ExtendedFormatRecord(records).getFormatIndex());
                    Limits.require(formatOfStyle.size(), Limits.STYLES, "styles");
                }
                case SSTRecord.sid -> readStrings(records, limits);
                default -> {}
            }
        }
    }

    /** Not with {@link SSTRecord}, which takes three times the memory. */
    private void readStrings(RecordInputStream records, Limits limits) {
        records.readInt();
        long declared = Integer.toUnsignedLong(records.readInt());
        // Some writers declare too many. A cell that names a missing string still refuses the file.
        while (strings.size() < declared && (records.remaining() > 0 || continues(records))) {
            limits.countSharedStrings(1);
            strings.add(new UnicodeString(records).getString());
        }
    }

    private static boolean continues(RecordInputStream records) {
        return records.hasNextRecord() && records.getNextSid() == ContinueRecord.sid;
    }
}
