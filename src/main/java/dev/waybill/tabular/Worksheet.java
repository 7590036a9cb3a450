package dev.waybill.tabular;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an XLSX workbook, streamed from memory. */
final class Worksheet implements Grid {
    /** A spreadsheet keeps this many digits of a number and turns the rest into zeros. */
    private static final int DIGITS_KEPT = 15;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[dy]");

    private final Sheet sheet;
    private final LocalDate dayZero;

    private Worksheet(Sheet sheet, boolean from1904) {
        this.sheet = sheet;
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** The sheet asked for, or else all that are visible. */
    static List<Part> of(byte[] content, @Nullable String wanted) {
        List<Sheet> sheets;
        ReadableWorkbook workbook;
        try {
            inspect(content);
            // It holds only memory, so there is nothing to close.
            workbook = new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true));
            sheets = workbook.getSheets().toList();
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
        List<Part> chosen = sheets.stream()
                .filter(sheet -> wanted == null
                        ? sheet.getVisibility() != SheetVisibility.HIDDEN
                                && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN
                        : wanted.equalsIgnoreCase(sheet.getName()))
                .map(sheet -> new Part(sheet.getName(), List.of(new Worksheet(sheet, workbook.isDate1904()))))
                .toList();
        if (chosen.isEmpty()) {
            throw new UnreadableFile("It has no sheet to read. Its sheets are: "
                    + sheets.stream().map(Sheet::getName).collect(joining(", ")));
        }
        return chosen;
    }

    /** Counts what really comes out, because the sizes that an archive declares can lie. */
    private static void inspect(byte[] content) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get()) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new UnreadableFile("It is a ZIP archive or an OpenDocument file. Save the table as XLSX or CSV");
            }
            long unpacked = 0;
            byte[] buffer = new byte[65_536];
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
                        unpacked += read;
                        if (unpacked > Table.MOST_BYTES) {
                            throw new UnreadableFile(
                                    "Unpacked, it is over the limit of 50 MB. Split it, or save it as CSV");
                        }
                    }
                }
            }
        }
    }

    @Override
    public Stream<Line> lines() {
        try {
            var rows = sheet.openStream().iterator();
            return Stream.generate(() -> next(rows))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow);
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private Optional<Line> next(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        try {
            if (!rows.hasNext()) {
                return Optional.empty();
            }
            var row = rows.next();
            return Optional.of(
                    new Line(row.getRowNum(), row.stream().map(this::cell).toList()));
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            return Cell.of(Objects.toString(cell.getValue(), requireNonNullElse(cell.getRawValue(), "")));
        }
        BigDecimal number = stored.round(new MathContext(DIGITS_KEPT)).stripTrailingZeros();
        if (number.precision() - number.scale() > DIGITS_KEPT || number.scale() > 2 * DIGITS_KEPT) {
            // Written as a spreadsheet shows it, so that it is refused as an identifier.
            return new Cell(String.format(Locale.ROOT, "%.5E", number.doubleValue()), null);
        }
        String format = LITERALS.matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        int formatId = requireNonNullElse(cell.getDataFormatId(), 0);
        boolean date = (formatId >= 14 && formatId <= 17)
                || formatId == 22
                || (DATE_FORMAT.matcher(format).find() && !format.equalsIgnoreCase("standard"));
        if (date && Math.abs(number.longValue()) < 1_000_000) {
            return new Cell(dayZero.plusDays(number.longValue()).toString(), null);
        }
        // The format 00000 is how a sheet shows the leading zeros of a postcode or an order number.
        String digits = number.toPlainString();
        int zeros = format.matches("0+") && digits.matches("\\d+") ? Math.max(0, format.length() - digits.length()) : 0;
        return new Cell("0".repeat(zeros) + digits, number);
    }

    private static UnreadableFile damaged(Exception cause) {
        return cause instanceof UnreadableFile known
                ? known
                : new UnreadableFile("It is cut short or is not a valid XLSX workbook. Save it again as XLSX or CSV");
    }
}
