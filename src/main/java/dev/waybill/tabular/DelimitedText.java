package dev.waybill.tabular;

import dev.waybill.order.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A text file split at one delimiter. */
final class DelimitedText implements Grid {
    private static final List<Character> USUAL = List.of(',', ';', '\t', '|');
    private static final Pattern DECLARED = Pattern.compile("(?i)\\uFEFF*\"?sep=([^\"\r\n])");

    private final byte[] content;
    private final Charset charset;
    private final char delimiter;

    private DelimitedText(byte[] content, Charset charset, char delimiter) {
        this.content = content;
        this.charset = charset;
        this.delimiter = delimiter;
    }

    /** One for each delimiter that the file might use. The header decides between them. */
    static List<Grid> readings(byte[] content, ReadOptions options) {
        Charset charset = Encoding.of(content, options.charset());
        Matcher declared = DECLARED.matcher(new String(content, 0, Math.min(content.length, 40), charset));
        List<Character> delimiters = declared.lookingAt()
                ? List.of(declared.group(1).charAt(0))
                : options.delimiter() == null ? USUAL : List.of(options.delimiter());
        return delimiters.stream()
                .<Grid>map(delimiter -> new DelimitedText(content, charset, delimiter))
                .toList();
    }

    @Override
    public Optional<Character> delimiter() {
        return Optional.of(delimiter);
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    @Override
    public Stream<Line> lines() {
        CSVParser parser = parser();
        Iterator<CSVRecord> records = parser.iterator();
        return Stream.generate(() -> next(parser, records))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    /** Quotes are read strictly: a lenient reader lets one stray quote swallow the rows after it. */
    private static Optional<Line> next(CSVParser parser, Iterator<CSVRecord> records) {
        int number = (int) parser.getCurrentLineNumber() + 1;
        try {
            return records.hasNext()
                    ? Optional.of(new Line(
                            number, records.next().stream().map(Cell::of).toList()))
                    : Optional.empty();
        } catch (UncheckedIOException malformed) {
            throw new UnreadableFile("A quoted value on line " + number
                    + " does not end where its cell does. A quote inside a value must be doubled");
        }
    }

    private CSVParser parser() {
        try {
            PushbackReader text = new PushbackReader(new InputStreamReader(new ByteArrayInputStream(content), charset));
            int first = text.read();
            while (first == 0xFEFF) {
                first = text.read();
            }
            if (first >= 0) {
                text.unread(first);
            }
            return CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .get()
                    .parse(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
