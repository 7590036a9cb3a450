package dev.waybill.carrier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Joins a reply's scans to the stored ones. Carriers fill in or correct a scan's place, code and offset afterwards. */
final class ScanHistory {
    private ScanHistory() {}

    /** A scan that the reply has again is replaced, and one that it no longer has is kept. */
    static List<Scan> merge(List<Scan> stored, List<Scan> reply) {
        List<Scan> fresh = withoutRepeats(reply);
        Map<String, Scan> merged = new LinkedHashMap<>();
        stored.stream()
                .filter(old -> fresh.stream().noneMatch(scan -> isSameEvent(old, scan)))
                .forEach(old -> merged.put(old.digest(), old));
        fresh.stream().map(scan -> withKnownPlace(scan, stored)).forEach(scan -> merged.put(scan.digest(), scan));
        return List.copyOf(merged.values());
    }

    /** Within one reply, two places at one time are two scans: some carriers give only the day. */
    private static List<Scan> withoutRepeats(List<Scan> reply) {
        List<Scan> distinct = new ArrayList<>();
        for (Scan scan : reply) {
            Scan fullest = withKnownPlace(scan, distinct);
            distinct.removeIf(other ->
                    hasSameId(other, scan) || (isSameEvent(other, scan) && covers(fullest.place(), other.place())));
            distinct.add(fullest);
        }
        return distinct;
    }

    /** A reply with less in it takes nothing back. */
    private static Scan withKnownPlace(Scan scan, List<Scan> known) {
        return known.stream()
                .filter(other -> isSameEvent(other, scan) && covers(other.place(), scan.place()))
                .filter(other -> !covers(scan.place(), other.place()))
                .findFirst()
                .map(other -> scan.in(other.place()))
                .orElse(scan);
    }

    private static boolean isSameEvent(Scan one, Scan other) {
        boolean sameTime = one.at().getEpochSecond() == other.at().getEpochSecond()
                || one.localTime().withNano(0).equals(other.localTime().withNano(0));
        return hasSameId(one, other)
                || (sameTime && (covers(one.code(), other.code()) || covers(other.code(), one.code())));
    }

    private static boolean hasSameId(Scan one, Scan other) {
        return one.id() != null && one.id().equals(other.id());
    }

    private static boolean covers(String text, String part) {
        return words(text).containsAll(words(part));
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.toUpperCase(Locale.ROOT).split("[\\s,]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
