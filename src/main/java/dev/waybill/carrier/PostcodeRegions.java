package dev.waybill.carrier;

import dev.waybill.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The state or province that a postcode is in, for a basket page that asks only for the postcode. */
final class PostcodeRegions {
    private record Range(String country, String region, String first, String last) {
        boolean holds(String postcode) {
            String start = postcode.substring(0, Math.min(postcode.length(), first.length()));
            return start.compareTo(first) >= 0 && start.compareTo(last) <= 0;
        }
    }

    private static final List<Range> RANGES = Text.resource("postcode-regions.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" ", -1))
            .flatMap(words -> Arrays.stream(words)
                    .skip(1)
                    .map(range -> range.split("-", -1))
                    .map(ends ->
                            new Range(words[0].substring(0, 2), words[0].substring(3), ends[0], ends[ends.length - 1])))
            .toList();

    private PostcodeRegions() {}

    static Optional<String> of(String country, String postcode) {
        return RANGES.stream()
                .filter(range -> range.country.equals(country) && range.holds(postcode))
                .map(Range::region)
                .findFirst();
    }
}
