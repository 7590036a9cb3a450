package dev.waybill.shipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.text.Text;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The carriers that Waybill can recognise, from {@code carrier-directory.json}. A stated carrier wins, then a number
 * that only one carrier could have issued, and last a weak format. A number that fits two is given to neither.
 */
public final class CarrierDirectory {
    /**
     * @param plainWords those that stand in a carrier field without naming a carrier
     * @param otherPhrases those that hold a carrier's name by chance
     * @param countries the words that, after a carrier's name, pick its company in a country, or that company's whole name
     */
    record Directory(
            List<String> plainWords,
            List<String> otherPhrases,
            Map<String, List<String>> countries,
            List<Entry> carriers) {}

    /**
     * @param names as {@link StatedCarrier#hasAt} takes them
     * @param links tracking pages by country, or {@code *} for any
     */
    record Entry(String key, List<String> names, List<TrackingFormat> numbers, Map<String, String> links) {
        Entry {
            numbers = requireNonNullElse(numbers, List.of());
            links = requireNonNullElse(links, Map.of());
        }

        boolean issues(String number, Predicate<TrackingFormat> among) {
            return numbers.stream()
                    .anyMatch(
                            format -> among.test(format) && format.read(number).isPresent());
        }

        Optional<String> read(String number) {
            return numbers.stream()
                    .flatMap(format -> format.read(number).stream())
                    .findFirst();
        }

        Optional<String> page(String country) {
            return Optional.ofNullable(links.getOrDefault(country, links.get("*")));
        }
    }

    private record Name(String text, Entry owner) {}

    private static final Directory DIRECTORY = Json.read(Text.resource("carrier-directory.json"), Directory.class);

    /** The longest first, because APC Overnight is not APC. */
    private static final List<Name> NAMES = DIRECTORY.carriers.stream()
            .flatMap(entry -> entry.names.stream().map(name -> new Name(name, entry)))
            .sorted(Comparator.comparing(name -> -name.text.length()))
            .toList();

    /** For a USPS number that fits no strong format, such as one of the older 20 digits. */
    private static final Pattern AFTER_ZIP = Pattern.compile("420\\d{5}(?:\\d{4})??(9[1-5]\\d{20}|\\d{20})");

    /** Some carriers print dots in a number. One dot and an E are what a spreadsheet makes of a long one. */
    private static final Pattern NUMBER = Pattern.compile("(?=.*[1-9])(?!\\d\\.\\d+E\\d+$)[A-Z0-9._]{1,40}");

    /** A number is printed in shorter groups than these. */
    private static final Pattern WORD_OR_TWO_NUMBERS =
            Pattern.compile("(^|\\s)\\p{Alpha}{5,}(\\s|$)|\\w{9}\\s(\\w{1,3}\\s|\\s)*\\w{9}");

    private CarrierDirectory() {}

    /**
     * The number as its carrier knows it. A scanned barcode can hold routing data too, such as 420 and the recipient's
     * ZIP code, and a person may put # before it.
     */
    public static String ownNumber(String written) {
        String number = unmarked(written);
        return sureIssuer(number).flatMap(issuer -> issuer.read(number)).orElseGet(() -> {
            Matcher scanned = AFTER_ZIP.matcher(number);
            return scanned.matches() ? scanned.group(1) : number;
        });
    }

    public static boolean isSameNumber(String one, String other) {
        return one.equals(other) || ownNumber(one).equals(ownNumber(other));
    }

    /** The carrier's key, which is also its {@code type} in the configuration if it can be polled. */
    public static Optional<String> recognise(Tracking tracking) {
        return recognise(tracking, Optional.empty());
    }

    /** @param claimant the carrier whose {@code numbers} setting fits, which outranks a weak format and nothing else */
    public static Optional<String> recognise(Tracking tracking, Optional<String> claimant) {
        StatedCarrier stated = stated(tracking);
        String number = unmarked(requireNonNullElse(tracking.number(), ""));
        Optional<String> sure =
                named(stated, number).or(() -> sureIssuer(number)).map(Entry::key);
        if (sure.isPresent() || !stated.namesNobody()) {
            return sure;
        }
        return claimant.or(
                () -> onlyIssuer(DIRECTORY.carriers, number, any -> true).map(Entry::key));
    }

    /**
     * The parcel's own link, or else the carrier's public page for its number. A consolidator with no page here gets
     * that of the post whose number it has used. Text that is not one number gets none.
     */
    public static Optional<String> link(Tracking tracking, String destination) {
        if (tracking.url() != null || tracking.number() == null) {
            return Optional.ofNullable(tracking.url());
        }
        String number = unmarked(tracking.number());
        if (sureIssuer(number).isEmpty() && !couldBeOneNumber(tracking.number())) {
            return Optional.empty();
        }
        return recognise(tracking)
                .flatMap(key -> DIRECTORY.carriers.stream()
                        .filter(entry -> entry.key.equals(key))
                        .findFirst())
                .flatMap(carrier -> carrier.page(
                                countryNamed(stated(tracking), carrier).orElse(destination))
                        .or(() -> sureIssuer(number).flatMap(issuer -> issuer.page(destination)))
                        .map(page -> page.replace("{n}", URLEncoder.encode(withoutRouting(carrier, number), UTF_8))));
    }

    private static StatedCarrier stated(Tracking tracking) {
        return new StatedCarrier(requireNonNullElse(tracking.carrier(), ""), DIRECTORY.plainWords);
    }

    /** DPD UK has its own site, wherever the parcel is going. */
    private static Optional<String> countryNamed(StatedCarrier stated, Entry carrier) {
        return DIRECTORY.countries.entrySet().stream()
                .filter(country -> country.getValue().stream()
                        .anyMatch(word -> stated.has(word.startsWith(carrier.key) ? word : carrier.key + word)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static boolean couldBeOneNumber(String written) {
        return NUMBER.matcher(unmarked(written)).matches()
                && !WORD_OR_TWO_NUMBERS.matcher(written).find();
    }

    /** "UPS SurePost via USPS" names two. Then the number decides, or else the directory's order. */
    private static Optional<Entry> named(StatedCarrier stated, String number) {
        Set<String> keys = stated.wordStarts(DIRECTORY.otherPhrases)
                .boxed()
                .flatMap(start -> NAMES.stream()
                        .filter(name -> stated.hasAt(start, name.text))
                        .limit(1))
                .map(name -> name.owner.key)
                .collect(Collectors.toSet());
        List<Entry> named = DIRECTORY.carriers.stream()
                .filter(entry -> keys.contains(entry.key))
                .toList();
        return onlyIssuer(named, number, any -> true).or(() -> named.stream().findFirst());
    }

    private static Optional<Entry> sureIssuer(String number) {
        return onlyIssuer(DIRECTORY.carriers, number, format -> !format.weak());
    }

    private static Optional<Entry> onlyIssuer(List<Entry> carriers, String number, Predicate<TrackingFormat> among) {
        List<Entry> issuers =
                carriers.stream().filter(entry -> entry.issues(number, among)).toList();
        return issuers.size() == 1 ? Optional.of(issuers.get(0)) : Optional.empty();
    }

    /** A scanned barcode can hold the recipient's postcode too, which has no place in a link. */
    private static String withoutRouting(Entry carrier, String number) {
        return sureIssuer(number).orElse(carrier).read(number).orElseGet(() -> ownNumber(number));
    }

    private static String unmarked(String written) {
        String number = Tracking.bare(written);
        return number.startsWith("#") ? number.substring(1) : number;
    }
}
