package dev.waybill.order.routing;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A postcode or the start of one, written so that a place starts with the code of every area that holds it. British
 * parts are padded to a fixed width for that: B is then no start of BT, nor is B1 a start of B10.
 */
record Postcode(String key) {
    private static final Set<String> BRITISH = Set.of("GB", "GG", "IM", "JE");
    private static final Set<String> ZIP = Set.of("US", "AS", "GU", "MP", "PR", "VI");

    private static final Pattern BRITISH_START =
            Pattern.compile("([A-Z]{1,2})(?:(\\d\\d?)([A-Z])?(?: (\\d[A-Z]{0,2}))?)?");

    /** Empty if the text is not a postcode there. A ZIP that has lost its leading zero would be in another state. */
    static Optional<Postcode> ofAddress(String country, @Nullable String typed) {
        String plain = typed == null ? "" : plain(country, typed).replace(" ", "");
        if (BRITISH.contains(country)) {
            return british(plain).filter(any -> plain.matches(".*\\d.*"));
        }
        return plain.matches(ZIP.contains(country) ? "\\d{5}(\\d{4})?" : ".*\\d.*")
                ? Optional.of(new Postcode(plain))
                : Optional.empty();
    }

    /** As a spreadsheet leaves 04101, 00901 or 04101-1234. */
    static boolean mayLackLeadingZero(String country, @Nullable String typed) {
        return typed != null && ZIP.contains(country) && plain(country, typed).matches("\\d{3,4}( ?\\d{4})?");
    }

    /** Empty if no postcode there can start so. */
    static Optional<Postcode> ofStart(String country, String written) {
        if (!written.matches("[A-Za-z0-9]+([ -][A-Za-z0-9]+)*") || isHyphenatedRange(written)) {
            return Optional.empty();
        }
        String plain = plain(country, written);
        if (BRITISH.contains(country)) {
            return british(plain);
        }
        return !ZIP.contains(country) || plain.matches("\\d{1,5}|\\d{5} ?\\d{4}")
                ? Optional.of(new Postcode(plain.replace(" ", "")))
                : Optional.empty();
    }

    /** Read as one postcode, 100-199 would match nothing, in silence. */
    private static boolean isHyphenatedRange(String written) {
        return written.matches("\\d+-\\d+")
                && written.indexOf('-') == written.length() / 2
                && written.length() % 2 == 1;
    }

    /** In capitals, without a country's prefix such as D- or LV, and with one space for any other punctuation. */
    private static String plain(String country, String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .strip()
                .replaceFirst(
                        "^([A-Z]{1,3}-|" + country + " ?)(?=\\d{3}|\\d\\d-\\d{3})",
                        BRITISH.contains(country) ? "$0" : "")
                .replaceAll("[^A-Z0-9]+", " ")
                .strip();
    }

    private static Optional<Postcode> british(String plain) {
        Matcher parts = BRITISH_START.matcher(plain.replaceFirst("(?<=\\w)(\\d[A-Z]{2})$", " $1"));
        if (!parts.matches()) {
            return Optional.empty();
        }
        StringBuilder key = new StringBuilder("%-2s".formatted(parts.group(1)));
        if (parts.group(2) != null) {
            key.append("%2s".formatted(parts.group(2)));
        }
        if (parts.group(3) != null) {
            key.append(parts.group(3));
        }
        if (parts.group(4) != null) {
            key.append(parts.group(3) == null ? " " : "").append(parts.group(4));
        }
        return Optional.of(new Postcode(key.toString()));
    }
}
