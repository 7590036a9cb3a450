package dev.waybill.order;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fulfilment's short name, such as {@code 1001-1}. It holds only ASCII letters, digits and hyphens, so that it
 * survives any charset, file name or EDI separator.
 *
 * @param stem the order's number, or as much of it as fits
 */
public record PoNumber(String stem, int serial) {
    /** What X12 allows for a purchase order's number. */
    public static final int LONGEST = 22;

    /** Leaves room for any serial. */
    private static final int SHORT_STEM = 12;

    private static final Pattern FORM = Pattern.compile("([A-Za-z0-9][A-Za-z0-9-]*)-([1-9][0-9]{0,8})");

    /** A number that is too long keeps its end, which is where orders differ. */
    public static PoNumber of(String orderNumber, int serial) {
        String plain = withoutOuterHyphens(Normalizer.normalize(orderNumber, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "-"));
        PoNumber whole = new PoNumber(plain.isEmpty() ? "PO" : plain, serial);
        return whole.toString().length() <= LONGEST
                ? whole
                : new PoNumber(withoutOuterHyphens(plain.substring(plain.length() - SHORT_STEM)), serial);
    }

    /** Empty if the text does not have the form of one. */
    public static Optional<PoNumber> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return text.length() <= LONGEST && parts.matches()
                ? Optional.of(new PoNumber(parts.group(1), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }

    private static String withoutOuterHyphens(String text) {
        return text.replaceAll("^-|-$", "");
    }

    /** Two numbers that differ only in case are the same number. */
    public String stemKey() {
        return stem.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return stem + "-" + serial;
    }
}
