package dev.waybill.tabular;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column that an import wants.
 *
 * @param name its key in a column mapping
 * @param headers what files call it. If a file has several of them, the earliest here is taken
 * @param resembles found in the {@link Heading#words words} of other headers that may mean it. They are never taken
 *     unasked, but count as the column's presence, so the import can judge them by their values
 */
public record Column(
        String name,
        boolean required,
        List<String> headers,
        @Nullable Pattern resembles) {
    private static final Pattern NUMBER = Pattern.compile("#|\\b(no|nr|num|nbr)\\b");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|_");
    private static final Pattern WORD_START = Pattern.compile("(?<=\\p{L})(?=\\d)|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern JOINED_NUMBER = Pattern.compile("(number|no|nr|num|nbr)$");

    public Column(String name, boolean required, List<String> headers) {
        this(name, required, headers, null);
    }

    public static Column required(String name, String... headers) {
        return new Column(name, true, List.of(headers));
    }

    public static Column optional(String name, String... headers) {
        return new Column(name, false, List.of(headers));
    }

    /** It is looked up for every cell, and its list of headers can be long. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column
                && name.equals(column.name)
                && required == column.required
                && headers.equals(column.headers);
    }

    /** What is left of a header without its case, accents, spacing, punctuation and way of writing "number". */
    static String plain(String header) {
        return JOINED_NUMBER.matcher(spaced(header).replace(" ", "")).replaceAll("number");
    }

    static String words(String header) {
        return spaced(WORD_START.matcher(header).replaceAll(" "));
    }

    private static String spaced(String header) {
        String unaccented = ACCENTS.matcher(Normalizer.normalize(header, Normalizer.Form.NFKD))
                .replaceAll("");
        String words = CAMEL_HUMP.matcher(unaccented).replaceAll(" ").toLowerCase(Locale.ROOT);
        return NOISE.matcher(NUMBER.matcher(words).replaceAll(" number "))
                .replaceAll(" ")
                .strip();
    }
}
