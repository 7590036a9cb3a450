package dev.waybill.order.routing;

import java.util.Optional;

/** The postcodes that start with either end, or with anything between them. A single start is both ends. */
record PostcodeRange(String first, String last) {
    /** Reads {@code 902}, {@code 902*} or {@code 900..961}. Empty if it makes no sense in the country. */
    static Optional<PostcodeRange> parse(String country, String pattern) {
        String[] ends = pattern.split("\\.{2,3}", 2);
        return start(country, ends[0])
                .flatMap(first -> start(country, ends[ends.length - 1]).map(last -> new PostcodeRange(first, last)))
                .filter(range -> range.first.length() == range.last.length() && range.first.compareTo(range.last) <= 0);
    }

    private static Optional<String> start(String country, String end) {
        return Postcode.ofStart(country, end.strip().replaceFirst(" ?\\*$", "")).map(Postcode::key);
    }

    boolean holds(Postcode code) {
        if (code.key().length() < first.length()) {
            return false;
        }
        String start = code.key().substring(0, first.length());
        return start.compareTo(first) >= 0 && start.compareTo(last) <= 0;
    }
}
