package dev.waybill.tabular;

import static java.util.stream.Collectors.joining;

import dev.waybill.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a file by its content, whatever its name says, and finds the parts that may hold a table. */
final class Containers {
    /** What a desktop adds to a folder, and notes, which may well show a sample of the table. */
    private static final Pattern PASSED_OVER = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|(\\.|~\\$)[^/]*|thumbs\\.db"
            + "|desktop\\.ini|(read[ _-]?me|licen[cs]e)([ _-][^/.]*)?(\\.(txt|md|html?))?)");

    /** A member with such a name that holds no table is a table gone wrong, such as a saved error page. */
    private static final Pattern NAMED_AS_TABLE = Pattern.compile("(?is).*\\.(csv|tsv|tab|xls[xmb]?|f?ods)(\\.gz)?");

    private final ReadOptions options;
    private final Limits limits = new Limits();

    private Containers(ReadOptions options) {
        this.options = options;
    }

    /** The parts that {@link ReadOptions#sheet} names, or else all that are not hidden. There is at least one. */
    static List<Part> open(byte[] content, ReadOptions options) {
        List<Part> parts;
        try {
            parts = new Containers(options).parts(content, 0);
        } catch (NotATable other) {
            throw new UnreadableFile(String.valueOf(other.getMessage()));
        }
        List<Part> chosen =
                parts.stream().filter(part -> isChosen(part, options.sheet())).toList();
        if (chosen.isEmpty()) {
            throw new UnreadableFile("It has no sheet to read. Its sheets are: "
                    + Text.oneLine(parts.stream().map(Part::name).collect(joining(", ")), 400));
        }
        return chosen;
    }

    static UnreadableFile hasPassword() {
        return new UnreadableFile("It has a password. Save it with no password");
    }

    /** In an archive, {@code stock.xlsx/Monday} answers to that, to {@code stock.xlsx} and to {@code Monday}. */
    private static boolean isChosen(Part part, @Nullable String sheet) {
        String name = part.name();
        if (sheet == null || name == null) {
            return !part.hidden();
        }
        String path = "/" + name.toLowerCase(Locale.ROOT);
        String wanted = "/" + sheet.toLowerCase(Locale.ROOT);
        return path.endsWith(wanted) || (!part.hidden() && path.contains(wanted + "/"));
    }

    /** @param depth how many archives it lies in */
    private List<Part> parts(byte[] content, int depth) {
        FileKind kind = FileKind.of(content);
        try {
            return switch (kind) {
                case ZIP -> zipped(content, depth);
                case GZIP -> parts(gunzip(content), deeper(depth));
                case XLS -> XlsWorkbook.sheets(content, limits);
                case EXCEL_XML -> ExcelXml.sheets(xml(content), limits);
                case FLAT_OPEN_DOCUMENT -> OpenDocument.sheets(xml(content), limits);
                case HTML -> HtmlTables.of(content, Encoding.ofMarkup(content, options.charset()), limits);
                case TEXT -> text(content, depth);
            };
        } catch (UnreadableFile | NotATable known) {
            throw known;
        } catch (IOException | XMLStreamException | RuntimeException malformed) {
            // The libraries tell of bad input by almost any exception.
            throw damaged(kind.description);
        }
    }

    static UnreadableFile damaged(String format) {
        return new UnreadableFile("It is cut short or is not a valid " + format + ". Save it again as XLSX or CSV");
    }

    private List<Part> text(byte[] content, int depth) {
        if (depth > 0
                && Encoding.head(content)
                                .chars()
                                .filter(each -> each > 0 && each < '\t')
                                .count()
                        > 20) {
            throw new NotATable("not text");
        }
        limits.countPart();
        return List.of(new Part(null, DelimitedText.readings(content, options)));
    }

    private Xml xml(byte[] content) throws IOException, XMLStreamException {
        return Xml.of(content, Encoding.ofMarkup(content, options.charset()));
    }

    private List<Part> zipped(byte[] content, int depth) throws IOException, XMLStreamException {
        ZipArchive zip = new ZipArchive(content, limits);
        if (zip.has("[Content_Types].xml")) {
            return Worksheet.sheets(content, zip, limits);
        } else if (OpenDocument.isIn(zip)) {
            return OpenDocument.sheets(zip, limits);
        } else if (zip.has("Index/Document.iwa")) {
            throw new UnreadableFile("It is an Apple Numbers file. Export it as XLSX or CSV");
        }
        List<Part> parts = new ArrayList<>();
        for (ZipArchiveEntry member : zip.members()) {
            if (!PASSED_OVER.matcher(member.getName()).matches()) {
                parts.addAll(member(zip, member, deeper(depth)));
            }
        }
        if (parts.isEmpty()) {
            throw new NotATable("a ZIP archive with no table in it");
        }
        return parts;
    }

    private List<Part> member(ZipArchive zip, ZipArchiveEntry member, int depth) {
        String name = Text.oneLine(member.getName(), 200);
        try {
            return parts(zip.read(member), depth).stream()
                    .map(part -> part.within(name))
                    .toList();
        } catch (NotATable | UnreadableFile refusal) {
            if (refusal instanceof NotATable && !NAMED_AS_TABLE.matcher(name).matches()) {
                return List.of();
            }
            throw new UnreadableFile("Its file " + name + " cannot be read. " + refusal.getMessage());
        } catch (IOException damaged) {
            throw new UnreadableFile("Its file " + name + " is damaged. Make the archive again");
        }
    }

    /** Unpacks twice, so that nothing over the limit is ever held, and nothing is copied. */
    private byte[] gunzip(byte[] content) throws IOException {
        try (InputStream counted = gzip(content);
                InputStream kept = gzip(content)) {
            byte[] unpacked = new byte[limits.countUnpacked(counted)];
            kept.readNBytes(unpacked, 0, unpacked.length);
            return unpacked;
        }
    }

    private static InputStream gzip(byte[] content) throws IOException {
        return GzipCompressorInputStream.builder()
                .setInputStream(new ByteArrayInputStream(content))
                .setDecompressConcatenated(true)
                .get();
    }

    private static int deeper(int depth) {
        Limits.require(depth + 1L, Limits.NESTING, "archives inside one another");
        return depth + 1;
    }
}
