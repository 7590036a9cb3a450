package dev.waybill.label;

import static java.util.stream.Collectors.joining;

import dev.waybill.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

enum BuiltInFilter {
    LOWERCASE,
    UPPERCASE,
    TITLE_CASE,
    TRUNCATE,
    WORD_LIMIT,
    STRIP_HTML;

    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}'\\u2019]*");
    private static final Pattern UNSEEN =
            Pattern.compile("(?is)<!--.*?(-->|\\z)|<(script|style)\\b.*?(</\\2\\s*>|\\z)");
    private static final Pattern BLOCK_TAG = Pattern.compile("(?i)</?(p|br|div|li|tr|td|h[1-6])\\b[^<>]*>");
    private static final Pattern TAG = Pattern.compile("</?[A-Za-z][^<>]*>");

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    UnaryOperator<String> configure(List<String> arguments) {
        if (this != TRUNCATE && this != WORD_LIMIT && !arguments.isEmpty()) {
            throw new IllegalArgumentException("takes no arguments");
        }
        return switch (this) {
            case LOWERCASE -> text -> text.toLowerCase(Locale.ROOT);
            case UPPERCASE -> text -> text.toUpperCase(Locale.ROOT);
            case TITLE_CASE -> BuiltInFilter::titleCase;
            case TRUNCATE -> truncate(count(arguments, 2), arguments.size() > 1 ? arguments.get(1) : "");
            case WORD_LIMIT -> wordLimit(count(arguments, 1));
            case STRIP_HTML -> BuiltInFilter::stripHtml;
        };
    }

    private int count(List<String> arguments, int mostArguments) {
        if (arguments.isEmpty()
                || arguments.size() > mostArguments
                || !arguments.get(0).matches("[1-9]\\d{0,5}")) {
            throw new IllegalArgumentException("needs a number, as in " + word() + ":30");
        }
        return Integer.parseInt(arguments.get(0));
    }

    private static String titleCase(String text) {
        return WORD.matcher(text)
                .replaceAll(word ->
                        Character.toString(Character.toTitleCase(word.group().codePointAt(0)))
                                + word.group()
                                        .substring(word.group().offsetByCodePoints(0, 1))
                                        .toLowerCase(Locale.ROOT));
    }

    /** The tail counts towards the length, because the point is to fit a supplier's field. */
    private static UnaryOperator<String> truncate(int longest, String tail) {
        int kept = longest - tail.codePointCount(0, tail.length());
        if (kept < 1) {
            throw new IllegalArgumentException("needs a length that is more than its tail's");
        }
        return text -> text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, kept)) + tail;
    }

    private static UnaryOperator<String> wordLimit(int most) {
        return text ->
                Arrays.stream(Text.trim(text).split("(?U)\\s+")).limit(most).collect(joining(" "));
    }

    private static String stripHtml(String html) {
        String spaced = BLOCK_TAG.matcher(UNSEEN.matcher(html).replaceAll("")).replaceAll(" ");
        return HtmlUtils.htmlUnescape(TAG.matcher(spaced).replaceAll(""))
                .replaceAll("(?U)\\s+", " ")
                .strip();
    }
}
