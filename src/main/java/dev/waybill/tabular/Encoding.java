package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out how a text file's bytes are to be read. */
final class Encoding {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Pattern DECLARED =
            Pattern.compile("(?i)<(?:meta|\\?xml)\\b[^<>]*?(?:charset|encoding) ?= ?[\"']?([a-z0-9][\\w-]{0,40})");
    private static final int HEAD = 8192;

    private Encoding() {}

    /** A byte order mark outranks the setting, because the file knows best. */
    static Charset of(byte[] content, @Nullable Charset configured) {
        Charset stated = marked(content).orElse(configured);
        if (stated == null && decodes(content, UTF_8)) {
            return UTF_8;
        }
        Charset charset = requireNonNullElse(stated, WINDOWS_1252);
        if (!decodes(content, charset)) {
            throw new UnreadableFile(
                    stated == null
                            ? "It is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8, or set charset"
                            : "It is cut short or is not valid " + stated + ". Save it as CSV UTF-8");
        }
        return charset;
    }

    /**
     * For HTML or XML, which may name its own charset. Templates name one that they do not write, and text in another
     * charset is hardly ever valid UTF-8, so the bytes count first.
     */
    static Charset ofMarkup(byte[] content, @Nullable Charset configured) {
        Matcher declared = DECLARED.matcher(head(content));
        if (configured != null || !declared.find() || decodes(content, UTF_8)) {
            return of(content, configured);
        } else if (!Charset.isSupported(declared.group(1))) {
            return marked(content)
                    .orElseThrow(() ->
                            new UnreadableFile("It names the unknown charset " + declared.group(1) + ". Set charset"));
        }
        Charset named = Charset.forName(declared.group(1));
        // Browsers read these two as Windows-1252, so pages rely on it.
        boolean western = named.equals(StandardCharsets.ISO_8859_1) || named.equals(StandardCharsets.US_ASCII);
        return of(content, western ? WINDOWS_1252 : named);
    }

    /** The first few thousand characters, good enough to find ASCII in. */
    static String head(byte[] content) {
        return new String(
                        content,
                        0,
                        Math.min(content.length, HEAD),
                        marked(content).orElse(UTF_8))
                .replace("\uFEFF", "");
    }

    /** Begins after any byte order marks, and any of the characters given. */
    static Reader reader(InputStream content, Charset charset, String leading) throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(content, charset));
        int first = text.read();
        while (first == 0xFEFF || (first >= 0 && leading.indexOf(first) >= 0)) {
            first = text.read();
        }
        if (first >= 0) {
            text.unread(first);
        }
        return text;
    }

    static boolean startsWith(byte[] content, int... bytes) {
        return content.length >= bytes.length
                && IntStream.range(0, bytes.length).allMatch(at -> content[at] == (byte) bytes[at]);
    }

    private static Optional<Charset> marked(byte[] content) {
        if (startsWith(content, 0xEF, 0xBB, 0xBF)) {
            return Optional.of(UTF_8);
        } else if (startsWith(content, 0xFF, 0xFE, 0, 0) || startsWith(content, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF)) {
            return Optional.of(StandardCharsets.UTF_16);
        } else if (mostlyZero(content, 1)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return mostlyZero(content, 0) ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    /** In UTF-16 without a mark, every other byte of Latin text is zero. */
    private static boolean mostlyZero(byte[] content, int half) {
        int pairs = Math.min(content.length / 2, 32);
        return IntStream.range(0, pairs)
                        .filter(pair -> content[2 * pair + half] == 0)
                        .count()
                > pairs / 2;
    }

    private static boolean decodes(byte[] content, Charset charset) {
        try (Reader reader = new InputStreamReader(new ByteArrayInputStream(content), charset.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (IOException malformed) {
            return false;
        }
    }
}
