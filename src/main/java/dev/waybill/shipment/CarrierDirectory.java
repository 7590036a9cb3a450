package dev.waybill.shipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.text.Text;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The carriers that Waybill can recognise, from {@code carrier-directory.json}. */
public final class CarrierDirectory {
    /**
     * @param name found in what people write, whatever its case
     * @param number a format that no other carrier uses
     * @param links tracking pages by destination country, or {@code *} for any
     */
    record Entry(String key, Pattern name, @Nullable Pattern number, Map<String, String> links) {}

    private static final List<Entry> ENTRIES =
            List.of(Json.read(Text.resource("carrier-directory.json"), Entry[].class));

    private CarrierDirectory() {}

    /** The carrier's key, which is also its {@code type} in the configuration if it can be polled. */
    public static Optional<String> recognise(Tracking tracking) {
        return find(tracking).map(Entry::key);
    }

    /** The parcel's own link, or else the carrier's public page for its number. */
    public static Optional<String> link(Tracking tracking, String country) {
        String number = tracking.number();
        if (tracking.url() != null || number == null) {
            return Optional.ofNullable(tracking.url());
        }
        return find(tracking)
                .map(entry -> entry.links.getOrDefault(country, entry.links.get("*")))
                .map(page -> page.replace("{n}", URLEncoder.encode(Tracking.bare(number), UTF_8)));
    }

    /** "UPS SurePost via USPS" names two, and then the number decides. */
    private static Optional<Entry> find(Tracking tracking) {
        String name = requireNonNullElse(tracking.carrier(), "")
                .toLowerCase(Locale.ROOT)
                .replace(".", "")
                .replaceAll("[^\\p{L}\\p{N}]+", " ");
        String number = Tracking.bare(requireNonNullElse(tracking.number(), ""));
        List<Entry> named = ENTRIES.stream()
                .filter(entry -> entry.name.matcher(name).find())
                .toList();
        return (named.isEmpty() ? ENTRIES : named)
                .stream()
                        .filter(entry -> entry.number != null
                                && entry.number.matcher(number).matches())
                        .findFirst()
                        .or(() -> named.stream().findFirst());
    }
}
