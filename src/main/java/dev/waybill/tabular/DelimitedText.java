package dev.waybill.tabular;

import dev.waybill.order.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
    public Stream<Line> lines() {
        try {
            TextLines lines = new TextLines(Encoding.reader(new ByteArrayInputStream(content), charset, ""));
            return new DelimitedRows(lines, delimiter).stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
