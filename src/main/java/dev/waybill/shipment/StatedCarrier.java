package dev.waybill.shipment;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What someone wrote as a parcel's carrier, read so that "U.P.S. Ground", "ups_ground" and "UPSGround" are alike. */
final class StatedCarrier {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final List<String> plainWords;
    /** The words, run together. */
    private final String letters;
    /** Where in {@code letters} a word starts or ends. */
    private final BitSet breaks = new BitSet();

    /** @param plainWords those that name no carrier, such as "ground" and "other" */
    StatedCarrier(String written, List<String> plainWords) {
        this.plainWords = plainWords;
        String lower = ACCENTS.matcher(Normalizer.normalize(written, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        StringBuilder joined = new StringBuilder();
        breaks.set(0);
        BETWEEN_WORDS
                .splitAsStream(lower)
                .forEach(word -> breaks.set(joined.append(word).length()));
        letters = joined.toString();
    }

    /** True of "", "Other" and "2nd Day Air", and false of a carrier that we do not know. */
    boolean namesNobody() {
        return afterPlainWords(0).get(letters.length());
    }

    /** @param otherPhrases without spaces. Their words are left out, so that "Pick ups" is not UPS */
    IntStream wordStarts(List<String> otherPhrases) {
        BitSet starts = (BitSet) breaks.clone();
        for (String phrase : otherPhrases) {
            breaks.stream()
                    .filter(start -> letters.startsWith(phrase, start) && breaks.get(start + phrase.length()))
                    .forEach(start -> starts.clear(start, start + phrase.length()));
        }
        return starts.stream();
    }

    boolean has(String name) {
        return breaks.stream().anyMatch(start -> hasAt(start, name));
    }

    /**
     * Only plain words may be joined to a name's end, so that Upstate is not UPS.
     *
     * @param name in lower case, without spaces. If it ends in {@code *}, anything may be joined to it
     */
    boolean hasAt(int start, String name) {
        if (name.endsWith("*")) {
            return letters.regionMatches(start, name, 0, name.length() - 1);
        }
        return letters.startsWith(name, start)
                && afterPlainWords(start + name.length()).intersects(breaks);
    }

    /** Every place that a run of plain words and digits leads to. */
    private BitSet afterPlainWords(int start) {
        BitSet reached = new BitSet();
        reached.set(start);
        for (int at = start; at >= 0 && at < letters.length(); at = reached.nextSetBit(at + 1)) {
            if (Character.isDigit(letters.charAt(at))) {
                reached.set(at + 1);
            }
            for (String word : plainWords) {
                if (letters.startsWith(word, at)) {
                    reached.set(at + word.length());
                }
            }
        }
        return reached;
    }
}
