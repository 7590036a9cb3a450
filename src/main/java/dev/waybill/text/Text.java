package dev.waybill.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;

public final class Text {
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\s]+");
    private static final SecureRandom RANDOM = new SecureRandom();

    private Text() {}

    /** A text file in the jar. */
    public static String resource(String name) {
        try (InputStream in = requireNonNull(Text.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** 256 random bits, safe in a URL, a header or YAML. */
    public static String newSecret() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Trims Unicode white space, with the no-break spaces that {@link String#strip} keeps. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Someone else's words, made fit for a log line or a database column. */
    public static String oneLine(String text, int longest) {
        String line = BREAKS.matcher(text).replaceAll(" ").strip();
        return line.codePointCount(0, line.length()) <= longest
                ? line
                : line.substring(0, line.offsetByCodePoints(0, longest)) + "...";
    }

    /** As much of the start as a partner's field holds, without splitting a character. */
    public static String cut(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest);
    }

    /** East Asian keyboards type full-width digits and punctuation. */
    public static String plainDigits(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.chars()
                .forEach(typed -> plain.append((char) (typed >= 0xFF0B && typed <= 0xFF1A ? typed - 0xFEE0 : typed)));
        return plain.toString();
    }

    public static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A short, stable name for a longer or secret text. */
    public static String digest(String text) {
        return HexFormat.of().formatHex(sha256(text.getBytes(UTF_8)), 0, 12);
    }

    /** 32 hex digits, safe in a URL, a file name or a comma-separated list. */
    public static String newId() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    private static boolean isSpace(char character) {
        return Character.isSpaceChar(character) || (character >= '\t' && character <= '\r') || character == 0x85;
    }
}
