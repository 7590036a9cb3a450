package dev.waybill.catalog.product;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Countries by their names and codes. A name that two countries share, such as Korea, is not known. */
final class Countries {
    private static final Pattern CODE = Pattern.compile("[A-Za-z]{2}");
    private static final Pattern CODE_THEN_NAME = Pattern.compile("(?<code>[A-Za-z]{2,3})[^\\p{L}]+(?<name>.+)");
    private static final Pattern NAME_THEN_CODE = Pattern.compile("(?<name>.+)[^\\p{L}](?<code>[A-Za-z]{2,3})[)\\]]?");
    private static final int LONGEST = 200;
    private static final Pattern FILLER = Pattern.compile("^made in |\\b(the|and)\\b|[^\\p{L}\\p{N}]");
    private static final Pattern SAINT = Pattern.compile("\\bsaint\\b");
    private static final String SHARED = "";
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pl", "pt");

    /** Those in common use that Java does not give. */
    private static final String OTHER_NAMES = """
            AE UAE
            BN Brunei Darussalam
            CD Democratic Republic of the Congo|DR Congo|DRC
            CG Republic of the Congo
            CI Ivory Coast
            CN PRC|PR China|People's Republic of China|Mainland China
            CV Cabo Verde|Cape Verde
            CZ Czech Republic|Czechia
            GB U.K.|Great Britain|Britain|England|Scotland|Wales|Northern Ireland|United Kingdom (UK)
            HK Hong Kong|Hong Kong SAR
            IE Republic of Ireland
            KR South Korea|Republic of Korea|Korea, Republic of|Korea, South
            MK Macedonia
            MM Myanmar|Burma
            MO Macao|Macau
            NL Holland
            PS Palestine
            RU Russian Federation
            SZ Swaziland|Eswatini
            TR Turkey|Türkiye
            TW Taiwan, Province of China
            US U.S.|United States of America|United States (US)
            XK Kosovo
            """;

    private static final Map<String, String> CODES = codesByName();
    private static final Set<String> KNOWN = Set.copyOf(CODES.values());

    private Countries() {}

    /** The two-letter code. Where a code and a name are both given, as in {@code CN - China}, they must agree. */
    static Optional<String> code(String written) {
        return written.length() > LONGEST
                ? Optional.empty()
                : single(written)
                        .or(() -> agreed(CODE_THEN_NAME.matcher(written)))
                        .or(() -> agreed(NAME_THEN_CODE.matcher(written)));
    }

    private static Optional<String> agreed(Matcher both) {
        return both.matches()
                ? single(both.group("code"))
                        .filter(code -> single(both.group("name")).equals(Optional.of(code)))
                : Optional.empty();
    }

    private static Optional<String> single(String written) {
        return CODE.matcher(written).matches()
                ? Optional.of(written.toUpperCase(Locale.ROOT).replace("UK", "GB"))
                        .filter(KNOWN::contains)
                : Optional.ofNullable(CODES.get(plain(written))).filter(code -> !code.equals(SHARED));
    }

    private static Map<String, String> codesByName() {
        Map<String, String> codes = new HashMap<>();
        for (String code : Locale.getISOCountries()) {
            Locale country = new Locale.Builder().setRegion(code).build();
            codes.put(plain(country.getISO3Country()), code);
            for (String language : LANGUAGES) {
                codes.merge(
                        plain(country.getDisplayCountry(Locale.forLanguageTag(language))),
                        code,
                        (one, other) -> one.equals(other) ? one : SHARED);
            }
        }
        OTHER_NAMES.lines().forEach(line -> {
            for (String name : line.substring(3).split("\\|")) {
                codes.put(plain(name), line.substring(0, 2));
            }
        });
        return codes;
    }

    private static String plain(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        // AND is also Andorra's code.
        return lower.equals("and")
                ? lower
                : FILLER.matcher(SAINT.matcher(lower).replaceAll("st")).replaceAll("");
    }
}
