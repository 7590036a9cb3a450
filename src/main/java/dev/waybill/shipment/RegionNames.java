package dev.waybill.shipment;

import dev.waybill.text.Text;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives one key to the ways in which people and stores write a region: CA, US-CA and California. */
public final class RegionNames {
    /** By country, then by a region's code or name. */
    private static final Map<String, Map<String, String>> CODES = read();

    /** Its addresses often give a county, and no list of those is agreed. */
    private static final String PARTLY_LISTED = "GB";

    private RegionNames() {}

    /** Empty if there is no text, or the country's regions are all listed and it is none of them. */
    public static Optional<String> key(String country, @Nullable String region) {
        String plain =
                region == null ? "" : plain(Text.trim(region).replaceFirst("(?i)^" + country + "(-|(?=\\d))", ""));
        Map<String, String> codes = CODES.getOrDefault(country, Map.of());
        boolean takesAny = codes.isEmpty() || country.equals(PARTLY_LISTED);
        return Optional.ofNullable(codes.getOrDefault(plain, takesAny && !plain.isEmpty() ? plain : null));
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT)
                .replace("&", "AND")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private static Map<String, Map<String, String>> read() {
        Map<String, Map<String, String>> codes = new HashMap<>();
        Text.resource("regions.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .forEach(line -> {
                    String[] names = line.substring("US-".length()).split(",", -1);
                    for (String name : names) {
                        codes.computeIfAbsent(line.substring(0, 2), any -> new HashMap<>())
                                .put(plain(name), names[0]);
                    }
                });
        return codes;
    }
}
