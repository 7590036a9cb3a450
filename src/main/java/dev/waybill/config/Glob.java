package dev.waybill.config;

import java.util.List;

/** A pattern where {@code *} is any text and {@code ?} one character. Case is ignored; all else is literal. */
public record Glob(String pattern) {
    public static final Format<Glob> FORMAT = Format.TEXT.map(Glob::new);

    public static boolean anyMatches(List<Glob> globs, String text) {
        return globs.stream().anyMatch(glob -> glob.matches(text));
    }

    /** Backtracks to the last star only, so no text can make it slow. */
    public boolean matches(String text) {
        int at = 0;
        int star = -1;
        int resume = 0;
        int read = 0;
        while (read < text.length()) {
            if (at < pattern.length() && pattern.charAt(at) == '*') {
                star = at++;
                resume = read;
            } else if (at < pattern.length()
                    && (pattern.charAt(at) == '?' || pattern.regionMatches(true, at, text, read, 1))) {
                at++;
                read++;
            } else if (star >= 0) {
                at = star + 1;
                read = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(at).chars().allMatch(rest -> rest == '*');
    }
}
