package dev.waybill.tabular;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A column that an import wants.
 *
 * @param name its key in a column mapping
 * @param headers what files call it. If a file has several of them, the earliest here is taken
 */
public record Column(String name, boolean required, List<String> headers) {
    private static final Pattern NUMBER = Pattern.compile("#|\\b(no|nr|num|nbr)\\b");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|_");
    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern JOINED_NUMBER = Pattern.compile("(number|no|nr|num|nbr)$");

    public static Column required(String name, String... headers) {
        return new Column(name, true, List.of(headers));
    }

    public static Column optional(String name, String... headers) {
        return new Column(name, false, List.of(headers));
    }

    /** What is left of a header without its case, accents, spacing, punctuation and way of writing "number". */
    static String plain(String header) {
        String words = CAMEL_HUMP
                .matcher(Normalizer.normalize(header, Normalizer.Form.NFKD))
                .replaceAll(" ")
                .toLowerCase(Locale.ROOT);
        String joined =
                NOISE.matcher(NUMBER.matcher(words).replaceAll("number")).replaceAll("");
        return JOINED_NUMBER.matcher(joined).replaceAll("number");
    }
}
