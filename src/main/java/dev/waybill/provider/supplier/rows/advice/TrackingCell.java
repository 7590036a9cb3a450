package dev.waybill.provider.supplier.rows.advice;

import static java.util.stream.Collectors.joining;

import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.shipment.Tracking;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Value;
import dev.waybill.text.Text;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one cell under a tracking header holds.
 *
 * @param numbers none for a remark, a date or a zero
 * @param voided the cell itself says that the label is void
 */
record TrackingCell(
        List<String> numbers,
        @Nullable String carrier,
        @Nullable String url,
        boolean untracked,
        boolean voided) {
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,.]\\d{3})+([.,]0+)?|\\d+[.,]0+");
    private static final Pattern URL = Pattern.compile("(?i)(https?://|www\\.)\\S+");
    private static final Pattern IN_URL = Pattern.compile("(?<=[/=,#])[A-Za-z0-9]+(?=$|[/&,#?])");
    private static final Pattern SEPARATOR =
            Pattern.compile("\\s*[,;|\\r\\n]+\\s*|\\s+[/&+]\\s+|(?<=\\w{8})[/&+](?=\\w{8})");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h:#()\\[\\]]+");
    private static final Pattern BOX_COUNT = Pattern.compile(
            "(?i)\\b(box|parcel|package|pkg|carton) ?\\d\\d?( ?(of|/) ?\\d\\d?)?\\b|\\b\\d\\d? of \\d\\d?\\b|\\btracked (24|48)\\b");
    private static final Pattern DATE_OR_WEEK = Pattern.compile(
            "(?i)((eta|due|tb[acd]|b/?o|wk?|week|kw|cw)\\W*\\d[\\d./-]{0,6}|(eta|due)\\W*\\d.{0,9}|\\d\\d?[-/.](\\d\\d?|\\p{L}{3})([-/.]\\d{2,4})?|\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?)([ T]\\d\\d?:\\d\\d.*)?");
    private static final Pattern CARRIER = Pattern.compile("(?i)\\b(" + Vocabulary.pattern("carrier")
            + "|fed ?ex|ups|usps|dhl|in ?post|royal ?mail|canada ?post)(?=[\\h:#()-]|$)-?");
    private static final Predicate<String> BESIDE_NUMBER = Vocabulary.values("beside-number");
    private static final Predicate<String> UNTRACKED = Vocabulary.values("untracked");
    private static final Pattern PLACEHOLDER = Pattern.compile("(\\d)\\1{4,}|20[23]\\d(0[1-9]|1[0-2])[0-3]\\d");
    private static final Predicate<String> UNSHIPPED = Vocabulary.values("void", "not-shipped");
    private static final Predicate<String> VOID = Vocabulary.values("void");

    /** No carrier's number is longer than a USPS barcode with its postcode. */
    private static final int LONGEST = 34;

    /** @throws BadRow if it holds a number, but cannot be told apart from what else it holds */
    static TrackingCell read(Value cell) {
        String text = Text.plainDigits(cell.identifier());
        if (text.matches("[0., -]+") || DATE_OR_WEEK.matcher(text).matches() || UNTRACKED.test(text)) {
            return new TrackingCell(List.of(), null, null, UNTRACKED.test(text), false);
        } else if (GROUPED.matcher(text).matches()) {
            throw cell.bad(
                    "has been formatted as an amount, and may have lost digits. Format the column as text and enter it again");
        }
        List<String> urls = URL.matcher(text).results().map(MatchResult::group).toList();
        String rest = BOX_COUNT.matcher(URL.matcher(text).replaceAll(" ")).replaceAll(" ");
        List<String> carriers = CARRIER.matcher(rest)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
        List<List<String>> parts = SEPARATOR
                .splitAsStream(CARRIER.matcher(rest).replaceAll(" "))
                .map(TrackingCell::words)
                .toList();
        List<String> remark = parts.stream()
                .flatMap(List::stream)
                .filter(TrackingCell::isProse)
                .toList();
        boolean voided = !remark.isEmpty() && VOID.test(String.join(" ", remark));
        List<String> numbers = new ArrayList<>();
        if (remark.isEmpty() || voided) {
            parts.forEach(words -> numbers.addAll(
                    numbersIn(words.stream().filter(word -> !isProse(word)).toList(), cell)));
        } else if (parts.stream().anyMatch(TrackingCell::holdsANumber)) {
            throw cell.bad(
                    "has words beside a number, which may therefore be no tracking number. Ask for the number alone");
        }
        numbers.forEach(number -> requireLikely(number, cell));
        if (numbers.isEmpty() && remark.isEmpty()) {
            urls.forEach(url -> numbers.addAll(numbersInUrl(url, cell)));
        }
        return new TrackingCell(
                numbers.stream().distinct().toList(),
                carriers.size() == 1 ? carriers.get(0) : null,
                urls.size() == 1 ? urls.get(0) : null,
                false,
                voided);
    }

    static String withoutCarrier(String text) {
        return CARRIER.matcher(text).replaceAll(" ");
    }

    /** What people type to fill the cell: a word with digits on it, one digit many times, or a date. */
    private static void requireLikely(String number, Value cell) {
        if (UNSHIPPED.test(number.replaceAll("\\d", " "))
                || PLACEHOLDER.matcher(number).matches()) {
            throw cell.bad(
                    "looks like a placeholder, and not a tracking number. Ask for the number, or for the word untracked");
        }
    }

    private static List<String> words(String part) {
        return BETWEEN_WORDS
                .splitAsStream(part)
                .filter(word -> word.chars().anyMatch(Character::isLetterOrDigit) && !BESIDE_NUMBER.test(word))
                .toList();
    }

    /** A number written in groups can have letters of its own, as in AB 1234 5678 5GB or 1Z AAB 123. */
    private static boolean isProse(String word) {
        return DATE_OR_WEEK.matcher(word).matches()
                || (word.chars().noneMatch(Character::isDigit)
                        && !word.matches("[A-Z]{1,2}|(?!ETA|TB[ACD]|DUE|NOT|OOS)[A-Z]{3}"));
    }

    private static boolean holdsANumber(List<String> words) {
        return isLong(words.stream().filter(word -> !isProse(word)).collect(joining()));
    }

    /** Long words are a number each, and short ones are the groups of one. */
    private static List<String> numbersIn(List<String> words, Value cell) {
        String joined = String.join(" ", words);
        long longWords = words.stream().filter(TrackingCell::isLong).count();
        if (joined.chars().noneMatch(digit -> digit >= '1' && digit <= '9')) {
            return List.of();
        } else if (longWords == words.size()) {
            return words;
        } else if (words.size() > 1 && !isLong(joined)) {
            return List.of();
        } else if (joined.matches("\\d\\d?")) {
            throw cell.bad("is too short to be a tracking number");
        } else if (longWords > 1
                || Tracking.bare(joined).length() > LONGEST
                || (longWords == 1 && words.stream().anyMatch(word -> word.matches("[A-Z]{3}|[xX]\\d+")))) {
            throw cell.bad("does not show where one number ends. Ask for numbers alone, with commas between them");
        }
        return List.of(joined);
    }

    private static List<String> numbersInUrl(String url, Value cell) {
        List<String> numbers = IN_URL.matcher(url.replace("%2C", ","))
                .results()
                .map(MatchResult::group)
                .filter(word -> isLong(word) && word.equals(word.toUpperCase(Locale.ROOT)))
                .distinct()
                .toList();
        if (numbers.size() != 1
                && (numbers.isEmpty() || !url.replace("%2C", ",").contains(String.join(",", numbers)))) {
            throw cell.bad("is a link that does not show which part is the tracking number. Ask for the number too");
        }
        return numbers;
    }

    private static boolean isLong(String word) {
        return word.length() >= 8 && word.chars().filter(Character::isDigit).count() >= 6;
    }
}
