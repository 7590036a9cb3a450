package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's format, told from its content. */
enum FileKind {
    ZIP("XLSX or ODS workbook or ZIP archive"),
    GZIP("gzip file"),
    XLS("XLS workbook"),
    EXCEL_XML("Excel 2003 XML workbook"),
    FLAT_OPEN_DOCUMENT("OpenDocument spreadsheet"),
    HTML("web page"),
    TEXT("text");

    private static final Pattern OTHER_ARCHIVE =
            Pattern.compile("(?s)Rar!\\x1A|7z\\xBC\\xAF|BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|.{257}ustar[\\x00 ]");
    private static final Pattern IMAGE = Pattern.compile("(?s)\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF....WEBP");
    private static final Pattern BARE_EXCEL_RECORDS =
            Pattern.compile("\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00");
    private static final Pattern ROOT = Pattern.compile(
            "(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?])?>){0,20}+<(?:\\w+:)?([\\w-]+)[\\s>/]");

    /** A title may come before the first tag. A row of delimited text may not: its cells can hold HTML too. */
    private static final Pattern HTML_START = Pattern.compile("(?i)\\s*+[^<\r\n\",;\t|]*+\\s*+<(!doctype html|!--|"
            + "(html|head|body|meta|title|style|link|script|table|div|span|p|br|b|h\\d|center|font|form|img)[\\s>/])");

    /** For a message. */
    final String description;

    FileKind(String description) {
        this.description = description;
    }

    /** @throws NotATable or {@link UnreadableFile} for a format that is known and not read */
    static FileKind of(byte[] content) {
        String bytes = new String(content, 0, Math.min(content.length, 300), ISO_8859_1);
        if (bytes.startsWith("PK\3\4") || bytes.startsWith("PK\5\6") || bytes.startsWith("PK\7\b")) {
            return ZIP;
        } else if (Encoding.startsWith(content, 0x1F, 0x8B)) {
            return GZIP;
        } else if (Encoding.startsWith(content, 0xD0, 0xCF, 0x11, 0xE0)) {
            return XLS;
        } else if (bytes.startsWith("%PDF")) {
            throw new NotATable("a PDF");
        } else if (IMAGE.matcher(bytes).lookingAt()) {
            throw new NotATable("a picture");
        } else if (OTHER_ARCHIVE.matcher(bytes).lookingAt()) {
            throw new UnreadableFile("It is a RAR, 7z, tar, bzip2, xz or zstd archive. Use ZIP or gzip");
        } else if (BARE_EXCEL_RECORDS.matcher(bytes).lookingAt()) {
            throw XlsWorkbook.tooOld();
        }
        return ofText(Encoding.head(content).stripLeading());
    }

    private static FileKind ofText(String head) {
        Matcher root = ROOT.matcher(head);
        String element = root.lookingAt() ? root.group(1) : "";
        if (element.equals("Workbook") && head.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
            return EXCEL_XML;
        } else if (element.equals("document") && head.contains("opendocument")) {
            return FLAT_OPEN_DOCUMENT;
        } else if (element.equalsIgnoreCase("html")
                || element.equalsIgnoreCase("table")
                || HTML_START.matcher(head).lookingAt()) {
            return HTML;
        } else if (head.startsWith("<?xml")) {
            throw new NotATable("XML that is not a spreadsheet");
        } else if (head.startsWith("MIME-Version:")) {
            throw new UnreadableFile("It is an email or a single-file web page. Save the table as XLSX or CSV");
        } else if (head.startsWith("{\\rtf")) {
            throw new NotATable("an RTF document");
        }
        return TEXT;
    }
}
