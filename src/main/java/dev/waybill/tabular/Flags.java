package dev.waybill.tabular;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Yes and no as people and spreadsheets write them. */
public final class Flags {
    private static final Set<String> YES = Set.of(
            "y", "yes", "t", "true", "1", "1.0", "ja", "j", "wahr", "waar", "oui", "vrai", "si", "sí", "sì", "✓", "✔");
    private static final Set<String> NO =
            Set.of("n", "no", "f", "false", "0", "0.0", "nein", "nee", "falsch", "onwaar", "non", "faux", "falso");

    private Flags() {}

    /** Empty if the text is neither. */
    public static Optional<Boolean> read(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return YES.contains(word) || NO.contains(word) ? Optional.of(YES.contains(word)) : Optional.empty();
    }
}
