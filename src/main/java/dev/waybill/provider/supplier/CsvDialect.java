package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.text.Text;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How cells become bytes for one supplier. */
record CsvDialect(
        char delimiter, Quoting quoting, LineEnding lineEnding, Charset charset, boolean bom, boolean formulaGuard) {
    enum Quoting {
        MINIMAL,
        ALL,
        NONE
    }

    enum LineEnding {
        CRLF,
        LF
    }

    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);
    private static final Pattern FORMULA = Pattern.compile("[=+@-]");

    static CsvDialect read(Section csv) {
        Charset named = csv.optional("charset", Format.CHARSET.where(Charset::canEncode), UTF_8);
        // Java's UTF-16 writes a mark of its own. Little-endian is what spreadsheets expect.
        Charset charset = named.equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16LE : named;
        boolean unicode = charset.name().startsWith("UTF-");
        boolean bom = csv.optional("bom", Format.FLAG, unicode);
        if (bom && !unicode) {
            csv.fault("bom", charset + " has no byte order mark");
        }
        return new CsvDialect(
                csv.optional("delimiter", ReadOptions.DELIMITER, ','),
                csv.optional("quoting", Format.oneOf(Quoting.class), Quoting.MINIMAL),
                csv.optional("line-ending", Format.oneOf(LineEnding.class), LineEnding.CRLF),
                charset,
                bom,
                csv.optional("formula-guard", Format.FLAG, true));
    }

    byte[] file(Stream<List<String>> rows) {
        String end = lineEnding == LineEnding.CRLF ? "\r\n" : "\n";
        return rows.map(row -> String.join(Character.toString(delimiter), row) + end)
                .collect(joining("", bom ? BYTE_ORDER_MARK : "", ""))
                .getBytes(charset);
    }

    /** @throws Failure refused, if the value cannot be written as it is */
    String cell(String column, String value) {
        String text = encodable(column, Text.trim(value));
        // Suppliers open these files in spreadsheets, where a cell that looks like a formula would run.
        String guarded = formulaGuard && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        boolean breaksTheRow =
                guarded.chars().anyMatch(character -> character == delimiter || character == '\r' || character == '\n');
        if (quoting == Quoting.NONE && breaksTheRow) {
            throw Failure.refused(
                    "Column '" + column + "' holds the delimiter or a line break, and csv.quoting is none");
        }
        boolean quoted =
                quoting == Quoting.ALL || (quoting == Quoting.MINIMAL && (breaksTheRow || guarded.contains("\"")));
        return quoted ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    private String encodable(String column, String text) {
        CharsetEncoder encoder = charset.newEncoder();
        if (encoder.canEncode(text)) {
            return text;
        }
        // An accent that was typed apart from its letter may fit once they are joined.
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        composed.codePoints()
                .filter(point -> !encoder.canEncode(Character.toString(point)))
                .findFirst()
                .ifPresent(point -> {
                    throw Failure.refused(
                            "Column '%s' holds '%s' (U+%04X), which %s cannot hold. Change the text or csv.charset"
                                    .formatted(column, Character.toString(point), point, charset));
                });
        return composed;
    }
}
